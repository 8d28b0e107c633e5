// Package hx8347 is the Himax HX8347-D, a 240x320 colour TFT driver with 18-bit
// RAM. The register table is the module datasheet's; behaviour comes from public
// drivers, and the voltages and the gamma ladder are approximate.
//
// Not modelled: the RGB input, the tearing output, backlight control, the OTP,
// the bends of 5Dh in the gamma ladder, pump ratios and gate timing. Their
// registers are stored and can be read back.
package hx8347

import (
	"strconv"
	"strings"
	"time"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/origin"
)

const (
	sources = 240
	gates   = 320

	displayMode = 0x01
	firstWindow = 0x02
	gram        = 0x22
)

// The values of IFPF.
const (
	bits12      = 3
	bits16      = 5
	bits18      = 6
	bits18Split = 7
)

func flag(name, label string, reset int, traits chip.Trait) *chip.Field {
	return &chip.Field{Name: name, Label: label, Bits: 1, Reset: reset, Choices: chip.OffOn, Traits: traits}
}

// raw is a field with no effect on the picture, known by its name in the datasheet.
//
//go:noinline
func raw(name string, bits, reset int) *chip.Field {
	return &chip.Field{Name: name, Label: strings.ToUpper(strings.ReplaceAll(name, "-", "_")), Bits: bits, Reset: reset}
}

// unstated is a raw field whose reset value the datasheet leaves out.
//
//go:noinline
func unstated(name string, bits int) *chip.Field {
	f := raw(name, bits, 0)
	f.Note = "The reset value is assumed."
	return f
}

func line(name, label string, reset, largest int, traits chip.Trait) *chip.Field {
	return &chip.Field{Name: name, Label: label, Bits: 16, Reset: reset, Max: largest, Traits: traits}
}

