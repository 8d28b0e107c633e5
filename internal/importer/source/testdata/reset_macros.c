// want: hx8238 spi3 | reset w10ms c0001 d6300 c0002 d0200 c0003 d6364
#include "board.h"
static void frame(uint8_t start, uint16_t v) { uint8_t b[] = { start, v >> 8, v }; spi_write(b, 3); }
static void set(uint8_t r, uint16_t v) { frame(0x70, r); frame(0x72, v); }
void panel_init(void) {
  PanelResetConfig(); PanelResetEnable(); delay_ms(1); PanelResetDisable(); delay_ms(10);
  set(1, 0x6300); set(2, 0x200); set(3, 0x6364);
}
