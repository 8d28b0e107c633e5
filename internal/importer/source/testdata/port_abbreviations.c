// want: st7565 8080-8 | cA22FAFB0 d55
#include <absacc.h>
#define LCD_CW XBYTE[0x8000]
#define LCD_DW XBYTE[0x8100]
void xie_ml(unsigned char c){ LCD_CW=c; }
void xie_sj(unsigned char c){ LCD_DW=c; }
void lcd_init(){ xie_ml(0xa2); xie_ml(0x2f); xie_ml(0xaf); xie_ml(0xb0); xie_sj(0x55); }
