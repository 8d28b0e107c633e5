// want: hx8347 spi4 | w1ms reset w10ms cEA d00 c19 d01 c1F dD0 c28 d3C
#include "board.h"
static void pmic_write(uint8_t r, uint8_t v) { i2c_start(0x68); i2c_write(r); i2c_write(v); i2c_stop(); }
static void tp_write_cmd(uint8_t c) { TP_CS_LOW(); spi_transfer(c); TP_CS_HIGH(); }
static void reg(uint8_t r, uint8_t v) { LCD_CS_LOW(); LCD_DC_LOW(); spi_transfer(r); LCD_DC_HIGH(); spi_transfer(v); LCD_CS_HIGH(); }
void touch_init(void) { tp_write_cmd(0x80); tp_write_cmd(0); }
void lcd_init(void) { pmic_write(0x10, 0x7F); SD_CS_HIGH(); TP_RST_LOW(); delay_ms(1); TP_RST_HIGH();
  LCD_RST_LOW(); delay_ms(1); LCD_RST_HIGH(); delay_ms(10); reg(0xEA, 0); reg(0x19, 1); reg(0x1F, 0xD0); reg(0x28, 0x3C); touch_init(); pmic_write(0x12, 1); }
