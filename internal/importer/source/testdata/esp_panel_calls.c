// want: st7565 spi4 | reset w10ms cA2A0C82581202FAF
#define PIN_DC 20
#define PIN_RST 21
static void cmd(uint8_t c) { gpio_put(PIN_DC, 0); spi_write_blocking(spi0, &c, 1); }
typedef struct { esp_lcd_panel_t base; } st7565_panel_t;
static esp_err_t panel_st7565_reset(esp_lcd_panel_t *p) { gpio_set_level(PIN_RST, 0); vTaskDelay(10); gpio_set_level(PIN_RST, 1); vTaskDelay(10); return ESP_OK; }
static esp_err_t panel_st7565_init(esp_lcd_panel_t *p) { cmd(0xA2); cmd(0xA0); cmd(0xC8); cmd(0x25); cmd(0x81); cmd(0x20); cmd(0x2F); cmd(0xAF); return ESP_OK; }
esp_err_t esp_lcd_new_panel_st7565(esp_lcd_panel_handle_t *ret) {
  st7565_panel_t *p = calloc(1, sizeof(*p));
  p->base.reset = panel_st7565_reset; p->base.init = panel_st7565_init;
  *ret = &p->base; return ESP_OK;
}
void app_main(void) { esp_lcd_panel_handle_t h; esp_lcd_new_panel_st7565(&h); esp_lcd_panel_reset(h); esp_lcd_panel_init(h); }
