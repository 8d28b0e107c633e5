// want: st7565 spi4 | cA2A0C8813F2FAF
const int DC = 9, RST = 8;
void cmd(uint8_t c) { digitalWrite(DC, LOW); SPI.transfer(c); }
void dat(uint8_t d) { digitalWrite(DC, HIGH); SPI.transfer(d); }
void lcd_init() { int k = 70;
  cmd(0xA2); cmd(0xA0); cmd(0xC8); cmd(0x81); cmd(_min(k, 63)); cmd(0x2F); cmd(0xAF); }
