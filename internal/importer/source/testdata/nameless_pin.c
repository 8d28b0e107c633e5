// want: st7586 spi4 | c11 cC0 d2A01 cC3 d02 c29
static void go(char how, char what) {
    PORTB &= ~_BV(2);
    if (how) PORTB &= ~_BV(1); else PORTB |= _BV(1);
    SPDR = what;
    while (!(SPSR & _BV(SPIF))) {}
    PORTB |= _BV(2);
}
void init(void) { DDRB |= 0x2E; go(1, 0x11); go(1, 0xC0); go(0, 0x2A); go(0, 1); go(1, 0xC3); go(0, 2); go(1, 0x29); }
