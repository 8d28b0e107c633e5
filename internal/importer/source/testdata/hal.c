// want: st7565 spi4 | reset w10ms cA2 c25 c811C c2F cAF dAA55
static void tx(uint8_t kind, uint8_t *bytes, uint16_t n) {
    HAL_GPIO_WritePin(LCD_CS_GPIO_Port, LCD_CS_Pin, GPIO_PIN_RESET);
    HAL_GPIO_WritePin(LCD_DC_GPIO_Port, LCD_DC_Pin, kind ? GPIO_PIN_SET : GPIO_PIN_RESET);
    if (HAL_SPI_Transmit(&hspi1, bytes, n, HAL_MAX_DELAY) != HAL_OK) Error_Handler();
    HAL_GPIO_WritePin(LCD_CS_GPIO_Port, LCD_CS_Pin, GPIO_PIN_SET);
}
static void one(uint8_t b) { tx(0, &b, 1); }
void Glass_Init(void) {
    GPIO_InitTypeDef pins = {0};
    __HAL_RCC_GPIOA_CLK_ENABLE();
    pins.Pin = LCD_RST_Pin | LCD_DC_Pin;
    HAL_GPIO_Init(GPIOA, &pins);
    HAL_GPIO_WritePin(LCD_RST_GPIO_Port, LCD_RST_Pin, GPIO_PIN_RESET);
    HAL_Delay(1);
    HAL_GPIO_WritePin(LCD_RST_GPIO_Port, LCD_RST_Pin, GPIO_PIN_SET);
    HAL_Delay(10);
    one(0xA2); one(0x25); one(0x81); one(0x1C); one(0x2F); one(0xAF);
    tx(1, (uint8_t[]){0xAA, 0x55, 0xEE}, 2);
}
