// want: hx8347 8080-16 | c00EA d0000 c0019 d0001 c001F d00D0 c0028 d003C c0022 dFFFFFFFFFFFF
#include <stdint.h>
static volatile uint16_t *const lcd = (uint16_t *)0x60000000;
static void put(uint16_t r, uint16_t v) { lcd[0] = r; lcd[0x10000] = v; }
void lcd_init(void) { put(0xEA, 0); put(0x19, 1); put(0x1F, 0xD0); put(0x28, 0x3C); lcd[0] = 0x22; for (int i = 0; i < 3; i++) lcd[0x10000] = 0xFFFF; }
