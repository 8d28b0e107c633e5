# want: st7565 spi4 | reset w10ms cA22F811CAFB0 d00000000
import Adafruit_GPIO as GPIO, Adafruit_GPIO.SPI as SPI, time, threading
from dataclasses import dataclass
from typing import List, Optional
@dataclass
class Config:
    contrast: int = 28
    bias: bool = False
class Glass(threading.Thread):
    WIDTH: int = 4
    def __init__(self, dc, rst, gpio=None, spi=None, config: Optional[Config] = None):
        threading.Thread.__init__(self)
        self._gpio = gpio or GPIO.get_platform_gpio()
        if spi is None: raise ValueError('no spi')
        self._spi, self._dc, self._rst = spi, dc, rst
        self.config = config if config else Config()
        self._spi.set_clock_hz(4000000); self._spi.set_mode(0); self._spi.set_bit_order(SPI.MSBFIRST)
        self._buf = [[0 for _ in range(self.WIDTH)] for _ in range(8)]
    @staticmethod
    def clamp(v, lo, hi): return max(lo, min(v, hi))
    def command(self, *c):
        self._gpio.set_low(self._dc); self._spi.write([x & 0xFF for x in c])
    def begin(self):
        self._gpio.set_low(self._rst); time.sleep(0.1); self._gpio.set_high(self._rst); time.sleep(0.01)
        self.command(0xA3 if self.config.bias else 0xA2, int('00101111', 2))
        self.command(0x81, self.clamp(self.config.contrast, 0, 63)); self.command(0xAF)
        for i, row in enumerate(self._buf[:1]):
            self.command(0xB0 | i); self._gpio.set_high(self._dc); self._spi.write(row[::-1])
