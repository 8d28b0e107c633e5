# want: st7565 spi4 | cA22F8120AFB01000 d00*128
import framebuf
from machine import Pin, SPI
class Lcd(framebuf.FrameBuffer):
    def __init__(self):
        self.spi = SPI(0); self.dc = Pin(4, Pin.OUT)
        self.buf = bytearray(128)
        super().__init__(self.buf, 128, 8, framebuf.MONO_VLSB)
        self.dc(0); self.spi.write(bytes([0xA2, 0x2F, 0x81, 0x20, 0xAF, 0xB0, 0x10, 0]))
        self.fill_rect(0, 0, 128, 8, 0)
        self.dc(1); self.spi.write(self.buf)
