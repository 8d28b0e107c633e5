// want: st7565 spi4 | cA2A0C82581182FAF
class Lcd {
  void send(const std::vector<uint8_t> &v) { digitalWrite(DC, LOW); for (auto c : v) SPI.transfer(c); }
public:
  void Init() { send(std::vector<uint8_t>{0xA2, 0xA0, 0xC8, 0x25, 0x81, 0x18, 0x2F, 0xAF}); }
};
