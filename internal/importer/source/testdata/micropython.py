# want: st7565 spi4 | reset w2ms cA2 c24 c811C c2F cC8 cAF cB0 d0000 cB1 d0000
from micropython import const
import framebuf, time

RATIO = const(0x20)


class Glass(framebuf.FrameBuffer):
    """A doc string, with 'quotes'."""

    def __init__(self, spi, a0, rst, flip=True):
        self.spi, self.a0, self.rst = spi, a0, rst
        a0.init(a0.OUT, value=0)
        self.buffer = bytearray(4)
        super().__init__(self.buffer, 2, 16, framebuf.MONO_VLSB)
        self.rst(0)
        time.sleep_ms(1)
        self.rst(1)
        time.sleep(0.002)
        for b in (0xA2, RATIO + 4, 0x81, 28,
                  0x2F, 0xC8 if flip else 0xC0, 0xAF):
            self.put(b)
        self.show()

    def put(self, *values):
        self.a0.value(0)
        self.spi.write(bytes([v & 0xFF for v in values]))

    def show(self):
        for page in range(len(self.buffer) // 2):
            self.put(0xB0 | page)
            self.a0.on()
            self.spi.write(self.buffer[page * 2:page * 2 + 2])
