// want: st7565 spi4 | cA2A0C881202FAF
const int DC = 9, RST = 8;
void cmd(uint8_t c) { digitalWrite(DC, LOW); SPI.transfer(c); }
void dat(uint8_t d) { digitalWrite(DC, HIGH); SPI.transfer(d); }
class Lcd { public: static void begin(); static uint8_t bias, volume; };
uint8_t Lcd::bias = 0xA2, Lcd::volume = 0x20;
void Lcd::begin() { cmd(bias); cmd(0xA0); cmd(0xC8); cmd(0x81); cmd(volume); cmd(0x2F); cmd(0xAF); }
