// want: st7565 spi4 | w10ms cA2A0C82581182FAF
class Lcd {
  void cmd(uint8_t c) { digitalWrite(DC, LOW); SPI.transfer(c); }
public:
  void init() { sleep_until(make_timeout_time_ms(10)); cmd(0xA2); cmd(0xA0); cmd(0xC8); cmd(0x25); cmd(0x81); cmd(0x18); cmd(0x2F); cmd(0xAF); }
};
