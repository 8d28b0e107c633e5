// want: st7565 spi4 | reset w10ms cA2A0C82581202FAF d01
#define LCD_RST 0
#define LCD_A0 1
#define sbi(p,b) asm volatile("sbi %0,%1"::"I"(_SFR_IO_ADDR(p)),"I"(b))
#define cbi(p,b) asm volatile("cbi %0,%1"::"I"(_SFR_IO_ADDR(p)),"I"(b))
void lcd_write(uint8_t b,uint8_t m){ if(m) sbi(PORTB,LCD_A0); else cbi(PORTB,LCD_A0); SPDR=b; while(!(SPSR&0x80)); }
void lcd_init(void){
 cbi(PORTB,LCD_RST); _delay_ms(2); sbi(PORTB,LCD_RST); _delay_ms(10);
 lcd_write(0xA2,0); lcd_write(0xA0,0); lcd_write(0xC8,0); lcd_write(0x25,0); lcd_write(0x81,0); lcd_write(0x20,0); lcd_write(0x2F,0); lcd_write(0xAF,0);
 lcd_write(1,1);
}
