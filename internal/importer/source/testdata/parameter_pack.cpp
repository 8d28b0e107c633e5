// want: st7565 spi4 | cA2A0C82581182FAF
class Lcd {
  void cmd(uint8_t c) { digitalWrite(DC, LOW); SPI.transfer(c); }
  void send() {}
  template <typename T, typename... R> void send(T first, R... rest) { cmd(first); send(rest...); }
public:
  void begin() { send(0xA2, 0xA0, 0xC8, 0x25, 0x81, 0x18, 0x2F, 0xAF); }
};
