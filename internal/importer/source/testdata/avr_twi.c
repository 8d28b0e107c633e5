// want: st7528 i2c | reset w10ms c4864AB258111532FAF
#include <avr/io.h>
#define RESET_PIN PD4
static uint8_t twi_go(void) { TWCR = (1 << TWINT) | (1 << TWSTA) | (1 << TWEN); while (!(TWCR & (1 << TWINT))); return (TWSR & 0xF8) != TW_START; }
static void twi_halt(void) { TWCR = (1 << TWINT) | (1 << TWEN) | (1 << TWSTO); }
static uint8_t twi_put(uint8_t b) { TWDR = b; TWCR = _BV(TWINT) | _BV(TWEN); loop_until_bit_is_set(TWCR, TWINT); if ((TWSR & 0xF8) != 0x28) return 1; return 0; }
static void frame(uint8_t n, ...) { va_list a; va_start(a, n); twi_go(); twi_put(0x7E); twi_put(0); while (n--) twi_put(va_arg(a, int)); twi_halt(); va_end(a); }
void glass_init(void) {
  TWSR = 0; TWBR = ((F_CPU / 100000) - 16) / 2; DDRD |= _BV(RESET_PIN); PORTC = 0x30;
  PORTD &= ~_BV(RESET_PIN); _delay_ms(1); PORTD |= _BV(RESET_PIN); _delay_ms(10);
  frame(2, 0x48, 0x64); frame(2, 0xAB, 0x25); frame(2, 0x81, 0x11); frame(3, 0x53, 0x2F, 0xAF);
}
