// want: st7565 spi4 | cA2A0C82581202FAFB0 d00*128
const int DC = 9, RST = 8;
void cmd(uint8_t c) { digitalWrite(DC, LOW); SPI.transfer(c); }
void dat(uint8_t d) { digitalWrite(DC, HIGH); SPI.transfer(d); }
class Lcd : public Adafruit_GFX { public:
  Lcd() : Adafruit_GFX(128, 8) {}
  void drawPixel(int16_t x, int16_t y, uint16_t c) { bitWrite(buf[x], y, c); }
  void begin() { cmd(0xA2); cmd(0xA0); cmd(0xC8); cmd(0x25); cmd(0x81); cmd(0x20); cmd(0x2F); cmd(0xAF);
    fillScreen(0); cmd(0xB0); for (int x = 0; x < 128; x++) dat(buf[x]); }
  uint8_t buf[128]; };
