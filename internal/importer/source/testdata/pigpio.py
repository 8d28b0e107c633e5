# want: st7586 spi4 | reset w120ms c11C0 d2A01 cC3 d02 c29
import pigpio, time, numpy as np
class Glass:
    CMD, DATA = range(2)
    def __init__(self, a0=24, res=25):
        self.pi = pigpio.pi()
        self.h = self.pi.spi_open(0, 8000000, 3)
        self.pins = {'a0': a0, 'res': res}
        self.frame = np.zeros((160, 80), dtype=np.uint8)
        for p in self.pins.values(): self.pi.set_mode(p, pigpio.OUTPUT)
        self.begin()
    def out(self, kind, b):
        self.pi.write(self.pins['a0'], kind)
        self.pi.spi_write(self.h, bytes.fromhex(b))
    def begin(self):
        self.pi.write(self.pins['res'], 0); time.sleep(.01); self.pi.write(self.pins['res'], 1); time.sleep(.12)
        self.out(self.CMD, '11 C0'); self.out(self.DATA, '2A01'); self.out(self.CMD, 'C3'); self.out(self.DATA, '02'); self.out(self.CMD, '29')
