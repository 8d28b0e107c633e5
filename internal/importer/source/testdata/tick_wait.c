// want: st7565 spi4 | reset w10ms cA22F811CAF
static volatile uint32_t ticks; static uint8_t contrast = 0x1C; static bool inverted; static uint8_t started;
void SysTick_Handler(void) { ticks++; }
static void snooze(uint32_t ms) { uint32_t t0 = ticks; while (ticks - t0 < ms) { __WFI(); } }
void glass_invert(bool on) { inverted = on; }
static void op(uint8_t c) { uint32_t timeout = 1000; LL_GPIO_ResetOutputPin(LCD_A0_GPIO_Port, LCD_A0_Pin);
  while (!LL_SPI_IsActiveFlag_TXE(SPI1)) { if (--timeout == 0) return; }
  *(__IO uint8_t *)&SPI1->DR = c; while (SPI1->SR & SPI_SR_BSY); (void)SPI1->DR; }
void glass_init(void) { if (started) return; started = 1;
  LL_APB2_GRP1_EnableClock(LL_APB2_GRP1_PERIPH_SPI1); LL_SPI_SetDataWidth(SPI1, LL_SPI_DATAWIDTH_8BIT); LL_SPI_SetRxFIFOThreshold(SPI1, LL_SPI_RX_FIFO_TH_QUARTER); LL_SPI_SetTransferDirection(SPI1, LL_SPI_FULL_DUPLEX); LL_SPI_Enable(SPI1);
  LL_GPIO_ResetOutputPin(LCD_RST_GPIO_Port, LCD_RST_Pin); snooze(1); LL_GPIO_SetOutputPin(LCD_RST_GPIO_Port, LCD_RST_Pin); snooze(10);
  op(0xA2 | inverted); op(0x2F); op(0x81); op(contrast); op(0xAF); }
