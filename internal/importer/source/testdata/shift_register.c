// want: st7565 spi4 | reset w10ms cA2A0C82581202FAF d01
#define LCD_RST 0
#define LCD_A0 1
#define LCD_WR 2
void lcd_out(uint8_t b,uint8_t cd){ SPDR=b; while(!(SPSR&0x80)); PORTC|=4; PORTC&=~4; /* 595 latch */
 if(cd) PORTB|=1<<LCD_A0; else PORTB&=~(1<<LCD_A0);
 PORTB&=~(1<<LCD_WR); PORTB|=1<<LCD_WR; }
void lcd_init(void){
 PORTB&=~(1<<LCD_RST); _delay_ms(2); PORTB|=1<<LCD_RST; _delay_ms(10);
 lcd_out(0xA2,0); lcd_out(0xA0,0); lcd_out(0xC8,0); lcd_out(0x25,0); lcd_out(0x81,0); lcd_out(0x20,0); lcd_out(0x2F,0); lcd_out(0xAF,0);
 lcd_out(1,1);
}
