// want: st7565 spi4 | cA2 c25 c2F cAF cB0 d55
void glass_init(void) {
    outb(0xA2, LCD_CMD_PORT); outb(0x25, LCD_CMD_PORT); outb(0x2F, LCD_CMD_PORT); outb(0xAF, LCD_CMD_PORT);
    outb(0xB0, LCD_CMD_PORT); outb(0x55, LCD_DATA_PORT);
}
