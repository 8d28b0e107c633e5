// want: st7565 spi4 | cA2A0C82581182FAF
enum class Cmd : uint8_t { Volume = 0x18 };
template <typename E> constexpr auto raw(E e) { return static_cast<std::underlying_type_t<E>>(e); }
class Lcd {
  void cmd(uint8_t c) { digitalWrite(DC, LOW); SPI.transfer(c); }
public:
  void init() { cmd(0xA2); cmd(0xA0); cmd(0xC8); cmd(0x25); cmd(0x81); cmd(raw(Cmd::Volume)); cmd(0x2F); cmd(0xAF); }
};
