// want: st7565 spi4 | cA22FAFB01204 d55
#define LCD_A0 PIN_B2
void wr(int8 b,int1 a){ output_bit(LCD_A0,a); spi_write(b); }
void pos(int8 x){ int8 hi; hi=x; swap(hi); wr(0xB0,0); wr(0x10|(hi&15),0); wr(x&15,0); }
void lcd_init(){ wr(0xA2,0); wr(0x2F,0); wr(0xAF,0); pos(0x24); wr(0x55,1); }
