// want: st7565 spi4 | cA2A0C82581202FAFB0 d00*4 cB1 d00*4
#define PIN_A0 20
static void __not_in_flash_func(put)(uint8_t c) { gpio_put(PIN_A0, 0); spi_write_blocking(spi0, &c, 1); }
static uint8_t fb[4];
void lcd_init(void) {
  put(0xA2); put(0xA0); put(0xC8); put(0x25); put(0x81); put(0x20); put(0x2F); put(0xAF);
  for (int p = 0; p < 2; p++) { put(0xB0 | p); gpio_put(PIN_A0, 1); spi_write_blocking(spi0, fb, 4); }
}
