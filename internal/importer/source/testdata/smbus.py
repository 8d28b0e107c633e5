# want: st7528 i2c | reset w10ms c4864AB258111532FAF
import smbus, sys
from time import sleep
from gpiozero import OutputDevice
bus = smbus.SMBus(1)
rst = OutputDevice(17)
STEPS = {'duty': (0x48, 0x64), 'osc': (0xAB,), 'ratio': (0x25,), 'volume': (0x81, 0x11), 'rest': [0x53, 0x2F, 0xAF]}
def op(*b):
    try:
        bus.write_i2c_block_data(0x3F, 0x00, list(b))
    except IOError as e:
        print("failed: %s" % e)
        sys.exit(1)
def init():
    rst.off(); sleep(0.1); rst.on(); sleep(1e-2)
    for name, b in STEPS.items():
        print("{} ...".format(name), end='')
        op(*b)
if __name__ == '__main__':
    init()
