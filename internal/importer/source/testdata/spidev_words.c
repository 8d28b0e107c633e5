// want: hx8347 spi4 | c1B d1B c19 d01 c1F dD0 c17 d05 c28 d3C c22 d001F001F
static void xfer(const void *p, size_t n) { struct spi_ioc_transfer tr[1]; memset(tr, 0, sizeof tr);
 tr[0].tx_buf = (unsigned long)p; tr[0].len = n; ioctl(fd, SPI_IOC_MESSAGE(1), tr); }
static void cmd(uint8_t r) { digitalWrite(LCD_DC, 0); xfer(&r, 1); digitalWrite(LCD_DC, 1); }
static void reg(uint8_t r, uint8_t v) { cmd(r); xfer(&v, 1); }
void lcd_init(void) { uint16_t px[2] = { 0x1F00, 0x1F00 };
 reg(0x1B,0x1B); reg(0x19,1); reg(0x1F,0xD0); reg(0x17,5); reg(0x28,0x3C);
 cmd(0x22); xfer(px, sizeof px); }
