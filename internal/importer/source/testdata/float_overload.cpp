// want: st7565 spi4 | cA2C82F8120AF
const int DC = 9, RST = 8;
void cmd(uint8_t c) { digitalWrite(DC, LOW); SPI.transfer(c); }
void dat(uint8_t d) { digitalWrite(DC, HIGH); SPI.transfer(d); }
class Lcd { public:
  void setContrast(int v) { cmd(0x81); cmd(v); }
  void setContrast(float f) { setContrast(int(f * 63 + 0.5f)); }
  void begin() { cmd(0xA2); cmd(0xC8); cmd(0x2F); setContrast(0.5f); cmd(0xAF); } };
