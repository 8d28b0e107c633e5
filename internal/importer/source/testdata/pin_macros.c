// want: st7565 spi4 | reset w10ms cA22F811CAF
#include <avr/io.h>
#define DOG_A0 D,4
#define DOG_RESET D,5
#define SET_(p,b) PORT##p |= (1<<b)
#define CLR_(p,b) PORT##p &= ~(1<<b)
#define OUT_(p,b) DDR##p |= (1<<b)
#define SET(x) SET_(x)
#define CLEAR(x) CLR_(x)
#define OUTPUT(x) OUT_(x)
static void op(uint8_t c) { CLEAR(DOG_A0); SPDR = c; while (bit_is_clear(SPSR, SPIF)); SET(DOG_A0); }
void dog_init(void) { OUTPUT(DOG_A0); OUTPUT(DOG_RESET); SPCR = _BV(SPE) | _BV(MSTR); PORTB = 0x04;
  CLEAR(DOG_RESET); SET(DOG_RESET); _delay_ms(10); op(0xA2); op(0x2F); op(0x81); op(0x1C); op(0xAF); }
