// want: st7565 spi4 | cA2A0C82581182FAFB01000 d00*128
class Lcd {
  using Buffer = std::array<uint8_t, 128>;
  Buffer fb{};
  void cmd(uint8_t c) { digitalWrite(DC, LOW); SPI.transfer(c); }
public:
  void init() { cmd(0xA2); cmd(0xA0); cmd(0xC8); cmd(0x25); cmd(0x81); cmd(0x18); cmd(0x2F); cmd(0xAF);
    cmd(0xB0); cmd(0x10); cmd(0x00); digitalWrite(DC, HIGH); for (auto b : fb) SPI.transfer(b); }
};
