// want: st7565 spi4 | w2ms reset w9ms cA2 c2F cAF
static void panel_reset(void) {
    delay_ms(2);
    digitalWrite(7, LOW);
    delay_ms(1);
    digitalWrite(7, HIGH);
    delay_ms(9);
}
void panel_init(void) {
    *(volatile uint32_t *)IO_ADDRESS(GPIO_DIRECTION_REG) = 0x80;
    panel_reset();
    lcd_cmd(0xA2); lcd_cmd(0x2F); lcd_cmd(0xAF);
}
