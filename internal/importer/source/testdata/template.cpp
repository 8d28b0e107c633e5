// want: st7565 spi4 | cA2 c2C w50ms c2E w50ms c2F w50ms c811EAF
namespace lcd { enum class Cmd : uint8_t { Bias = 0xA2, On = 0xAF, Volume = 0x81 };
constexpr std::array<uint8_t, 3> kPower{0x2C, 0x2E, 0x2F};
template <class Spi, class Dc, int V = 20> struct Driver {
  void command(Cmd c) { send(static_cast<uint8_t>(c)); }
  void send(uint8_t b) { Dc::reset(); Spi::transferBlocking(b); }
  void initialize() { command(Cmd::Bias); for (const auto& b : kPower) { send(b); delay(50ms); } command(Cmd::Volume); send(uint8_t(30)); command(Cmd::On); }
}; }
