// want: st7565 spi4 | reset w20ms cE2 w10ms cA22F811CAF
#include "board.h"
static void op(uint8_t b) { GLASS_A0_LOW(); GLASS_SPI->DR = b; }
static void prepare_dma(void) { GLASS_SPI->CR1 = 0; GLASS_DMA->PAR = (uint32_t)&GLASS_SPI->DR; GLASS_DMA->NDTR = 128; }
void glass_init(void) {
  prepare_dma();
  if (HAS_RESET_LINE()) { GLASS_RST_LOW(); delay_ms(2); GLASS_RST_HIGH(); delay_ms(20); }
  op(0xE2);
  if (!WAS_RESET_BY_TIMER()) delay_ms(10);
  op(0xA2); op(0x2F); op(0x81); op(0x1C); op(0xAF);
}
