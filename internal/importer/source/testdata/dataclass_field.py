# want: st7565 spi4 | reset w20ms cA22F8120AFB01000 d00*128
import pigpio, time
from dataclasses import dataclass, field
class Pins:
    dc = 23
    rst = 24
@dataclass
class Config:
    pins: Pins = field(default_factory=Pins)
class Lcd:
    def __init__(self):
        self.pi = pigpio.pi()
        self.h = self.pi.spi_open(0, 2000000, 3)
        self.cfg = Config()
    def _tx(self, b, data=False):
        self.pi.write(self.cfg.pins.dc, int(data))
        self.pi.spi_write(self.h, bytes(b))
    def begin(self):
        for level in (0, 1):
            self.pi.write(self.cfg.pins.rst, level)
            time.sleep(0.02)
        self._tx([0xA2, 0x2F, 0x81, 0x20, 0xAF, 0xB0, 0x10, 0])
        self._tx([0] * 128, True)
