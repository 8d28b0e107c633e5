// want: st7565 spi4 | reset w10ms cA2A0C82581202FAF d01
#define LCD_RST 0
#define LCD_A0 1
void lcd_send(uint8_t b,uint8_t cd){ PORTB&=~(1<<LCD_A0); PORTB|=cd<<LCD_A0; SPDR=b; while(!(SPSR&0x80)); }
void lcd_init(void){
 PORTB&=~(1<<LCD_RST); _delay_ms(2); PORTB|=1<<LCD_RST; _delay_ms(10);
 lcd_send(0xA2,0); lcd_send(0xA0,0); lcd_send(0xC8,0); lcd_send(0x25,0); lcd_send(0x81,0); lcd_send(0x20,0); lcd_send(0x2F,0); lcd_send(0xAF,0);
 lcd_send(1,1);
}
