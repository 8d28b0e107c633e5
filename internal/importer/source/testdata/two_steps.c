// want: st7565 spi4 | reset w10ms cA22F811CAF
#include "board.h"
static void op(uint8_t c) { LCD_A0_LOW(); spi_send(c); }
void lcd_hardware_reset(void) { LCD_RST_LOW(); delay_ms(1); LCD_RST_HIGH(); delay_ms(10); }
void lcd_setup(void) { op(0xA2); op(0x2F); op(0x81); op(0x1C); op(0xAF); }
void lcd_start(void) { lcd_hardware_reset(); lcd_setup(); }
void lcd_reinit(void) { op(0xAE); lcd_start(); }
void lcd_test_init(void) { lcd_start(); op(0xA5); delay_ms(1000); op(0xA4); }
void app_init(void) { adc_init(); lcd_start(); op(0xB0); menu_draw(); }
