// want: st7565 spi4 | reset w34ms cA22F w5ms c811CAF
const uint8_t glass_init_seq[] PROGMEM = {
  U8G_ESC_CS(0), U8G_ESC_ADR(0), U8G_ESC_RST(2), U8G_ESC_CS(1),
  0xa2, 0x2f, U8G_ESC_DLY(5), 0x81, 0x1c, 0xaf,
  U8G_ESC_CS(0), U8G_ESC_END
};
