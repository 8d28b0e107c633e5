// want: st7565 8080-8 | reset w10ms cA2A0C82581202FAF d01
#include <absacc.h>
#define LCD_C XBYTE[0x8000]
#define LCD_D XBYTE[0x8100]
sbit LCD_RES=P1^0;
void lcd_init(void){
 LCD_RES=0; delay_ms(2); LCD_RES=1; delay_ms(10);
 LCD_C=0xA2; LCD_C=0xA0; LCD_C=0xC8; LCD_C=0x25; LCD_C=0x81; LCD_C=0x20; LCD_C=0x2F; LCD_C=0xAF;
 LCD_D=1;
}
