// want: st7565 spi4 | reset w10ms cA22F811CAF
namespace gfx { namespace detail {
enum class Op : uint8_t { Bias = 0xA2, Power = 0x28, Volume = 0x81, On = 0xAF };
constexpr uint8_t operator|(Op a, uint8_t b) { return static_cast<uint8_t>(a) | b; }
}
template <typename Spi, typename A0, typename Reset, unsigned Width = 128, uint8_t Level = 0x1C>
class Glass final : public Base<Width, 64> {
  using Op = detail::Op; using byte_t = std::uint8_t;
  static constexpr std::array<uint8_t, 2> first{{ uint8_t(Op::Bias), Op::Power | 7 }};
  template <typename... T> static void send(T... b) { A0::reset(); (Spi::transferBlocking(static_cast<byte_t>(b)), ...); }
  void many(std::initializer_list<uint8_t> l) noexcept { A0::reset(); for (auto const &b : l) Spi::transferBlocking(b); }
public:
  [[nodiscard]] auto initialize() -> bool {
    Reset::setOutput(); Reset::reset(); modm::delay(1ms); Reset::set(); std::this_thread::sleep_for(std::chrono::milliseconds(10));
    for (auto b : first) send(b);
    send(Op::Volume, Level); many({0xAF});
    return true;
  }
};
}
