# want: st7565 spi4 | cA2A0C82581202FAFB01000 d00*128
import RPi.GPIO as GPIO, spidev
CS, A0 = 8, 24
spi = spidev.SpiDev(0, 0)
def out(b, a0):
    GPIO.output([CS, A0], (0, a0))
    spi.xfer([b])
def lcd_init():
    for c in (0xa2, 0xa0, 0xc8, 0x25, 0x81, 0x20, 0x2f, 0xaf, 0xb0, 0x10, 0): out(c, 0)
    for _ in range(128): out(0, 1)
