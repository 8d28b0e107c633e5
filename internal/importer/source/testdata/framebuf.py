# want: st7565 spi4 | cA2 c2F cAF unread
import framebuf
class Glass(framebuf.FrameBuffer):
    def __init__(self):
        for b in (0xA2, 0x2F, 0xAF):
            self.write_cmd(b)
        self.fill(0)
        self.fill(1)
