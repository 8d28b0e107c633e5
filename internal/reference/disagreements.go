package reference

// disagreements says, for each module, where its sources conflict and which the model follows.
var disagreements = map[string][]string{
	"pe12864wrf": {
		"The module's datasheet gives both 1/64 and 1/65 duty. The chip has no 1/64, so the model takes 1/65.",
		"It rates Vop at 8.3 to 8.7 V, and quotes its optics at 9.0 V. The model puts the best contrast at the typical 8.5 V.",
		"It prints the operand of AD as a data read. The controller's datasheet sends it with A0 low, as the model does.",
		"Its table has no F8, which the controller's datasheet lists. The recommended init does not send it.",
		"Status bit 6 is 1 for the normal SEG direction on the ST7565S and P, and for the reversed one on the R. The model follows the S.",
	},
	"mccog128128": {
		"The module's datasheet lists I2C beside the other buses, where the sibling chip and public drivers treat it as a separate part. Ask before you rely on it.",
		"The sibling's datasheet says both that E2 keeps the COM direction and that it clears it. The model keeps it.",
		"The sibling wakes with E1, and a public driver with A8. The model takes either.",
		"The sibling asks for 200 ms between power stages, and a public driver waits 2 ms. The recommended init takes the long waits.",
	},
	"g2612a0": {
		"The module's Vop table gives code EDh for 13.0 V, where the controller's formula gives 13.08 V. The other ten entries agree within one step, so the model follows the formula.",
		"The module's datasheet has one MX bit in 36h, and later editions of the controller's have two. The model has both, and warns if they differ.",
		"C7 is in the module's table and was dropped from the controller's. The model keeps it.",
		"The serial clock may be 5 MHz by the module's datasheet and 10 MHz by the controller's. The checker takes the lower.",
	},
	"afs240320": {
		"VREG1 at code 1Bh is 4.8 V by the module's datasheet and 4.65 V by drivers' comments. The model follows the datasheet.",
		"Most drivers leave REV clear on normally white glass, and one sets it. The model follows the majority.",
		"Oscillator code 6 is 70 Hz in most listings and 75 Hz in one. The model takes 70 Hz.",
	},
	"cog-t350kfy": {
		"The init listing in the module's datasheet selects serial input (R04 044F), though the module has a parallel connector. The recommended init sends 0447.",
		"That listing takes DE as active low. It does no harm in SYNC mode; with `de=high` on the `video` line the recommended init sends BCD4 to R05.",
		"The datasheet's typical line rate of 14.9 kHz does not follow from its own clock and line length, which give 15.93 kHz. The model calculates it.",
		"The listing's VLCD63 comes to 5.39 V, above the 5.3 V to which it clamps that supply. Working drivers use the same pair, so the checker is silent.",
	},
}