var (
	deepStandby  = flag("dp-stb", "deep standby", 0, chip.Steers)
	deepStandbyS = flag("dp-stb-s", "deep standby S", 0, chip.Steers)
	scrolling    = flag("scrol", "scroll", 0, 0)
	idle         = flag("idmon", "idle (8 colours)", 0, 0)
	inversion    = flag("invon", "inversion", 0, 0)
	partial      = flag("ptlon", "partial mode", 0, 0)

	firstColumn  = line("sc", "first column", 0, gates-1, chip.Address)
	lastColumn   = line("ec", "last column", sources-1, gates-1, chip.Address)
	firstRow     = line("sp", "first row", 0, gates-1, chip.Address)
	lastRow      = line("ep", "last row", gates-1, gates-1, chip.Address)
	partialStart = line("psl", "first partial row", 0, gates-1, 0)
	partialEnd   = line("pel", "last partial row", gates-1, gates-1, 0)
	topArea      = line("tfa", "fixed top rows", 0, gates, 0)
	scrollArea   = line("vsa", "scrolling rows", gates, gates, 0)
	bottomArea   = line("bfa", "fixed bottom rows", 0, gates, 0)
	scrollStart  = line("vsp", "scroll start", 0, gates-1, 0)

	my  = flag("my", "row mirror", 0, chip.Steers)
	mx  = flag("mx", "column mirror", 0, chip.Steers)
	mv  = flag("mv", "exchange", 0, chip.Steers)
	ml  = flag("ml", "refresh upward", 0, 0)
	bgr = flag("bgr", "BGR", 0, 0)

	format = &chip.Field{
		Name: "ifpf", Label: "pixel format", Bits: 3, Min: bits12, Reset: bits18, Traits: chip.Steers, Origin: origin.Drivers,
		Choices: []string{"undefined", "undefined", "undefined", "12-bit (444)", "undefined", "16-bit (565)", "18-bit (666)", "18-bit (16 + 2)"},
		Note:    "The packing of 12 and 18 bits is assumed.",
	}
	rate, idleRate         = rateField("radj", "oscillator", 4), rateField("idle-radj", "idle oscillator", 3)
	lineClocks, idleClocks = raw("rtn", 4, 2), raw("idle-rtn", 4, 2)
	divider, idleDivider   = raw("div", 2, 0), raw("idle-div", 2, 0)
	blankLines, idleBlank  = raw("dum", 8, 0x1C), raw("idle-dum", 8, 0x1C)

	oscillator = flag("osc-en", "oscillator", 0, 0)
	vreg1      = &chip.Field{
		Name: "vrh", Label: "VREG1 code", Bits: 6, Reset: 0x1B, Origin: origin.Assumed,
		Note: "The module's datasheet gives 4.8 V at 1Bh, where drivers' comments say 4.65 V; the 50 mV step is assumed.",
	}
	vcomNegative = flag("vcomg", "negative VCOM", 0, 0)
	gatePumps    = flag("pon", "gate pumps", 0, 0)
	pumpOff      = &chip.Field{Name: "dk", Label: "source pump", Bits: 1, Reset: 1, Choices: []string{"on", "off"}}
	tripler      = flag("ddvdh-tri", "tripler", 0, 0)
	standby      = flag("stb", "standby", 1, 0)

	vcomOffset = &chip.Field{Name: "vmf", Label: "VCOM offset", Bits: 8, Reset: 0x80, Show: chip.Linear(-128*vcomStep, vcomStep, 3, "V"), Origin: origin.Assumed}
	vcomHigh   = &chip.Field{Name: "vmh", Label: "VCOMH", Bits: 8, Reset: 0x71, Show: chip.Linear(2.5, vcomStep, 3, "V"), Origin: origin.Assumed}
	vcomLow    = &chip.Field{Name: "vml", Label: "VCOML", Bits: 8, Reset: 0x2F, Show: chip.Linear(-2.5, vcomStep, 3, "V"), Origin: origin.Assumed}

	gatesOn  = flag("gon", "gates", 1, chip.Late)
	gateScan = flag("dte", "gate scan", 0, chip.Late)
	display  = &chip.Field{Name: "display", Label: "sources", Bits: 2, Choices: []string{"halted", "grounded", "blank", "showing RAM"}, Traits: chip.Late, Origin: origin.Drivers}
	rgbInput = &chip.Field{Name: "rcm", Label: "pixel source", Bits: 2, Choices: []string{"MCU bus", "MCU bus", "RGB input", "RGB input"}, Origin: origin.Assumed}

	sourceMirror = flag("ss", "source mirror", 0, 0)
	gateMirror   = flag("gs", "gate mirror", 0, 0)
	panelInverse = flag("rev", "inverse", 0, 0)
	panelBGR     = flag("bgr-panel", "BGR filter", 0, 0)

	page = &chip.Field{Name: "page", Label: "register page", Bits: 2, Max: 1, Traits: chip.Steers}

	positive = gammaFields("p", []int{0x01, 0x0E, 0x11, 0x1A, 0x18, 0x24, 0x15, 0x65, 0x0B, 0x14, 0x19, 0x1A, 0x18})
	negative = gammaFields("n", []int{0x1B, 0x27, 0x25, 0x2E, 0x31, 0x3E, 0x1A, 0x6A, 0x07, 0x05, 0x06, 0x0B, 0x14})
)

func rateField(name, label string, reset int) *chip.Field {
	return &chip.Field{
		Name: name, Label: label, Bits: 4, Reset: reset, Origin: origin.Assumed, Note: "Only codes 2 to 7 are known; the others extend their line.",
		Show: func(n int) string { return "about " + chip.Number(baseHz*oscillatorShare(n), 0, "Hz") },
	}
}

// gammaFields are VR0 to VR5, PR0 and PR1, and PK0 to PK4 of one polarity.
func gammaFields(polarity string, resets []int) (fields []*chip.Field) {
	for _, group := range []struct {
		name        string
		count, bits int
	}{{"vr", 6, 6}, {"pr", 2, 7}, {"pk", 5, 5}} {
		for i := range group.count {
			f := raw(group.name+polarity+strconv.Itoa(i), group.bits, resets[len(fields)])
			f.Label, f.Note = "gamma "+f.Label, "Its effect on the ladder is approximate."
			fields = append(fields, f)
		}
	}
	return fields
}

