# want: st7565 spi4 | cA22F811FAF
import spidev, time
import RPi.GPIO as GPIO
DC, RST = 24, 25
spi = spidev.SpiDev(0, 0)
def cmd(*b):
    GPIO.output(DC, 0); spi.writebytes(list(b))
def data(b):
    GPIO.output(DC, 1); spi.writebytes(b)
class Lcd:
    def __init__(self, config=None):
        self.contrast = getattr(config, 'contrast', 0x1F)
        cmd(0xA2, 0x2F, 0x81, self.contrast, 0xAF)
