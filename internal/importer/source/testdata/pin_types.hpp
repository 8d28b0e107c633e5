// want: st7565 spi4 | reset w10us cA22F811CAFB0 w0.5us d00000000 w0.5us
#include <spi.hpp>
template <class IO, class RstPin, class DtCmdPin, int16_t Width = 4> class Glass {
  IO &mIo; enum : uint16_t { kSize = Width }; uint8_t mBuf[kSize];
 public:
  void cmd(uint8_t b) { mIo.send(b); }
  void show() { cmd(0xB0); nsDelay(500); DtCmdPin::set(); for (int i = 0; i < Width; i++) mIo.send(mBuf[i]); nsDelay(500); DtCmdPin::clear(); }
  bool init() { memset(mBuf, 0, kSize); RstPin::enableClockAndSetMode(A, B); DtCmdPin::setMode(A, B); DtCmdPin::clear(); RstPin::clear(); usDelay(10); RstPin::set(); usDelay(10);
    cmd(0xA2); cmd(0x2F); cmd(0x81); cmd(0x1C); cmd(0xAF); show(); return true; }
};
