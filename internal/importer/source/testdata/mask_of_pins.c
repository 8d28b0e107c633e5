// want: st7565 spi4 | reset w5ms cA2A0C82581202FAF d55
#define LCD_CS GPIO12
#define LCD_RES GPIO11
void lcd_cmd(uint8_t b) { HAL_GPIO_WritePin(GPIOA, LCD_A0_Pin, 0); HAL_SPI_Transmit(&hspi1, &b, 1, 100); }
void lcd_data(uint8_t b) { HAL_GPIO_WritePin(GPIOA, LCD_A0_Pin, 1); HAL_SPI_Transmit(&hspi1, &b, 1, 100); }
void lcd_init(void) {
  gpio_clear(GPIOB, LCD_CS | LCD_RES); HAL_Delay(10);
  gpio_set(GPIOB, LCD_CS | LCD_RES); HAL_Delay(5);
  lcd_cmd(0xA2); lcd_cmd(0xA0); lcd_cmd(0xC8); lcd_cmd(0x25);
  lcd_cmd(0x81); lcd_cmd(0x20); lcd_cmd(0x2F); lcd_cmd(0xAF);
  lcd_data(0x55);
}
