// want: st7586 spi4 | reset w120ms c11C0 d2A01 cC3 d02 c29
#define DT_DRV_COMPAT acme_glass
LOG_MODULE_REGISTER(glass, CONFIG_DISPLAY_LOG_LEVEL);
struct glass_config { struct spi_dt_spec bus; struct gpio_dt_spec cmd_data; struct gpio_dt_spec reset; };
static int glass_transmit(const struct device *dev, uint8_t cmd, const uint8_t *tx, size_t n) {
  const struct glass_config *config = dev->config;
  struct spi_buf buf = { .buf = &cmd, .len = 1 };
  struct spi_buf_set set = { .buffers = &buf, .count = 1 };
  gpio_pin_set_dt(&config->cmd_data, 1);
  int ret = spi_write_dt(&config->bus, &set);
  if (ret < 0) return ret;
  if (tx != NULL) { buf.buf = (void *)tx; buf.len = n; gpio_pin_set_dt(&config->cmd_data, 0); ret = spi_write_dt(&config->bus, &set); }
  return ret;
}
static int glass_init(const struct device *dev) {
  const struct glass_config *config = dev->config;
  if (!spi_is_ready_dt(&config->bus)) { LOG_ERR("no bus"); return -ENODEV; }
  if (config->reset.port != NULL) {
    gpio_pin_configure_dt(&config->reset, GPIO_OUTPUT_INACTIVE);
    gpio_pin_set_dt(&config->reset, 1); k_msleep(1); gpio_pin_set_dt(&config->reset, 0); k_sleep(K_MSEC(120));
  }
  uint8_t vop[] = { 0x2A, 0x01 }, bias = 2;
  glass_transmit(dev, 0x11, NULL, 0); glass_transmit(dev, 0xC0, vop, sizeof(vop)); glass_transmit(dev, 0xC3, &bias, 1);
  return glass_transmit(dev, 0x29, NULL, 0);
}
DT_INST_FOREACH_STATUS_OKAY(GLASS_DEFINE)
