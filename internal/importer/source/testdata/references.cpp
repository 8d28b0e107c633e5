// want: st7586 spi4 | reset w120ms c11C0 d2A01 cC3 d02 c29
#include <vector>
struct Step { uint8_t op; std::vector<uint8_t> args; int wait = 0; };
class Glass { hwlib::pin_out &dc, &res; hwlib::spi_bus &bus;
  static void split(int v, uint8_t &lo, uint8_t &hi) { lo = v & 255; hi = v >> 8; }
  void out(bool isData, uint8_t b) { dc.write(isData); dc.flush(); auto t = bus.transaction(cs); t.write(b); }
 public:
  Glass(hwlib::spi_bus &bus, hwlib::pin_out &dc, hwlib::pin_out &res) : dc{dc}, res{res}, bus{bus} {
    res.write(0); res.flush(); hwlib::wait_ms(1); res.write(1); res.flush(); hwlib::wait_ms(120);
    uint8_t lo = 0, hi = 0; split(0x12A, lo, hi);
    const std::vector<Step> steps = {{0x11, {}}, {0xC0, {lo, hi}}, {0xC3, {2}}, {0x29, {}}};
    for (const auto &s : steps) { out(false, s.op); if (!s.args.empty()) for (size_t i = 0; i < s.args.size(); ++i) out(true, s.args.at(i)); }
  } };
