// want: st7528 i2c | c4880 cAB c27 c8129 c57 c2F cAF d1234
static void out(uint8_t control, const uint8_t *bytes, int n) {
    Wire.beginTransmission(0x3F);
    Wire.write(control);
    while (n--) Wire.write(*bytes++);
    Wire.endTransmission();
}
void lcd_init(void) {
    const uint8_t first[] = {0x48, 0x80, 0xAB, 0x27, 0x81, 0x29, 0x57, 0x2F, 0xAF}, dots[] = {0x12, 0x34};
    out(0x00, first, sizeof first);
    out(0x40, dots, 2);
}
