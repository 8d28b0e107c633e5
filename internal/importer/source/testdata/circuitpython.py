# want: st7565 spi4 | cA2 w10ms c25 w10ms c2F w40ms c811C w10ms cAF w10ms
import displayio

INIT = (b"\xA2\x00"
        b"\x25\x00"  # ratio
        b"\x2F\x80\x28"
        b"\x81\x01\x1C"
        b"\xAF\x00")


class Glass(displayio.Display):
    def __init__(self, bus: displayio.FourWire, **kwargs) -> None:
        super().__init__(bus, INIT, **kwargs, data_as_commands=True, color_depth=1)
