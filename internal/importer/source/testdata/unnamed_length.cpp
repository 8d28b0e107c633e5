// want: st7565 spi4 | reset w10ms cA2A0C82581202FAF
const int DC = 9, RST = 8;
void cmd(uint8_t c) { digitalWrite(DC, LOW); SPI.transfer(c); }
void dat(uint8_t d) { digitalWrite(DC, HIGH); SPI.transfer(d); }
const uint8_t tbl[] = {0xA2, 0xA0, 0xC8, 0x25, 0x81, 0x20, 0x2F, 0xAF};
template <typename T, size_t N> size_t countof(const T (&)[N]) { return N; }
void lcd_init() { digitalWrite(RST, LOW); delay(10); digitalWrite(RST, HIGH); delay(10);
  for (size_t i = 0; i < countof(tbl); i++) cmd(tbl[i]); }
