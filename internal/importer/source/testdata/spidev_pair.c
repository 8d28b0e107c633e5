// want: hx8347 spi3 | c1B d1B c19 d01 c1F dD0 c17 d05 c28 d3C c22 dF800F800
static int fd;
static void xfer(uint8_t start, const void *p, size_t n) { struct spi_ioc_transfer tr[2]; memset(tr, 0, sizeof tr);
 tr[0].tx_buf = (unsigned long)&start; tr[0].len = 1; tr[1].tx_buf = (unsigned long)p; tr[1].len = n;
 ioctl(fd, SPI_IOC_MESSAGE(2), tr); }
static void reg(uint8_t r, uint8_t v) { xfer(0x70, &r, 1); xfer(0x72, &v, 1); }
void lcd_init(void) { uint8_t r = 0x22, px[4] = { 0xF8, 0, 0xF8, 0 };
 reg(0x1B,0x1B); reg(0x19,1); reg(0x1F,0xD0); reg(0x17,5); reg(0x28,0x3C);
 xfer(0x70, &r, 1); xfer(0x72, px, 4); }