//go:noinline
func register(index int, name string, parts ...chip.Part) *chip.Command {
	return &chip.Command{Code: index, Name: name, Parts: parts}
}

//go:noinline
func at(f *chip.Field, shift int) chip.Part { return f.In(1, shift) }

// whole is a register that holds one field.
//
//go:noinline
func whole(index int, f *chip.Field) *chip.Command { return register(index, f.Label, at(f, 0)) }

func commands() []*chip.Command {
	table := []*chip.Command{
		{Code: 0x00, Name: "ID (read only)", Fixed: []int{0x47}, Effect: chip.NoOperation},
		register(displayMode, "display mode", at(deepStandby, 7), at(deepStandbyS, 6), at(scrolling, 3), at(idle, 2), at(inversion, 1), at(partial, 0)),
	}
	for i, f := range []*chip.Field{firstColumn, lastColumn, firstRow, lastRow, partialStart, partialEnd, topArea, scrollArea, bottomArea, scrollStart} {
		index := firstWindow + 2*i
		table = append(table, register(index, f.Label+", high byte", f.Slice(1, 8, 8)), register(index+1, f.Label+", low byte", f.Slice(1, 0, 8)))
	}
	table = append(table, driveRegisters()...)
	for i := range positive {
		table = append(table, whole(0x40+i, positive[i]))
	}
	for i := range negative {
		table = append(table, whole(0x50+i, negative[i]))
	}
	return append(append(table, otherRegisters()...), backlightPage()...)
}

func driveRegisters() []*chip.Command {
	hbp := unstated("hbp", 10)
	return []*chip.Command{
		register(0x16, "memory access", at(my, 7), at(mx, 6), at(mv, 5), at(ml, 4), at(bgr, 3)),
		register(0x17, "colour mode", at(format, 0), at(raw("csel", 4, 6), 4)),
		register(0x18, "frame rate", at(rate, 0), at(idleRate, 4)),
		whole(0x19, oscillator),
		register(0x1A, "pump ratio", at(raw("bt", 3, 1), 0)),
		whole(0x1B, vreg1),
		register(0x1C, "amplifier bias", at(raw("ap", 3, 3), 0)),
		register(0x1D, "clock of pump 1", at(raw("fs0", 3, 4), 0), at(raw("idle-fs0", 3, 4), 4)),
		register(0x1E, "clock of pump 2", at(raw("fs1", 3, 4), 0), at(raw("idle-fs1", 3, 4), 4)),
		register(0x1F, "power", at(standby, 0), at(pumpOff, 3), at(gatePumps, 4), at(vcomNegative, 6),
			at(tripler, 1), at(raw("xdk", 1, 0), 2), at(raw("gasen", 1, 1), 7)),
		{Code: gram, Name: "write display RAM", Effect: chip.WritesRAM},
		whole(0x23, vcomOffset), whole(0x24, vcomHigh), whole(0x25, vcomLow),
		register(0x26, "refresh outside the partial area", at(raw("isc", 4, 1), 0)),
		register(0x27, "drive outside the partial area", at(raw("pt", 2, 2), 6), at(raw("ptv", 2, 2), 4), at(raw("ptg", 1, 1), 1), at(raw("ref", 1, 1), 0)),
		register(0x28, "display", at(gatesOn, 5), at(gateScan, 4), at(display, 2)),
		register(0x29, "clocks a line", at(lineClocks, 0), at(idleClocks, 4)),
		register(0x2A, "clock divider", at(divider, 0), at(idleDivider, 4)),
		register(0x2B, "blank lines", at(blankLines, 0)),
		register(0x2C, "blank lines in idle", at(idleBlank, 0)),
		register(0x2D, "gate pulse start", at(raw("gdon", 8, 0x0D), 0)),
		register(0x2E, "gate pulse end", at(raw("gdof", 8, 0x70), 0)),
		register(0x2F, "polarity inversion", at(raw("nw", 3, 1), 0), at(raw("idle-nw", 3, 1), 4)),
		whole(0x31, rgbInput),
		register(0x32, "RGB polarities", at(raw("dpl", 1, 0), 3), at(raw("hspl", 1, 0), 2), at(raw("vspl", 1, 0), 1), at(raw("epl", 1, 0), 0)),
		register(0x33, "RGB back porch", hbp.Slice(1, 0, 8)),
		register(0x34, "RGB porches", chip.Part{Field: hbp, Word: 1, Shift: 6, Width: 2, From: 8}, at(unstated("vbp", 6), 0)),
		register(0x36, "panel", at(sourceMirror, 3), at(gateMirror, 2), at(panelInverse, 1), at(panelBGR, 0)),
		register(0x38, "OTP control", at(unstated("otp-mode", 6), 2), at(flag("otp-pprog", "OTP program", 0, chip.Burns), 1), at(flag("otp-pwe", "OTP write", 0, chip.Burns), 0)),
		whole(0x39, unstated("otp-ya", 3)), whole(0x3A, unstated("otp-xa", 5)),
		register(0x3C, "backlight level", at(raw("dbv", 8, 0), 0)),
		register(0x3D, "backlight control", at(raw("bctrl", 1, 0), 5), at(raw("dd", 1, 0), 3), at(raw("bl", 1, 0), 2)),
		register(0x3E, "adaptive backlight", at(raw("cabc", 2, 0), 0)),
		register(0x3F, "adaptive backlight floor", at(raw("cmb", 8, 0), 0)),
	}
}

