// want: hx8238 spi3 | c0001 d6300 c0002 d0200 c0003 d6364
#include "spi.h"
static void frame(uint8_t s, uint16_t v) { spi_selectChip(LCD_SPI, 1); spi_write(LCD_SPI, s); spi_write(LCD_SPI, v >> 8); spi_write(LCD_SPI, v & 0xFF); spi_unselectChip(LCD_SPI, 1); }
static const uint16_t values[] = { 0, 0x6300, 0x0200, 0x6364 };
void panel_start(void) { spi_options_t o = { .reg = 1, .baudrate = 1000000, .bits = 8 }; spi_initMaster(LCD_SPI, &o); spi_selectionMode(LCD_SPI, 0, 0, 0); spi_setupChipReg(LCD_SPI, &o, 12000000);
  for (int r = 1; r < sizeof values / sizeof *values; r++) { frame(0x70, r); frame(0x72, values[r]); } }
