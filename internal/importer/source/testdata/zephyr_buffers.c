// want: st7565 spi4 | cA2A0C82581202FAF
static const struct gpio_dt_spec a0 = GPIO_DT_SPEC_GET(DT_NODELABEL(lcd), a0_gpios);
static void cmd(uint8_t c) {
  const struct spi_buf b = { &c, 1 };
  const struct spi_buf_set s = { &b, 1 };
  gpio_pin_set_dt(&a0, 0); spi_write(spi_dev, &cfg, &s);
}
void lcd_init(void) { cmd(0xA2); cmd(0xA0); cmd(0xC8); cmd(0x25); cmd(0x81); cmd(0x20); cmd(0x2F); cmd(0xAF); }
