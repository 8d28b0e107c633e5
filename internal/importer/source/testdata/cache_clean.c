// want: st7565 spi4 | cA2A0C82581202FAF d55
static uint8_t buf[32];
void lcd_cmd(uint8_t b) { HAL_GPIO_WritePin(GPIOA, LCD_A0_Pin, 0); buf[0] = b; SCB_CleanDCache_by_Addr((uint32_t *)buf, 32); HAL_SPI_Transmit(&hspi1, buf, 1, 10); }
void lcd_data(uint8_t b) { HAL_GPIO_WritePin(GPIOA, LCD_A0_Pin, 1); buf[0] = b; SCB_CleanDCache_by_Addr((uint32_t *)buf, 32); HAL_SPI_Transmit(&hspi1, buf, 1, 10); }
void lcd_init(void) {
  lcd_cmd(0xA2); lcd_cmd(0xA0); lcd_cmd(0xC8); lcd_cmd(0x25);
  lcd_cmd(0x81); lcd_cmd(0x20); lcd_cmd(0x2F); lcd_cmd(0xAF);
  lcd_data(0x55);
}
