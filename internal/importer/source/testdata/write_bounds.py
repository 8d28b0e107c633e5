# want: st7565 spi4 | cA2A0C82581202FAF
class ST7565:
    def __init__(self, spi, dc):
        self.spi = spi; self.dc = dc; self.buf = bytearray(2)
        for c in (0xA2, 0xA0, 0xC8, 0x25, 0x81, 0x20, 0x2F, 0xAF): self.write_cmd(c)
    def write_cmd(self, c):
        self.dc.value = False
        self.buf[0] = c
        self.spi.write(self.buf, end=1)
