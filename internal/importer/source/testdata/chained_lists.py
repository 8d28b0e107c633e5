# want: st7565 spi4 | cA2A0C8252F8120AF
import RPi.GPIO as GPIO, spidev, os, argparse, itertools
A0 = 24
spi = spidev.SpiDev(0, 0)
def cmd(*b):
    GPIO.output(A0, 0); spi.xfer(list(b))
def lcd_init():
    cmd(0xa2, 0xa0, 0xc8, 0x25, 0x2f)
    cmd(*itertools.chain([0x81, 0x20], [0xaf]))
