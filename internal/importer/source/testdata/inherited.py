# want: st7565 spi4 | cA22F811CAF
from luma.core.device import device
import luma.core.error
class const(object):
    BIAS = 0xA2
    DISPLAYON = 0xAF
class glass(device):
    def __init__(self, serial_interface=None, rotate=0, **kwargs):
        super(glass, self).__init__(const, serial_interface)
        self.capabilities(128, 64, rotate)
        self._pages = self._h // 8
        self.command(const.BIAS, 0x2F)
        self.contrast(0x70)
        self.command(const.DISPLAYON)
    def contrast(self, value):
        assert 0 <= value <= 255
        self.command(0x81, value >> 2)
