// want: hx8347 spi4 | cEA d00 c19 d01 c1F dD0 c28 d3C
#include "lcd_conf.h"
static void reg(uint8_t r, uint8_t v) { DC_LOW; spi_byte(r); DC_HIGH; spi_byte(v); }
static void op(uint8_t r) { DC_LOW; spi_byte(r); }
void lcd_init(void) {
#if LCD_DRIVER == DRIVER_HX8347D
  reg(0xEA, 0); reg(0x19, 1); reg(0x1F, 0xD0); reg(0x28, 0x3C);
#else
  op(0x01); op(0x11); reg(0x3A, 0x02); reg(0x36, 0); op(0x20); op(0x13); op(0x29);
#endif
}
