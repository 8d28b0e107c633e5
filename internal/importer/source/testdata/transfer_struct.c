// want: st7586 spi4 | c11 cC0 d2A01 cC3 d02 c29
static void push(int level, const uint8_t *bytes, int n) {
    spi_transaction_t t;
    memset(&t, 0, sizeof t);
    t.length = 8 * n;
    t.tx_buffer = bytes;
    gpio_set_level(PIN_NUM_DC, level);
    ESP_ERROR_CHECK(spi_device_transmit(handle, &t));
}
void panel_init(void) {
    static const uint8_t all[] = { 0x11, 0xC0, 0x2A, 0x01, 0xC3, 0x02, 0x29 };
    spi_bus_config_t wires = { .mosi_io_num = 23, .sclk_io_num = 18 };
    spi_bus_initialize(SPI2_HOST, &wires, 1);
    push(0, all, 2); push(1, all + 2, 2); push(0, &all[4], 1); push(1, all + 5, 1); push(0, all + 6, 1);
}
