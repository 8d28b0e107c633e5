// want: st7565 spi4 | cA2A0C82581182FAF
class Lcd {
  void send(const std::vector<uint8_t> &b) { digitalWrite(DC, LOW); for (auto c : b) SPI.transfer(c); }
public:
  void init() { std::vector<uint8_t> b = {0xA2, 0xA0, 0xC8, 0x25, 0x81, 0x18}; send(b);
    b.clear(); b.push_back(0x2F); b.push_back(0xAF); send(b); }
};
