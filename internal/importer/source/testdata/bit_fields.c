// want: hx8238 spi3 | c0001 d6300 c0002 d0200 c0003 d6364
#include <stdint.h>
typedef union { uint16_t raw; struct { uint16_t : 8; uint16_t tb : 1; uint16_t cpe : 1; uint16_t : 3; uint16_t rev : 1; uint16_t rl : 1; uint16_t : 1; } f; } output_t;
static void reg(uint8_t r, uint16_t v) { uint8_t a[] = {0x70, 0, r}, b[] = {0x72, v >> 8, v & 255}; spi_write_blocking(spi1, a, 3); spi_write_blocking(spi1, b, 3); }
void panel_init(void) { output_t o = { .raw = 0 }; o.f.tb = o.f.cpe = 1; o.f.rev = 1; o.f.rl = 1; reg(1, o.raw); reg(2, 0x200); reg(3, 0x6364); }
