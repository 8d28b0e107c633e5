// want: st7565 spi4 | reset w10ms cA2A0C82581182FAF
class Lcd { public: Lcd(); void init(); private: struct Impl; std::unique_ptr<Impl> d; };
struct Lcd::Impl {
  void cmd(uint8_t c) { digitalWrite(DC, LOW); SPI.transfer(c); }
  void reset() { digitalWrite(RST, LOW); delay(1); digitalWrite(RST, HIGH); delay(10); }
};
Lcd::Lcd() : d(new Impl) {}
void Lcd::init() { d->reset(); for (uint8_t c : {0xA2, 0xA0, 0xC8, 0x25, 0x81, 0x18, 0x2F, 0xAF}) d->cmd(c); }
