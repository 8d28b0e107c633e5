// want: st7565 spi4 | cA2A0C82581182FAF
class Lcd {
  void cmd(uint8_t c) { digitalWrite(DC, LOW); SPI.transfer(c); }
public:
  void init() { static const uint8_t seq[] = {0xA2, 0xA0, 0xC8, 0x25, 0x81, 0x18, 0x2F, 0xAF};
    std::for_each(std::cbegin(seq), std::cend(seq), [this](uint8_t c) { cmd(c); }); }
};
