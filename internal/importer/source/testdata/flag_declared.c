// want: st7528 spi4 | c4864 cAB c26 c811C c2F cAF
static void lcd_byte(char is_command, uint8_t b) { OUTBOX = is_command ? 0x1000 + b : 0x2000 + b; kick(); }
void glass_init(void) {
    lcd_byte(1, 0x48); lcd_byte(1, 0x64); lcd_byte(1, 0xAB); lcd_byte(1, 0x26);
    lcd_byte(1, 0x81); lcd_byte(1, 0x1C); lcd_byte(1, 0x2F); lcd_byte(1, 0xAF);
}
