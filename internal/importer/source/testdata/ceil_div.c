// want: st7565 spi4 | cA2A0C82581202FAFB0B1
#define PIN_DC 20
#define PIN_RST 21
static void cmd(uint8_t c) { gpio_put(PIN_DC, 0); spi_write_blocking(spi0, &c, 1); }
void lcd_init(void) {
  cmd(0xA2); cmd(0xA0); cmd(0xC8); cmd(0x25); cmd(0x81); cmd(0x20); cmd(0x2F); cmd(0xAF);
  for (int p = 0; p < CEIL_DIV(16, 8); p++) cmd(0xB0 | p);
}
