// want: st7565 spi4 | reset w10ms cA2A0C82581202FAF d01
sbit LCD_RES=P1^1; sbit LCD_RS=P1^2; sbit LCD_CLK=P1^3; sbit LCD_SDA=P1^4;
#define BITOUT(b) LCD_SDA=b;LCD_CLK=0;LCD_CLK=1
void lcd_w(unsigned char x,bit rs){ LCD_RS=rs; BITOUT(x&128);BITOUT(x&64);BITOUT(x&32);BITOUT(x&16);BITOUT(x&8);BITOUT(x&4);BITOUT(x&2);BITOUT(x&1); }
void lcd_init(void){
 LCD_RES=0; delay_ms(2); LCD_RES=1; delay_ms(10);
 lcd_w(0xA2,0); lcd_w(0xA0,0); lcd_w(0xC8,0); lcd_w(0x25,0); lcd_w(0x81,0); lcd_w(0x20,0); lcd_w(0x2F,0); lcd_w(0xAF,0);
 lcd_w(1,1);
}
