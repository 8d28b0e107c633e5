// want: st7528 spi4 | cE2 c4880 cAB c27 c8129 c57 c2F cB0 d0F cAF
static void glass_cmd(uint8_t c) { iopk(GLSCMD, c); }
void glass_init(void) {
    glass_cmd(0xE2);
    if ((iofetch(GLSSTAT) & 0x20) != 0) return;
    iopk(GLSCMD, 0x48); iopk(GLSCMD, 0x80);
    glass_cmd(0xAB); glass_cmd(0x27); glass_cmd(0x81); glass_cmd(0x29); glass_cmd(0x57); glass_cmd(0x2F);
    iopk(GLSCMD, 0xB0); iopk(GLSWR, 0x0F);
    glass_cmd(0xAF);
}
