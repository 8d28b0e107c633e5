// want: st7565 spi4 | w120ms cA2A0C82581182FAF
class Lcd {
  void cmd(uint8_t c) { digitalWrite(DC, LOW); SPI.transfer(c); }
public:
  void init() { gpioSleep(PI_TIME_RELATIVE, 0, 120000); cmd(0xA2); cmd(0xA0); cmd(0xC8); cmd(0x25); cmd(0x81); cmd(0x18); cmd(0x2F); cmd(0xAF); }
};
