# A machine module that prints what an export does with it, as wire_test.go reads it.
import sys
from binascii import hexlify

settings = {}
levels = {}


class Time:
    def sleep_us(self, us):
        if levels.get(settings.get("PIN_CS"), 1):  # or else it is the width of a strobe
            print("wait", us)

    def sleep_ms(self, ms):
        print("wait", 1000 * ms)


def record(names):
    """Takes the globals of the export, which name its pins."""
    global settings
    settings = names
    sys.modules["time"] = Time()


class Pin:
    OUT = 1

    def __init__(self, number, mode=None, *, value=None):
        assert number not in levels, "a pin is used twice"
        self.number, self.mode = number, mode
        self.name = [name for name in settings if name.startswith("PIN_") and settings[name] == number]
        self.name = self.name[0][4:].lower() if self.name else "data"
        levels[number] = value

    def value(self, level):
        assert self.mode == Pin.OUT and level in (0, 1)
        moved = levels[self.number] != level
        levels[self.number] = level
        if self.name in ("reset", "cs", "dc"):
            print(self.name, level)
        elif moved and (self.name, level) in (("wr", 1), ("e", 0)):
            pins = settings["PINS_DATA"]
            word = sum(levels[number] << d for d, number in enumerate(pins))
            print(("out %02X" if len(pins) == 8 else "out %04X") % word)


class SPI:
    def __init__(self, id, baudrate, *, polarity, phase, sck, mosi):
        print("clock", baudrate)
        print("mode", 2 * polarity + phase)

    def write(self, buffer):
        print("out", hexlify(buffer).decode())


class I2C:
    def __init__(self, id, *, scl, sda, freq):
        print("clock", freq)

    def writeto(self, address, buffer):
        print("i2c %02X%s" % (address, hexlify(buffer).decode()))
        return len(buffer)
