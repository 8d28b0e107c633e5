# want: st7565 spi4 | cA22F w50ms cAF
import spidev, time
import RPi.GPIO as GPIO
DC, RST = 24, 25
spi = spidev.SpiDev(0, 0)
def cmd(*b):
    GPIO.output(DC, 0); spi.writebytes(list(b))
def data(b):
    GPIO.output(DC, 1); spi.writebytes(b)
from collections import namedtuple
Pins = namedtuple("Pins", "dc rst")
Step = namedtuple("Step", ["op", "wait"])
def lcd_init():
    for s in (Step(0xA2, 0), Step(0x2F, 50), Step(0xAF, 0)):
        cmd(s.op); time.sleep(s.wait / 1000)
