// want: st7565 8080-8 | reset w10ms cA2A0C82581202FAFB01000 d00*128
static const uint8_t seq[]={0xA2,0xA0,0xC8,0x25,0x81,0x20,0x2F,0xAF};
void LCD_Busy(void){ u8 s; do{ LCD_RS=0; LCD_CS=0; LCD_RD=0; s=GPIOB->IDR; LCD_RD=1; LCD_CS=1; }while(s&0x80); }
void LCD_WR_Byte(u8 dat,u8 cmd){ LCD_Busy(); GPIOB->ODR=dat; LCD_RS=cmd; LCD_CS=0; LCD_WR=0; LCD_WR=1; LCD_CS=1; }
void lcd_init(void){
  LCD_RST=0; delay_ms(10); LCD_RST=1; delay_ms(10);
  for(int i=0;i<8;i++) LCD_WR_Byte(seq[i],0);
  LCD_WR_Byte(0xB0,0); LCD_WR_Byte(0x10,0); LCD_WR_Byte(0x00,0);
  for(int i=0;i<128;i++) LCD_WR_Byte(0,1);
}
