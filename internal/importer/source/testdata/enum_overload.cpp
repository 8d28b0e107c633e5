// want: st7565 spi4 | cA2A0C82581182FAF
enum class Cmd : uint8_t { Bias9 = 0xA2, Ratio = 0x20 };
class Lcd {
  void cmd(Cmd c, uint8_t arg = 0) { cmd(static_cast<uint8_t>(c) | arg); }
  void cmd(uint8_t c) { digitalWrite(DC, LOW); SPI.transfer(c); }
public:
  void begin() { cmd(Cmd::Bias9); cmd(0xA0); cmd(0xC8); cmd(Cmd::Ratio, 5); cmd(0x81); cmd(0x18); cmd(0x2F); cmd(0xAF); }
};
