// want: st7565 spi4 | cA2 c2F cB0 d010203 cB1 d040000 cAF
static uint8_t frame[2][3] = {1, 2, 3, 4};
static spi_inst_t *link;
static void put(int dc, const uint8_t *bytes, size_t n) { gpio_put(PIN_DC, dc); spi_write_blocking(link, bytes, n); }
static void one(uint8_t b) { put(0, &b, 1); }
void glass_init(spi_inst_t *spi_inst) {
    link = spi_inst;
    one(0xA2);
    one(0x2F);
    for (int row = 0; row < 2; row++) { one(0xB0 + row); put(1, &frame[row][0], 3); }
    one(0xAF);
}
