// want: st7528 i2c | c4864 cAB c26 c811C c2F cAF
static void post(int is_data, uint8_t b) {
    I2C1CONbits.SEN = 1;
    I2C1TRN = 0x7E;
    I2C1TRN = is_data ? 0x40 : 0x00;
    I2C1TRN = b;
    I2C1CONbits.PEN = 1;
}
void glass_init(void) {
    post(0, 0x48); post(0, 0x64); post(0, 0xAB); post(0, 0x26); post(0, 0x81); post(0, 0x1C); post(0, 0x2F); post(0, 0xAF);
}
