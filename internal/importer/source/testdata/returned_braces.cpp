// want: st7565 spi4 | cA2A0C82581202FAFB0 d00 cB1 d00
const int DC = 9, RST = 8;
void cmd(uint8_t c) { digitalWrite(DC, LOW); SPI.transfer(c); }
void dat(uint8_t d) { digitalWrite(DC, HIGH); SPI.transfer(d); }
struct Size { int x, y; };
Size screenSize() { return {128, 16}; }
void lcd_init() { cmd(0xA2); cmd(0xA0); cmd(0xC8); cmd(0x25); cmd(0x81); cmd(0x20); cmd(0x2F); cmd(0xAF);
  Size s = screenSize(); for (int p = 0; p < s.y / 8; p++) { cmd(0xB0 | p); dat(0); } }
