// want: st7565 spi4 | reset w10ms cA22F811CAF
#include <stdio.h>
#define GPIO_RST 25
#define GPIO_A0 24
static int bus;
static int gpio_export(int n) { char b[8]; int f = open("/sys/class/gpio/export", O_WRONLY); int l = snprintf(b, 8, "%d", n); write(f, b, l); close(f); return 0; }
static int gpio_value(int n, int v) { char path[40]; sprintf(path, "/sys/class/gpio/gpio%d/value", n); int f = open(path, O_WRONLY); if (f < 0) return -1; write(f, v ? "1" : "0", 1); close(f); return 0; }
static void op(unsigned char c) { gpio_value(GPIO_A0, 0); write(bus, &c, 1); }
int lcd_init(void) { struct timespec t = { 0, 10000000 }; bus = open("/dev/spidev0.0", O_RDWR); gpio_export(GPIO_RST); gpio_export(GPIO_A0);
  gpio_value(GPIO_RST, 0); usleep(10); gpio_value(GPIO_RST, 1); nanosleep(&t, NULL); op(0xA2); op(0x2F); op(0x81); op(0x1C); op(0xAF); return 0; }
