// want: hx8347 8080-16 | reset c0019 d0001 c001F d00D0 c0017 d0005 c0028 d003C c0016 d0008
#define PAIR(r, v) ops->send_cmd_data((r), (v), 0)
void glass_init(void) {
    GPIO_ResetLcd();
    PAIR(0x19, 0x01); PAIR(0x1F, 0xD0); PAIR(0x17, 0x05); PAIR(0x28, 0x3C);
    ops->send_cmd(0x16, 0); ops->send_data(0x08, 0);
}
