// want: hx8347 8080-16 | c00EA d0000 c00EB d0020 c0019 d0001 w5ms c001F d00D0 c0028 d003C
static const uint8_t regs[] PROGMEM = {
    0xEA, 2, 0x00, 0x20,
    0x19, 1, 0x01,
    0x7F, 5,
    0x1F, 1, 0xD0,
    0x28, 1, 0x3C,
};
