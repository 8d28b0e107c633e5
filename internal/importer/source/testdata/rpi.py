# want: st7565 spi4 | reset w10ms cA22F811CAFB0 d00000000
import RPi.GPIO as GPIO, spidev, time
from enum import IntEnum
from PIL import Image, ImageDraw, ImageFont
class Op(IntEnum):
    BIAS = 0xA2
    ON = 0xAF
class Glass(object):
    """A glass."""
    A0, RST = 24, 25
    def __init__(self, bus=0, contrast: int = 0x1C, **kw) -> None:
        self.log = logging.getLogger(__name__)
        GPIO.setmode(GPIO.BCM); GPIO.setwarnings(False)
        for p in (self.A0, self.RST):
            GPIO.setup(p, GPIO.OUT, initial=GPIO.HIGH)
        self.spi = spidev.SpiDev(); self.spi.open(bus, 0); self.spi.max_speed_hz = 1000000
        self.image = Image.new('1', (128, 64)); self.draw = ImageDraw.Draw(self.image); self.font = ImageFont.load_default()
        self.rows = kw.get('rows', 1)
        self.contrast = contrast
        self.reset()
        self.__send([Op.BIAS.value, 0x2F])
        if not 0 <= contrast <= 63:
            raise ValueError(f"bad {contrast}")
        self.__send([0x81, int(contrast)])
        self.__send(Op.ON)
        for page in range(self.rows):
            self.__send(0xB0 + page)
            self.__send([0] * 4, True)
    def reset(self):
        GPIO.output(self.RST, GPIO.LOW); time.sleep(.001); GPIO.output(self.RST, GPIO.HIGH); time.sleep(10 / 1000.0)
    def __send(self, b, data=False):
        if type(b) is not list: b = [b]
        GPIO.output(self.A0, data)
        self.spi.xfer2(b[:])
