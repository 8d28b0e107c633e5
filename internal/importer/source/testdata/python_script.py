# want: st7586 spi4 | reset c11 w120ms cC0 d2A01 cC3 d02 c29 w10ms
import spidev, time
import RPi.GPIO as GPIO
A0 = 24
RST = 25
spi = spidev.SpiDev()
spi.open(0, 0)
def transfer(is_data, *values):
    GPIO.output(A0, is_data)
    spi.xfer2(list(values))
SEQ = [
    (0x11, None, 120),
    (0xC0, b'\x2a\x01', 0),
    (0xC3, [2], 0),
    (0x29, None, 10),
]
def main():
    GPIO.output(RST, 0); time.sleep(0.01); GPIO.output(RST, 1)
    for cmd, args, ms in SEQ:
        transfer(0, cmd)
        if args:
            transfer(1, *args)
        if ms: time.sleep(ms / 1000)
if __name__ == "__main__":
    main()
