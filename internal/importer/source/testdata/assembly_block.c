// want: st7565 spi4 | cA22FAFB0 d55
#define A0 PORTB.0
void wr(unsigned char b,unsigned char a){ A0=a; spi(b); }
void cls(void){ wr(0xB0,0); wr(0x55,1); }
void lcd_init(void){
  wr(0xA2,0); wr(0x2F,0); wr(0xAF,0);
#asm
  nop
  sei
#endasm
  cls();
}
