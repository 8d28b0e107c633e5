# want: st7565 spi4 | cA2 c2F cAF c8111
class Glass:
    def __init__(self, spi, dc, level=17):
        self._spi, self._dc = spi, dc
        for code in b"\xa2\x2f\xaf":
            self.tell(code)
        self.level = level

    @property
    def level(self):
        return self._level

    @level.setter
    def level(self, value):
        self._level = min(value, 63)
        self.tell(0x81)
        self.tell(self.level)

    def tell(self, code):
        self._dc.value = False
        with self._spi as spi:
            spi.write(bytearray([code]))
