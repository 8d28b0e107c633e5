// want: hx8347 spi4 | c1B d1B c1A d01 c19 d01 c1F dD0 c17 d05 c28 d3C c16 d68 c05 d3F
const int DC = 9, RST = 8;
void cmd(uint8_t c) { digitalWrite(DC, LOW); SPI.transfer(c); }
void dat(uint8_t d) { digitalWrite(DC, HIGH); SPI.transfer(d); }
void reg(uint8_t r, uint8_t v) { cmd(r); dat(v); }
class Tft : public Adafruit_GFX { public:
  Tft() : Adafruit_GFX(240, 320) {}
  void setRotation(uint8_t r) { Adafruit_GFX::setRotation(r);
    switch (rotation) { case 0: reg(0x16, 0x08); break; case 1: reg(0x16, 0x68); break; }
    reg(0x05, width() - 1); }
  void begin() { reg(0x1B, 0x1B); reg(0x1A, 1); reg(0x19, 1); reg(0x1F, 0xD0); reg(0x17, 5); reg(0x28, 0x3C); setRotation(1); }
};
