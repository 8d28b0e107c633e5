// want: st7565 spi4 | cE2 w5ms cA2 c25 c2F cAF cAF cB0
void wipe(void) { lcd_init(false); lcd_cmd(0xB0); }
void lcd_init(bool cold) {
    if (cold) { lcd_cmd(0xE2); delay_ms(5); lcd_cmd(0xA2); lcd_cmd(0x25); lcd_cmd(0x2F); } else { spi_enable(); }
    lcd_cmd(0xAF);
    if (cold) wipe();
}
