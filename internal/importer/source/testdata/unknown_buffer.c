// want: st7565 spi4 | cA2 c2F cB0 unread cB1 unread cAF
static void one(uint8_t b) { pin_write(LCD_DC, 0); spi_send(port, &b, 1); pin_write(LCD_DC, 1); }
void glass_init(void) {
    one(0xA2);
    one(0x2F);
    one(0xB0);
    spi_send(port, screen_buffer, 128);
    one(0xB1);
    spi_send(port, &screen[128], 128);
    one(0xAF);
}
