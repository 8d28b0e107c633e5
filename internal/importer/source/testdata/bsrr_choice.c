// want: st7565 spi4 | cA2A0C82581202FAFB01000 d00*128
#define LCD_RS(x) (GPIOB->BSRR = (x) ? GPIO_PIN_0 : GPIO_PIN_0 << 16)
void lcd_cmd(uint8_t b) { LCD_RS(0); HAL_SPI_Transmit(&hspi1, &b, 1, 100); }
void lcd_data(uint8_t b) { LCD_RS(1); HAL_SPI_Transmit(&hspi1, &b, 1, 100); }
void lcd_init(void) {
  lcd_cmd(0xA2); lcd_cmd(0xA0); lcd_cmd(0xC8); lcd_cmd(0x25);
  lcd_cmd(0x81); lcd_cmd(0x20); lcd_cmd(0x2F); lcd_cmd(0xAF);
  lcd_cmd(0xB0); lcd_cmd(0x10); lcd_cmd(0); for (int i = 0; i < 128; i++) lcd_data(0);
}
