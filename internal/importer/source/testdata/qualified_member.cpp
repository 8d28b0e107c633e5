// want: st7565 spi4 | cA2A0C82581182FAF
class Lcd {
  uint8_t contrast;
  void cmd(uint8_t c) { digitalWrite(DC, LOW); SPI.transfer(c); }
public:
  Lcd(uint8_t contrast) { Lcd::contrast = contrast; }
  void begin() { cmd(0xA2); cmd(0xA0); cmd(0xC8); cmd(0x25); cmd(0x81); cmd(contrast); cmd(0x2F); cmd(0xAF); }
};
Lcd lcd(0x18);
void setup() { lcd.begin(); }
