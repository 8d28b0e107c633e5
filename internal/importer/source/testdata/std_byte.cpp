// want: st7565 spi4 | cA2A0C82581182FAF
class Lcd {
  void cmd(std::byte b) { gpio_put(DC_PIN, false); auto v = std::to_integer<uint8_t>(b); spi_write_blocking(spi1, &v, 1); }
public:
  void init() { for (auto c : {0xA2, 0xA0, 0xC8, 0x25, 0x81, 0x18, 0x2F, 0xAF}) cmd(std::byte(c)); }
};
