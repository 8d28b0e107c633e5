// want: st7528 spi4 | cAB c26 c81 c1C c56 c2F c38 c75 c80 c00 c81 c00 c38 c74 cAF
static const uint8_t opening[] = { U8X8_C(0xAB), U8X8_C(0x26), U8X8_CA(0x81, 0x1C), U8X8_C(0x56), U8X8_C(0x2F), U8X8_END() };
uint8_t glass_st7528(u8x8_t *u, uint8_t msg) {
    if (msg == U8X8_MSG_DISPLAY_SETUP_MEMORY) return 1;
    if (msg == U8X8_MSG_DISPLAY_INIT) {
        u8x8_cad_SendSequence(u, opening);
        u8x8_cad_SendCmd(u, 0x38); u8x8_cad_SendArg(u, 0x75);
        for (int i = 0; i < 2; i++) { u8x8_cad_SendCmd(u, 0x80 + i); u8x8_cad_SendArg(u, 0); }
        u8x8_cad_SendCmd(u, 0x38); u8x8_cad_SendArg(u, 0x74);
        u8x8_cad_SendCmd(u, 0xAF);
        return 1;
    }
    return 0;
}
