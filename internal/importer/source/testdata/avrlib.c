// want: st7565 spi4 | reset w10ms cA2A0C82581202FAF
#define LCD_RST 0
#define LCD_A0 1
void lcd_cmd(uint8_t b){ PORTB&=~_BV(LCD_A0); SPDR=b; while(!(SPSR&0x80)); }
void lcd_init(void){
 outb(PORTB,inb(PORTB)&~_BV(LCD_RST)); _delay_ms(2); outb(PORTB,inb(PORTB)|_BV(LCD_RST)); _delay_ms(10);
 lcd_cmd(0xA2); lcd_cmd(0xA0); lcd_cmd(0xC8); lcd_cmd(0x25); lcd_cmd(0x81); lcd_cmd(0x20); lcd_cmd(0x2F); lcd_cmd(0xAF);
 ;
}