func otherRegisters() []*chip.Command {
	table := []*chip.Command{
		register(0x5D, "gamma bends", at(raw("cgmn1", 2, 3), 6), at(raw("cgmn0", 2, 0), 4), at(raw("cgmp1", 2, 3), 2), at(raw("cgmp0", 2, 0), 0)),
		register(0x60, "tearing output", at(raw("te-mode", 1, 0), 4), at(raw("teoe", 1, 0), 3)),
	}
	for i, name := range []string{"eq-s1", "eq-s2", "eq-s3", "eq-s4", "opon", "idle-opon", "stba-high", "stba-low", "ptba-high", "ptba-low"} {
		f := unstated(name, 8)
		f.Label, f.Show = "drive trim "+f.Label, chip.Hex
		table = append(table, whole(0xE4+i, f))
	}
	for _, index := range []int{0xB0, 0xE2, 0xF1, 0xF2} {
		table = append(table, &chip.Command{Code: index, Name: "undocumented; drivers write it", Fixed: []int{0}, Effect: chip.Undocumented, Origin: origin.Drivers})
	}
	return table
}

func backlightPage() []*chip.Command {
	table := []*chip.Command{
		{Code: 0xC3, Name: "backlight PWM", Fixed: []int{0x0D}, Parts: []chip.Part{at(raw("pwmdiv", 3, 0), 4), at(raw("inplus", 1, 1), 1)}},
		whole(0xC5, raw("pwm-period", 8, 43)),
		whole(0xC7, raw("dim-frame", 7, 0x20)),
	}
	for i, reset := range []int{0x40, 0x3C, 0x38, 0x34, 0x33, 0x32, 0x2B, 0x24, 0x22} {
		table = append(table, whole(0xCB+i, raw("dbg"+strconv.Itoa(i), 7, reset)))
	}
	for _, c := range table {
		c.Set = 1
	}
	return append(table, &chip.Command{Code: 0xFF, Name: "page select", Set: chip.AnySet, Parts: []chip.Part{at(page, 0)}})
}

const stageWait = 5 * time.Millisecond

