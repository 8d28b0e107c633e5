// want: st7565 spi4 | cA2A0C82581202FAFA4
const int DC = 9, RST = 8;
void cmd(uint8_t c) { digitalWrite(DC, LOW); SPI.transfer(c); }
void dat(uint8_t d) { digitalWrite(DC, HIGH); SPI.transfer(d); }
void lcd_init() { bool top = false; cmd(0xA2); cmd(0xA0); cmd(0xC8); cmd(0x25); cmd(0x81); cmd(0x20); cmd(0x2F); cmd(0xAF);
  if (not top) cmd(0xA4); }
