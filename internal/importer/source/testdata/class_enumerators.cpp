// want: st7565 spi4 | cA2A0C82581182FAF
class Backlight { public: enum { OFF, ON }; };
class Lcd {
  enum { ON = 0xAF };
  void cmd(uint8_t c) { digitalWrite(DC, LOW); SPI.transfer(c); }
public:
  void init() { cmd(0xA2); cmd(0xA0); cmd(0xC8); cmd(0x25); cmd(0x81); cmd(0x18); cmd(0x2F); cmd(ON); }
};
