// want: st7565 spi4 | cA2A0C82581202FAFB010
static spi_device_handle_t spi;
static void cmd(uint8_t c) { spi_transaction_t t = { .length = 8, .tx_buffer = &c }; gpio_set_level(PIN_DC, 0); spi_device_transmit(spi, &t); }
void lcd_init(void) {
  static spi_transaction_t t[2];
  cmd(0xA2); cmd(0xA0); cmd(0xC8); cmd(0x25); cmd(0x81); cmd(0x20); cmd(0x2F); cmd(0xAF);
  for (int i = 0; i < 2; i++) { memset(&t[i], 0, sizeof(spi_transaction_t)); t[i].length = 8; t[i].flags = SPI_TRANS_USE_TXDATA; }
  t[0].tx_data[0] = 0xB0; t[1].tx_data[0] = 0x10;
  for (int i = 0; i < 2; i++) spi_device_queue_trans(spi, &t[i], portMAX_DELAY);
}
