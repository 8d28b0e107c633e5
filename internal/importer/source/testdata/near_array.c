// want: st7565 spi4 | cA22FAFB0 d00
static @near unsigned char vram[4];
#define A0 PC_ODR_ODR4
void wr(unsigned char b,unsigned char a){ A0=a; SPI_DR=b; }
void lcd_init(void){ wr(0xA2,0); wr(0x2F,0); wr(0xAF,0); wr(0xB0,0); wr(vram[0],1); }
