// want: st7586 spi4 | c11 w120ms cC0 d2A01 cC3 d02 c29 w10ms
typedef struct { uint8_t cmd; uint8_t data[4]; uint8_t len; uint16_t ms; } step_t;
static const step_t init_steps[] = {
    {0x11, {0}, 0, 120},
    {0xC0, {0x2A, 0x01}, 2, 0},
    {0xC3, {0x02}, 1, 0},
    {0x29, {0}, 0, 10},
};
