# want: st7565 spi4 | reset cA22F8120AF
import time, board
from digitalio import DigitalInOut, Direction
def _out(pin, v=True):
    p = DigitalInOut(pin)
    p.direction = Direction.OUTPUT
    p.value = v
    return p
class Lcd:
    def __init__(self):
        self.spi = board.SPI()
        self.dc = _out(board.D6)
        self.rst = _out(board.D9)
        self.rst.value = False; time.sleep(0.01); self.rst.value = True
        self.dc.value = False
        self.spi.write(bytes([0xA2, 0x2F, 0x81, 0x20, 0xAF]))
