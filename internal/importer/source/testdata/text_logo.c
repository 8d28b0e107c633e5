// want: st7565 spi4 | cA22F811CAFB0 d010203
#include "font.h"
static const uint8_t glyphs[][3] = { { 1, 2, 3 } };
static void op(uint8_t c) { A0 = 0; SPDR = c; }
static void dots(uint8_t c) { A0 = 1; SPDR = c; }
void lcd_putc(char c) { for (int i = 0; i < 3; i++) dots(glyphs[c - 'A'][i]); }
void lcd_puts(const char *s) { while (*s) lcd_putc(*s++); }
void lcd_init(void) { op(0xA2); op(0x2F); op(0x81); op(0x1C); op(0xAF); op(0xB0); lcd_puts("A"); }
