// want: st7565 spi4 | reset w10ms cA2A0C82581182FAF
class Lcd {
  GPIOClass *rst;
  void cmd(uint8_t c) { digitalWrite(DC, LOW); SPI.transfer(c); }
public:
  void init() { rst->setval_gpio("0"); usleep(1000); rst->setval_gpio("1"); usleep(10000); cmd(0xA2); cmd(0xA0); cmd(0xC8); cmd(0x25); cmd(0x81); cmd(0x18); cmd(0x2F); cmd(0xAF); }
};
