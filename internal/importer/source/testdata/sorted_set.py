# want: st7565 spi4 | cA22F8120AFB01000 d00*128 cB11000 d00*128
import spidev, time
import RPi.GPIO as GPIO
DC, RST = 24, 25
spi = spidev.SpiDev(0, 0)
def cmd(*b):
    GPIO.output(DC, 0); spi.writebytes(list(b))
def data(b):
    GPIO.output(DC, 1); spi.writebytes(b)
dirty = set(range(2))
def lcd_init():
    cmd(0xA2, 0x2F, 0x81, 0x20, 0xAF)
    for p in sorted(dirty):
        cmd(0xB0 + p, 0x10, 0); data([0] * 128)
