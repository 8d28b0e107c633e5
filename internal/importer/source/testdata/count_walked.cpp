// want: st7586 spi4 | c11 w7ms cC0 d2A01 cC3 d02 c29
#define LATER 0x40
static const uint8_t PROGMEM steps[] = { 4, 0x11, LATER, 7, 0xC0, 2, 0x2A, 0x01, 0xC3, 1, 2, 0x29, 0 };
void play(const uint8_t *addr) {
  uint8_t left = pgm_read_byte(addr++);
  while (left--) {
    writecommand(pgm_read_byte(addr++));
    uint8_t n = pgm_read_byte(addr++), pause = n & LATER;
    for (n &= ~LATER; n; n--) writedata(pgm_read_byte(addr++));
    if (pause) delay(pgm_read_byte(addr++));
  }
}
void begin() { play(steps); }