var spec = chip.Declare(chip.Spec{
	Name:     "HX8347-D",
	Protocol: chip.Registers,
	Colour:   true,
	Commands: commands(),
	SetField: page,
	Ports: []bus.Port{
		{Name: "8080-16", Wide: true, MaxHz: 1 / 66e-9},
		{Name: "8080-8", MaxHz: 1 / 66e-9},
		{Name: "spi4", Framing: bus.Pin, MaxHz: 16e6, Limit: origin.Assumed},
		{Name: "spi3", Framing: bus.StartByte, MaxHz: 16e6, Limit: origin.Assumed},
	},
	Gates: []chip.Gate{
		{Rule: "asleep", Cause: "the chip is in deep standby", Needs: []chip.Setting{deepStandby.To(0), deepStandbyS.To(0)}},
		{Rule: "asleep", Cause: "the chip is in standby", Needs: []chip.Setting{standby.To(0)}},
		{Rule: "oscillator-off", Cause: "the oscillator is off", Needs: []chip.Setting{oscillator.To(1)}},
		{Rule: "power-off", Cause: "the source pump is off (DK)", Needs: []chip.Setting{pumpOff.To(0)}, Origin: origin.Drivers},
		{Rule: "power-off", Cause: "the gate pumps are off (PON)", Needs: []chip.Setting{gatePumps.To(1)}, Origin: origin.Drivers},
		{
			Rule: "display-off", Cause: "the display is off or only half on: 28h must end at 3C",
			Needs: []chip.Setting{gatesOn.To(1), gateScan.To(1), display.To(3)}, Origin: origin.Drivers,
		},
	},
	Waits: []chip.Wait{
		{Least: 5 * time.Millisecond, Since: "reset", Origin: origin.Drivers},
		{After: chip.Falls(standby), Until: chip.Sets(pumpOff), Least: stageWait, Since: "leaving standby", Origin: origin.Drivers},
		{After: chip.Falls(pumpOff), Until: chip.Sets(gatePumps), Least: stageWait, Since: "the source pump starts", Origin: origin.Drivers},
		{After: chip.Rises(gatePumps), Until: chip.Sets(vcomNegative), Least: stageWait, Since: "the gate pumps start", Origin: origin.Drivers},
		{After: chip.Rises(vcomNegative), Until: chip.Sets(display), Least: stageWait, Since: "VCOM starts", Origin: origin.Drivers},
		{After: chip.Rises(gateScan), Until: chip.Sets(display), Least: 40 * time.Millisecond, Since: "the gates start (two frames)", Origin: origin.Drivers},
	},
	ResetPulse: 10 * time.Microsecond,
	Controls: chip.Controls{
		Vop: vreg1, VopName: "VREG1", Vcom: vcomOffset, Swing: []*chip.Field{vcomHigh, vcomLow},
		FrameRate: func(r chip.Regs, _ *chip.Setup) *chip.Field { return timingInForce(r)[0] },
		MirrorX:   []*chip.Field{sourceMirror}, MirrorY: []*chip.Field{gateMirror}, Invert: inversion, ColourOrder: bgr,
		Columns: []*chip.Field{firstColumn, lastColumn}, DotsAColumn: 1, Rows: []*chip.Field{firstRow, lastRow},
		Ladder: &chip.Ladder{Positive: positive, Negative: negative, Balance: balance},
		Own:    []chip.Knob{scrollKnob},
		Absent: map[string]string{
			"bias": "a TFT has a transistor at each dot and no bias: use vcom",
			"duty": "a TFT has no duty: its partial area (ptlon, psl and pel) blanks rows instead",
		},
	},
	Outputs: func(*chip.Setup) (int, int, int) { return sources, gates, gates },
	NewCore: newCore,
	Scan:    scan,
	Layout:  layout,
	Drive:   drive,
	Encode:  encode,
	Repack:  repack,
	Assumptions: []string{
		"The Himax datasheet was not available: behaviour follows public drivers.",
		"VREG1, VCOM, the frame rate and the gamma ladder are approximate. VREG1 at 1Bh is the module datasheet's 4.8 V; drivers' comments say 4.65 V.",
	},
	NotModelled: []string{
		"The RGB input, the tearing output, backlight control and the OTP.",
		"The bends of 5Dh in the gamma ladder, pump ratios and gate timing.",
		"The 9- and 18-bit buses, and reads over SPI.",
	},
})
