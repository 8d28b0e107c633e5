// want: st7565 spi4 | cA22F w50ms cAF
#include <msp430.h>
#define MCLK 16000000
#define A0 BIT3
void lcd_cmd(unsigned char b){ P1OUT&=~A0; UCB0TXBUF=b; }
void lcd_init(void){ lcd_cmd(0xA2); lcd_cmd(0x2F); __delay_cycles(MCLK/20); lcd_cmd(0xAF); }
