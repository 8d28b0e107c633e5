// want: hx8347 8080-16 | reset w10ms c001B d001B c0019 d0001 c001F d00D0 c0028 d003C c0022 dF81F*4
sbit RS=P3^5; sbit LCD_WR=P3^6; sbit RST=P1^2;
void idx(unsigned char c){ RS=0; P2=0; P0=c; LCD_WR=0; LCD_WR=1; }
void dat(unsigned int c){ RS=1; P2=c>>8; P0=c; LCD_WR=0; LCD_WR=1; }
void TFT_Init(){ int i; RST=0; delay_ms(2); RST=1; delay_ms(10);
 idx(0x1B);dat(0x1B); idx(0x19);dat(1); idx(0x1F);dat(0xD0); idx(0x28);dat(0x3C);
 idx(0x22); RS=1; P2=0xF8; P0=0x1F; for(i=0;i<4;i++){ LCD_WR=0; LCD_WR=1; }
}
