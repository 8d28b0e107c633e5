// want: hx8238 spi3 | c0001 d6300 c0002 d0200 c0003 d6364
#define REG(a) (*(volatile unsigned long *)(a))
#define GPBCON REG(0x56000010)
#define GPBDAT REG(0x56000014)
#define GPBUP REG(0x56000018)
static void line(int n, int v) { if (v) GPBDAT |= 1 << n; else GPBDAT &= ~(1 << n); }
static void poke(unsigned long a, unsigned long v) { *(volatile unsigned long *)a = v; }
static void shift(unsigned long w) { int i; line(5, 0); for (i = 23; i >= 0; i--) { line(6, 0); line(7, (w >> i) & 1); udelay(1); line(6, 1); udelay(1); } line(5, 1); }
static void panel_reg(int r, int v) { shift(0x700000 | r); shift(0x720000 | v); }
void panel_init(void) { GPBCON = (GPBCON & ~0xFC00) | 0x5400; GPBUP = 0xFF; GPBDAT = 0xE0; poke(0x4D000000, 0x11); poke(0x4D000004, 0x22);
  panel_reg(1, 0x6300); panel_reg(2, 0x200); panel_reg(3, 0x6364); }
