// want: st7565 spi4 | cA2C881202FAF
#define PIN_DC 20
#define PIN_RST 21
static void cmd(uint8_t c) { gpio_put(PIN_DC, 0); spi_write_blocking(spi0, &c, 1); }
void lcd_init(void) {
  nvs_handle_t h; uint8_t k = 0x20;
  if (nvs_open("lcd", NVS_READONLY, &h) == ESP_OK) nvs_get_u8(h, "contrast", &k);
  cmd(0xA2); cmd(0xC8); cmd(0x81); cmd(k); cmd(0x2F); cmd(0xAF);
}
