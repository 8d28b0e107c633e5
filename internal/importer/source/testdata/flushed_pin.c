// want: st7565 spi4 | cA2A0C82581202FAFB01000 d00*128 cB11000 d00*128
static FILE *f_a0; static int spi;
static void a0(int v) { fprintf(f_a0, "%d", v); fflush(f_a0); }
static void wyslij(int typ, uint8_t b) { a0(typ); write(spi, &b, 1); }
void lcd_init(void) {
  f_a0 = fopen("/sys/class/gpio/gpio48/value", "w"); spi = open("/dev/spidev1.0", O_RDWR);
  wyslij(0,0xA2); wyslij(0,0xA0); wyslij(0,0xC8); wyslij(0,0x25); wyslij(0,0x81); wyslij(0,0x20); wyslij(0,0x2F); wyslij(0,0xAF);
  for (int p = 0; p < 2; p++) { wyslij(0, 0xB0 | p); wyslij(0, 0x10); wyslij(0, 0); for (int i = 0; i < 128; i++) wyslij(1, 0x00); }
}
