// want: hx8238 spi3 | reset w10ms c0001 d6300 c0002 d0200 c0003 d6364
#include "main.h"
extern SPI_HandleTypeDef hspi2; LTDC_HandleTypeDef hltdc;
static void frame(uint8_t start, uint16_t v) { uint8_t b[3] = { start, v >> 8, v }; HAL_GPIO_WritePin(GPIOB, GPIO_PIN_12, GPIO_PIN_RESET); HAL_SPI_Transmit(&hspi2, b, 3, HAL_MAX_DELAY); HAL_GPIO_WritePin(GPIOB, GPIO_PIN_12, GPIO_PIN_SET); }
static void reg(uint8_t r, uint16_t v) { frame(0x70, r); frame(0x72, v); }
void BSP_LCD_Init(void) {
  LTDC_LayerCfgTypeDef layer = {0};
  __HAL_RCC_LTDC_CLK_ENABLE(); BSP_SDRAM_Init();
  HAL_GPIO_WritePin(LCD_RESET_GPIO_Port, LCD_RESET_Pin, GPIO_PIN_RESET); HAL_Delay(2); HAL_GPIO_WritePin(LCD_RESET_GPIO_Port, LCD_RESET_Pin, GPIO_PIN_SET); HAL_Delay(10);
  reg(1, 0x6300); reg(2, 0x0200); reg(3, 0x6364);
  hltdc.Instance = LTDC; hltdc.Init.HorizontalSync = 29;
  if (HAL_LTDC_Init(&hltdc) != HAL_OK) Error_Handler();
  HAL_LTDC_ConfigLayer(&hltdc, &layer, 0); LTDC_LayerCmd(LTDC_Layer1, ENABLE); LTDC_ReloadConfig(LTDC_IMReload); __HAL_LTDC_ENABLE(&hltdc);
  LPC_LCD->CTRL |= 1 << 11; LCD_TIMH = 0x1234; LCD_CTRL = 0x2C; LPC_LCD->UPBASE = 0xA0000000;
  GLCD_Ctrl(TRUE); lcdc_enable(); writel(0x13, base + LCDC_CTRL); __raw_writel(1, LCD_RASTER); HAL_DMA2D_Init(&hdma2d);
}
