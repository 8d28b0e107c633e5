# want: st7586 spi4 | reset w120ms c11C0 d2A01 cC3 d02 c29
import time, struct
from micropython import const
from adafruit_bus_device import spi_device
_VOP = const(0xC0)
class Glass:
    _INIT = ((0x11, None), (_VOP, struct.pack("<H", 0x12A)), (0xC3, b"\x02"), (0x29, b""))
    def __init__(self, spi, dc, cs, rst, *, baudrate=4000000):
        self.dev = spi_device.SPIDevice(spi, cs, baudrate=baudrate)
        self.dc, self.rst = dc, rst
        self.dc.switch_to_output(value=0)
        self.rst.switch_to_output(value=0)
        time.sleep(0.05)
        self.rst.value = True
        time.sleep(0.12)
        [self.write(c, d) for c, d in self._INIT]
    def write(self, command=None, data=None):
        if command is not None:
            self.dc.value = 0
            with self.dev as spi:
                spi.write(bytearray([command]))
        if data:
            self.dc.value = 1
            with self.dev as spi:
                spi.write(data)
