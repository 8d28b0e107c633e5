# want: st7565 spi4 | reset w10ms cA22F811CAF
import os, sys, time
import spidev, gpiod
spi = None
contrast = 28
def setup_bus():
    global spi, lines
    spi = spidev.SpiDev(0, 0)
    chip = gpiod.Chip('gpiochip0')
    lines = {n: chip.get_line(p) for n, p in (('dc', 24), ('rst', 25))}
def command(c):
    lines['dc'].set_value(0)
    spi.xfer([c], 1000000, 10, 8)
def init():
    setup_bus()
    os.system("gpio export 18 out")
    lines['rst'].set_value(0); time.sleep(1); lines['rst'].set_value(1); time.sleep(0.01)
    list(map(command, [0xA2, 0x2F, 0x81]))
    command(contrast); command(0xAF)
