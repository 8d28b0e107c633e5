// want: hx8347 8080-16 | reset w50ms c000000EA d0000 c0019 d0001 c001F d00D0 w5ms c0028 d003C
#include "board.h"
typedef struct { volatile uint16_t REG, RAM; } bus_t;
#define GLASS ((bus_t *)0x6C0007FE)
struct { uint16_t id; } found;
void set(uint16_t r, uint16_t v) { GLASS->REG = r; GLASS->RAM = v; }
uint16_t get_register(uint16_t r) { GLASS->REG = r; return GLASS->RAM; }
void glass_init(void) {
  FSMC_BTR1 = 0x00102D11;
  GLASS_RST = 0; delay_ms(10); GLASS_RST = 1; delay_ms(50);
  found.id = get_register(0);
  if (found.id == 0x9325) { set(0xE5, 0x78F0); set(1, 0x100); set(2, 0x700); set(3, 0x1030); }
  if (found.id == 0x47) { set(0xEA, 0); set(0x19, 1); set(0x1F, 0xD0); delay_ms(5); }
  if (found.id == 0x9325) set(7, 0x133); else set(0x28, 0x3C);
}
