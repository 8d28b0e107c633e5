// want: st7586 spi4 | reset w120ms c11C0 d2A01 cC3 d02 c29
#include "esp_lcd_panel_io.h"
static handle_t io;
static struct { int vop; } tuning = { .vop = 0x12A };
static esp_err_t cmd(uint8_t c, const uint8_t *p, size_t n) { return esp_lcd_panel_io_tx_param(io, c, p, n); }
static esp_err_t set_reset(bool active) { return expander_update_reg(LATCH, 1 << PIN_LCD_RST, active ? 0 : 1 << PIN_LCD_RST); }
esp_err_t glass_init(void) { if (io) return ESP_FAIL; esp_err_t err = esp_lcd_new_panel_io_spi(HOST, &config, &io); if (err != ESP_OK) { io = NULL; return err; }
  err = set_reset(true); vTaskDelay(pdMS_TO_TICKS(5)); err = set_reset(false); vTaskDelay(pdMS_TO_TICKS(120));
  const uint8_t vop[] = { tuning.vop, tuning.vop >> 8 }, bias = 2;
  if (err == ESP_OK) err = cmd(0x11, NULL, 0);
  if (err == ESP_OK) err = cmd(0xC0, vop, 2);
  if (err == ESP_OK && bias) err = cmd(0xC3, &bias, 1);
  return err != ESP_OK ? err : cmd(0x29, NULL, 0); }
