// want: st7565 spi4 | cA22F811C00AF
#include <stdint.h>
static const char steps[] = "\xA2\x2F" "\x81\x1C\0\xAF";
void lcd_init(void) { LCD_A0 = 0; for (unsigned i = 0; i < sizeof(steps) - 1; i++) spi_put(steps[i]); }
