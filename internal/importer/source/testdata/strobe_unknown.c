// want: st7565 8080-8 | cA2 c2F cAF unread
void lcd_cmd(unsigned char c) { LCD_A0 = 0; P0 = c; LCD_WR = 0; LCD_WR = 1; }
void lcd_init(void) {
    lcd_cmd(0xA2); lcd_cmd(0x2F); lcd_cmd(0xAF);
    P0_3 = 1; LCD_WR = 0; LCD_WR = 1;
}
