# want: st7565 spi4 | cA32F8120AF
import spidev, time
import RPi.GPIO as GPIO
DC, RST = 24, 25
spi = spidev.SpiDev(0, 0)
def cmd(*b):
    GPIO.output(DC, 0); spi.writebytes(list(b))
def data(b):
    GPIO.output(DC, 1); spi.writebytes(b)
class Lcd:
    def __init__(self):
        for k, v in {'contrast': 0x20, 'bias': 0xA3}.items():
            setattr(self, k, v)
        cmd(self.bias, 0x2F, 0x81, self.contrast, 0xAF)
