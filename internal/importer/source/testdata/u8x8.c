// want: st7565 spi4 | w10ms reset w10ms cE2 cA2 c25 c811C w20ms c2F cAE cA5 cA4 cAF
static const uint8_t glass_powersave0_seq[] = {
  U8X8_START_TRANSFER(), U8X8_C(0x0a4), U8X8_C(0x0af), U8X8_END_TRANSFER(), U8X8_END()
};
static const uint8_t glass_init_seq[] = {
  U8X8_START_TRANSFER(), U8X8_C(0x0e2), U8X8_C(0x0a2), U8X8_C(0x020 | 5),
  U8X8_CA(0x081, 0x01c), U8X8_DLY(20), U8X8_C(0x02f),
  U8X8_C(0x0ae), U8X8_C(0x0a5),
  U8X8_END_TRANSFER(), U8X8_END()
};
uint8_t u8x8_d_glass(u8x8_t *u8x8, uint8_t msg, uint8_t arg_int, void *arg_ptr)
{
  switch (msg) {
    case U8X8_MSG_DISPLAY_SET_POWER_SAVE:
      if (arg_int == 0) u8x8_cad_SendSequence(u8x8, glass_powersave0_seq);
      break;
    case U8X8_MSG_DISPLAY_INIT:
      u8x8_d_helper_display_init(u8x8);
      u8x8_cad_SendSequence(u8x8, glass_init_seq);
      break;
    default: return 0;
  }
  return 1;
}
