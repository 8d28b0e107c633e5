// want: hx8347 spi4 | c1B d1B c1A d01 c19 d01 c1F dD0 c17 d05 c28 d3C c22 dF800*4
const int DC = 9, RST = 8;
void cmd(uint8_t c) { digitalWrite(DC, LOW); SPI.transfer(c); }
void dat(uint8_t d) { digitalWrite(DC, HIGH); SPI.transfer(d); }
void reg(uint8_t r, uint8_t v) { cmd(r); dat(v); }
void tft_init() { reg(0x1B, 0x1B); reg(0x1A, 1); reg(0x19, 1); reg(0x1F, 0xD0); reg(0x17, 5); reg(0x28, 0x3C);
  uint8_t p[] = {0xF8, 0x00};
  cmd(0x22); digitalWrite(DC, HIGH); SPI.writePattern(p, 2, 4); }
