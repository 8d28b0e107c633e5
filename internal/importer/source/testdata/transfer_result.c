// want: st7565 spi4 | cA2A0C82581202FAF
static spi_device_handle_t spi;
static void cmd(uint8_t c) { spi_transaction_t t = { .length = 8, .tx_buffer = &c }; gpio_set_level(PIN_DC, 0); spi_device_queue_trans(spi, &t, portMAX_DELAY); }
static void finish(void) { spi_transaction_t *r; for (int i = 0; i < 8; i++) spi_device_get_trans_result(spi, &r, portMAX_DELAY); }
void lcd_init(void) {
  cmd(0xA2); cmd(0xA0); cmd(0xC8); cmd(0x25); cmd(0x81); cmd(0x20); cmd(0x2F); cmd(0xAF);
  finish();
}
