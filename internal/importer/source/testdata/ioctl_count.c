// want: st7565 spi4 | cA2C881202FAFB0 d00*128
static int fd;
static void tx(int dc, const uint8_t *b, size_t n) {
  digitalWrite(LCD_DC, dc);
  while (n) {
    struct spi_ioc_transfer t = { .tx_buf = (uintptr_t)b, .len = n > 64 ? 64 : n };
    int r = ioctl(fd, SPI_IOC_MESSAGE(1), &t);
    if (r != t.len) return;
    b += r; n -= r;
  }
}
void lcd_init(void) { static uint8_t z[128]; tx(0, (uint8_t[]){0xA2, 0xC8, 0x81, 0x20, 0x2F, 0xAF, 0xB0}, 7); tx(1, z, 128); }
