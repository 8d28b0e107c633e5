// want: st7565 spi4 | reset w10ms cA22F811CAF
static const SPIConfig spicfg = { NULL, GPIOA, 4, SPI_CR1_BR_1 };
static void op(uint8_t c) { palClearPad(GPIOA, GPIOA_LCD_A0); spiAcquireBus(&SPID1); spiStart(&SPID1, &spicfg); spiSelect(&SPID1); spiSend(&SPID1, 1, &c); spiUnselect(&SPID1); spiReleaseBus(&SPID1); }
void glassInit(void) {
  palSetPadMode(GPIOA, 5, PAL_MODE_ALTERNATE(5)); chMtxObjectInit(&mtx); chBSemObjectInit(&sem, true);
  palClearPad(GPIOA, GPIOA_LCD_RST); chThdSleepMilliseconds(1); palSetPad(GPIOA, GPIOA_LCD_RST); chThdSleep(MS2ST(10));
  op(0xA2); op(0x2F); op(0x81); op(0x1C); op(0xAF);
  chThdCreateStatic(wa, sizeof(wa), NORMALPRIO, worker, NULL);
}
