// want: st7565 spi4 | cA2A0C82581182FAFB01000 d55
class Lcd {
  struct CommandMode { CommandMode() { digitalWrite(DC, LOW); } ~CommandMode() { digitalWrite(DC, HIGH); } };
  void cmd(uint8_t c) { CommandMode m; SPI.transfer(c); }
public:
  void init() { cmd(0xA2); cmd(0xA0); cmd(0xC8); cmd(0x25); cmd(0x81); cmd(0x18); cmd(0x2F); cmd(0xAF);
    cmd(0xB0); cmd(0x10); cmd(0x00); SPI.transfer(0x55); }
};
