// want: st7565 spi4 | cA2A0C82581182FAF
class Lcd { public:
  void init();
  struct { uint8_t contrast; } state = {0x18};
  void cmd(uint8_t c) { digitalWrite(DC, LOW); SPI.transfer(c); }
};
void Lcd::init() { cmd(0xA2); cmd(0xA0); cmd(0xC8); cmd(0x25); cmd(0x81);
  decltype(state.contrast) c = state.contrast; cmd(c); cmd(0x2F); cmd(0xAF); }
