// want: st7565 spi4 | cA2A0C82581182FAF
class Oled { public: static const uint8_t CONTRAST = 0xCF; };
class Lcd {
  static const uint8_t CONTRAST = 0x18;
  void cmd(uint8_t c) { digitalWrite(DC, LOW); SPI.transfer(c); }
public:
  void init() { cmd(0xA2); cmd(0xA0); cmd(0xC8); cmd(0x25); cmd(0x81); cmd(CONTRAST); cmd(0x2F); cmd(0xAF); }
};
