// want: st7565 spi4 | reset w10ms cA22F811CAF
#include "rtos.h"
static uint8_t pending[16]; static int count;
static void lcd_add(uint8_t c) { pending[count++] = c; }
static void lcd_flush_cmds(void) { gpio_clear(LCD_PORT, LCD_CD); for (int i = 0; i < count; i++) spi_send8(SPI1, pending[i]); count = 0; }
static void LcdTask(void *arg) { xSemaphoreTake(mutex, portMAX_DELAY); gpio_clear(LCD_PORT, LCD_RESET); vTaskDelay(1 / portTICK_RATE_MS); gpio_set(LCD_PORT, LCD_RESET); vTaskDelay(10 / portTICK_RATE_MS);
  lcd_add(0xA2); lcd_add(0x2F); lcd_add(0x81); lcd_add(0x1C); lcd_add(0xAF); lcd_flush_cmds(); xSemaphoreGive(mutex);
  for (;;) { if (xQueueReceive(q, &msg, portMAX_DELAY) == pdTRUE) handle(&msg); } }
void lcd_init(void) { q = xQueueCreate(4, 4); xTaskCreate(LcdTask, "lcd", 100, NULL, 1, NULL); }
