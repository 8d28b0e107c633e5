// want: st7565 spi4 | reset w50ms cA2A0C82581202FAF
#define PIN_DC 20
#define PIN_RST 21
static void cmd(uint8_t c) { gpio_put(PIN_DC, 0); spi_write_blocking(spi0, &c, 1); }
void lcd_init(void) {
  gpio_put(PIN_RST, 0); delay32Ms(0, 10); gpio_put(PIN_RST, 1); delay32Ms(0, 50);
  cmd(0xA2); cmd(0xA0); cmd(0xC8); cmd(0x25); cmd(0x81); cmd(0x20); cmd(0x2F); cmd(0xAF);
}
