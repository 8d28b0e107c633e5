# want: st7565 spi4 | reset w10ms cA22F811CAFB0 d0000000000000000
from machine import Pin, SPI
import framebuf, utime as t
from time import sleep_ms as nap
class Glass(framebuf.FrameBuffer):
    def __init__(self, spi, a0, cs, rst, width=8, height=8):
        a0.init(a0.OUT, value=0); rst.init(rst.OUT, value=1)
        self.spi, self.a0, self.cs, self.rst = spi, a0, cs, rst
        self.buf = bytearray(width * height // 8); self.one = bytearray(1)
        super().__init__(self.buf, width, height, framebuf.MONO_VLSB)
        if self.rst is not None:
            self.rst.off(); t.sleep(0.001); self.rst.on(); nap(10)
        for c in b'\xa2\x2f\x81\x1c\xaf': self._w(c)
        self.fill(0); self.show()
    @micropython.native
    def _w(self, c):
        self.one[0] = c; self.a0(0); self.cs(0); self.spi.write(self.one); self.cs(1)
    def show(self):
        self._w(0xB0); self.a0(1); self.spi.write(memoryview(self.buf)[0:8])
