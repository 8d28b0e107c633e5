# want: st7528 i2c | c4864A0C8AB26811C2FAFA6B01000 d00*64
import smbus
bus = smbus.SMBus(1)
def cmd(l):
    bus.write_i2c_block_data(0x3F, 0x00, l)
def data(l):
    for i in range(0, len(l), 32):
        bus.write_i2c_block_data(0x3F, 0x40, l[i:i + 32])
def init_LCD():
    cmd([0x48, 0x64, 0xA0, 0xC8, 0xAB, 0x26, 0x81, 0x1C, 0x2F, 0xAF])
    bus.write_byte_data(0x3F, 0x00, 0xA6)
    cmd([0xB0, 0x10, 0])
    data([0] * 64)
