// want: st7565 spi4 | reset w5ms cA2A0C82581202FAF d55
static int spi_fd;
static void sysfs_set(int pin, int v) {
  char path[64]; snprintf(path, sizeof path, "/sys/class/gpio/gpio%d/value", pin);
  int fd = open(path, O_WRONLY); write(fd, v ? "1" : "0", 1); close(fd);
}
#define GPIO_A0 24
#define GPIO_RST 25
void lcd_cmd(uint8_t b) { sysfs_set(GPIO_A0, 0); write(spi_fd, &b, 1); }
void lcd_data(uint8_t b) { sysfs_set(GPIO_A0, 1); write(spi_fd, &b, 1); }
void lcd_init(void) {
  sysfs_set(GPIO_RST, 0); usleep(10000);
  sysfs_set(GPIO_RST, 1); usleep(5000);
  lcd_cmd(0xA2); lcd_cmd(0xA0); lcd_cmd(0xC8); lcd_cmd(0x25);
  lcd_cmd(0x81); lcd_cmd(0x20); lcd_cmd(0x2F); lcd_cmd(0xAF);
  lcd_data(0x55);
}
