// want: st7565 spi4 | reset w100ms cA2A0C82581202FAF
#include <msp430g2553.h>
#define RS BIT4
#define RST BIT3
void wcmd(unsigned char b){ P1OUT&=~RS; UCB0TXBUF=b; }
void lcd_init(void){ BCSCTL1=CALBC1_1MHZ; DCOCTL=CALDCO_1MHZ;
 P1OUT&=~RST; __delay_cycles(10000); P1OUT|=RST; __delay_cycles(100000);
 wcmd(0xA2); wcmd(0xA0); wcmd(0xC8); wcmd(0x25); wcmd(0x81); wcmd(0x20); wcmd(0x2F); wcmd(0xAF);
}
