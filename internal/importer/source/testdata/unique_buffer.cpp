// want: st7565 spi4 | cA2A0C82581182FAFB01000 d00*128
class Lcd {
  std::unique_ptr<uint8_t[]> fb;
  void cmd(uint8_t c) { digitalWrite(DC, LOW); SPI.transfer(c); }
public:
  void init() { fb = std::make_unique<uint8_t[]>(128); cmd(0xA2); cmd(0xA0); cmd(0xC8); cmd(0x25); cmd(0x81); cmd(0x18); cmd(0x2F); cmd(0xAF);
    cmd(0xB0); cmd(0x10); cmd(0x00); digitalWrite(DC, HIGH); SPI.writeBytes(fb.get(), 128); }
};
