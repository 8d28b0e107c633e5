// want: st7565 spi4 | cA2A0C82581182FAF
class Lcd {
  int handle;
  void cmd(uint8_t c) { digitalWrite(DC, LOW); SPI.transfer(c); }
public:
  void init() { if (handle = spiOpen(0, 1000000, 0); handle < 0) return;
    cmd(0xA2); cmd(0xA0); cmd(0xC8); cmd(0x25); cmd(0x81); cmd(0x18); cmd(0x2F); cmd(0xAF); }
};
