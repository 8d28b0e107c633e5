// want: st7565 spi4 | reset w10ms cA2A0C82581202FAF
#define LCD_DC PIN_D1
#define LCD_RST PIN_D2 // 10k pull-up to 3V3
void lcd_cmd(int8 b){ output_low(LCD_DC); spi_write(b); }
void lcd_init(void){
 output_low(LCD_RST); delay_ms(2); output_float(LCD_RST); delay_ms(10);
 lcd_cmd(0xA2); lcd_cmd(0xA0); lcd_cmd(0xC8); lcd_cmd(0x25); lcd_cmd(0x81); lcd_cmd(0x20); lcd_cmd(0x2F); lcd_cmd(0xAF);
 ;
}
