// want: st7565 spi4 | cA22F w5500us cAF
sbit LCD_A0 at RC2_bit;
void lcd_cmd(char b){ LCD_A0=0; SPI1_Write(b); }
void lcd_init(){
  lcd_cmd(0xA2); lcd_cmd(0x2F); Delay_5500us(); lcd_cmd(0xAF);
}
