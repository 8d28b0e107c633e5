// want: st7565 spi4 | reset w10ms cA2A0C82581202FAF
#define LCD_RS LATB0
#define LCD_RES LATB1
void lcd_cmd(unsigned char b){ LCD_RS=0; SSPBUF=b; }
void lcd_init(void){
 __builtin_write_OSCCONL(OSCCON&0xBF); LCD_RES=0; __delay_ms(2); LCD_RES=1; __delay_ms(10);
 lcd_cmd(0xA2); lcd_cmd(0xA0); lcd_cmd(0xC8); lcd_cmd(0x25); lcd_cmd(0x81); lcd_cmd(0x20); lcd_cmd(0x2F); lcd_cmd(0xAF);
 ;
}
