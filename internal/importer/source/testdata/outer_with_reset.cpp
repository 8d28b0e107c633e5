// want: st7565 spi4 | reset w10ms cA2A0C82581202FAFB0 d00
const int DC = 9, RST = 8;
void cmd(uint8_t c) { digitalWrite(DC, LOW); SPI.transfer(c); }
void dat(uint8_t d) { digitalWrite(DC, HIGH); SPI.transfer(d); }
class Ecran { public:
  bool demarrer() { digitalWrite(RST, LOW); delay(10); digitalWrite(RST, HIGH); delay(10); initControleur(); cmd(0xB0); dat(0); return true; }
  void initControleur() { cmd(0xA2); cmd(0xA0); cmd(0xC8); cmd(0x25); cmd(0x81); cmd(0x20); cmd(0x2F); cmd(0xAF); }
};
