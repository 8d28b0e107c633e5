// want: st7565 spi4 | reset w10ms cE2 w50ms cA2A0C82581202FAF
const int DC = 9, RST = 8;
void cmd(uint8_t c) { digitalWrite(DC, LOW); SPI.transfer(c); }
void dat(uint8_t d) { digitalWrite(DC, HIGH); SPI.transfer(d); }
Timer t;
void lcd_init() { digitalWrite(RST, LOW); delay(10); digitalWrite(RST, HIGH); delay(10);
  cmd(0xE2); t.start(); while (t.read_ms() < 50) {} t.stop();
  cmd(0xA2); cmd(0xA0); cmd(0xC8); cmd(0x25); cmd(0x81); cmd(0x20); cmd(0x2F); cmd(0xAF); }
