// want: st7565 spi4 | reset w18ms cA22F811CAF
#define U8G_ESC_ADR(level) 255, 0xE0 + (level)
#define U8G_ESC_RST(time) 255, 0xC0 + (time)
#define U8G_ESC_END 255, 254
const uint8_t glass_init_seq[] = { U8G_ESC_ADR(0), U8G_ESC_RST(1), 0xa2, 0x2f, 0x81, 0x1c, 0xaf, U8G_ESC_END };
