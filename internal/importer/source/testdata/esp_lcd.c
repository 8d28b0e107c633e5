// want: st7586 spi4 | c11C0 d2A01 cC3 d02 c29
#include "esp_lcd_panel_io.h"
typedef struct { esp_lcd_panel_t base; esp_lcd_panel_io_handle_t io; int reset_gpio_num; bool reset_level; } glass_t;
static esp_err_t glass_init(esp_lcd_panel_t *panel) { glass_t *g = __containerof(panel, glass_t, base); esp_lcd_panel_io_handle_t io = g->io;
  ESP_RETURN_ON_ERROR(esp_lcd_panel_io_tx_param(io, LCD_CMD_SLPOUT, NULL, 0), TAG, "failed");
  ESP_RETURN_ON_ERROR(esp_lcd_panel_io_tx_param(io, 0xC0, (uint8_t[]){0x2A, 1}, 2), TAG, "failed");
  esp_lcd_panel_io_tx_param(io, 0xC3, (uint8_t[]){2}, 1); esp_lcd_panel_io_tx_param(io, LCD_CMD_DISPON, NULL, 0); return ESP_OK; }
