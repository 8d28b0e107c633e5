// want: st7565 spi4 | reset w5ms cA22FAFB0 d55
#include <avr/io.h>
#define PIN_A0 PB0
#define PIN_RST PB1
void wr(uint8_t b,uint8_t a0){ PORTB=(PORTB&~_BV(PIN_A0))|(a0<<PIN_A0); SPDR=b; }
void lcd_init(void){
  PORTB&=~_BV(PIN_RST); _delay_ms(2); PORTB|=_BV(PIN_RST); _delay_ms(5);
  wr(0xA2,0); wr(0x2F,0); wr(0xAF,0); wr(0xB0,0); wr(0x55,1);
}
