// want: st7565 spi4 | cA2A0C82581182FAF
class Lcd {
  void send(const uint8_t *p, size_t n) { uint8_t buf[16] = {0}; std::copy_n(p, n, buf); digitalWrite(DC, LOW); SPI.writeBytes(buf, n); }
public:
  void init() { const uint8_t s[] = {0xA2, 0xA0, 0xC8, 0x25, 0x81, 0x18, 0x2F, 0xAF}; send(s, sizeof s); }
};
