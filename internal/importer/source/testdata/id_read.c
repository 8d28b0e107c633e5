// want: hx8347 spi3 | c00EA d00 c19 d01 w10ms c1F dD0 c28 d3C
#include "board.h"
static bool is_ours;
static uint8_t exchange(uint8_t b) { SSP1->DR = b; while (!(SSP1->SR & 4)) {} return SSP1->DR; }
static void pick_register(uint8_t r) { CS_LOW(); exchange(0x70); exchange(r); CS_HIGH(); }
static void set(uint8_t r, uint8_t v) { pick_register(r); CS_LOW(); exchange(0x72); exchange(v); CS_HIGH(); }
static uint8_t read_register(uint8_t r) { pick_register(r); CS_LOW(); exchange(0x73); uint8_t v = exchange(0); CS_HIGH(); return v; }
void glass_init(void) {
  uint8_t id = read_register(0);
  if (id == 0x25) { is_ours = false; set(1, 1); set(2, 7); set(4, 0); set(8, 2); set(9, 0); }
  else if (id == 0x47) { is_ours = true; set(0xEA, 0); set(0x19, 1); delay_ms(10); set(0x1F, 0xD0); }
  if (is_ours) set(0x28, 0x3C); else set(7, 0x37);
}
