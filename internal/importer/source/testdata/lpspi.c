// want: st7565 spi4 | cA2A0C82581202FAF
void lcd_cmd(uint8_t b) { HAL_GPIO_WritePin(GPIOA, LCD_A0_Pin, 0); LPSPI_WriteData(LPSPI0, b); }
void lcd_data(uint8_t b) { HAL_GPIO_WritePin(GPIOA, LCD_A0_Pin, 1); LPSPI_WriteData(LPSPI0, b); }
void lcd_init(void) {
  lcd_cmd(0xA2); lcd_cmd(0xA0); lcd_cmd(0xC8); lcd_cmd(0x25);
  lcd_cmd(0x81); lcd_cmd(0x20); lcd_cmd(0x2F); lcd_cmd(0xAF);
}
