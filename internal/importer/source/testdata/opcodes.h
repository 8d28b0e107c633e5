// want: hx8347 8080-16 | c0019 d0001 w15ms c001F d00D0 c0017 d0005 c0028 d003C
static const uint8_t glass_init_operations[] = {
    BEGIN_WRITE,
    WRITE_C8_D8, 0x19, 0x01,
    END_WRITE, DELAY, 15,
    BEGIN_WRITE,
    WRITE_COMMAND_8, 0x1F, WRITE_DATA_8, 0xD0,
    WRITE_C8_D8, 0x17, 0x05,
    WRITE_COMMAND_8, 0x28, WRITE_BYTES, 1, 0x3C,
    END_WRITE};
