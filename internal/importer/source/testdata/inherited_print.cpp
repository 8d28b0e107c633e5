// want: st7565 spi4 | cA2A0C82581202FAFB0 d3E413E427F40
const int DC = 9, RST = 8;
void cmd(uint8_t c) { digitalWrite(DC, LOW); SPI.transfer(c); }
void dat(uint8_t d) { digitalWrite(DC, HIGH); SPI.transfer(d); }
const uint8_t font[2][3] = {{0x3E, 0x41, 0x3E}, {0x42, 0x7F, 0x40}};
class Lcd : public Print { public:
  size_t write(uint8_t c) { for (int i = 0; i < 3; i++) dat(font[c - '0'][i]); return 1; }
  void begin() { cmd(0xA2); cmd(0xA0); cmd(0xC8); cmd(0x25); cmd(0x81); cmd(0x20); cmd(0x2F); cmd(0xAF);
    cmd(0xB0); print("01"); } };
