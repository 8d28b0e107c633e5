// want: hx8347 8080-16 | c0019 d0001 w8ms c001F d00D0 c0017 d0005 c0028 d003C
#define PAUSE 0xFF
const uint8_t regs[] = { 0x19, 0x01, PAUSE, 8, 0x1F, 0xD0, 0x17, 0x05, 0x28, 0x3C };
