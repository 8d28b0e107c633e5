// want: hx8347 8080-8 | cEA d00 c19 d01 c1F dD0 c28 d38 w40ms c28 d3C
#include "lcd.h"
static uint8_t shadow[256];
#define LCD_INDEX (*(volatile uint16_t *)0x60000000)
#define LCD_VALUE (*(volatile uint16_t *)0x60020000)
static void set(uint8_t r, uint8_t v) { shadow[r] = v; LCD_INDEX = r; LCD_VALUE = v; }
static void more(uint8_t r, uint8_t m) { set(r, shadow[r] | m); }
int lcd_init(void) { int tries = 3; uint16_t id = 0; while (tries--) { id = LCD_VALUE; if (id == 0x47) break; } if (id != 0x47) return -1;
  set(0xEA, 0); set(0x19, 1); set(0x1F, 0xD0); set(0x28, 0x38); udelay(40 * 1000); more(0x28, 4); return 0; }
