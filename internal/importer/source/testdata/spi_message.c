// want: hx8238 spi3 | reset w20ms c0001 d6300 c0002 d0200 c0003 d6364
#include <linux/spi/spi.h>
struct panel { struct spi_device *spi; struct gpio_desc *reset_gpio; };
static int set(struct panel *p, u8 r, u16 v) {
  u8 which[] = { 0x70, 0, r }, what[] = { 0x72, 0, 0 };
  struct spi_transfer both[2] = { { .tx_buf = which, .len = 3 }, { .tx_buf = what, .len = 3 } };
  struct spi_message m;
  spi_message_init(&m); spi_message_add_tail(&both[0], &m); spi_message_add_tail(&both[1], &m);
  what[1] = v >> 8; what[2] = v;
  return spi_sync(p->spi, &m);
}
static int panel_probe(struct spi_device *spi) {
  struct panel *p = devm_kzalloc(&spi->dev, sizeof(*p), GFP_KERNEL);
  if (!p) return -ENOMEM;
  printk(KERN_INFO "found");
  gpiod_set_value_cansleep(p->reset_gpio, 1); usleep_range(1000, 2000); gpiod_set_value_cansleep(p->reset_gpio, 0); msleep(20);
  set(p, 1, 0x6300); set(p, 2, 0x0200); set(p, 3, 0x6364);
  omapdss_register_display(&p->dss); device_create_file(&spi->dev, &attr);
  return 0;
}
