// want: st7565 spi4 | reset w10ms cA22F811CAF
#include "MKL25Z4.h"
#define MASK(x) (1UL << (x))
#define LCD_A0_POS 3
#define LCD_NRST_POS 4
static void op(uint8_t c) { PTC->PCOR = MASK(LCD_A0_POS); while (!(SPI0_S & SPI_S_SPTEF_MASK)); SPI0_D = c; }
void lcd_init(void) { SIM->SCGC5 |= SIM_SCGC5_PORTC_MASK; PORTC->PCR[LCD_NRST_POS] = PORT_PCR_MUX(1); PTC->PDDR |= MASK(LCD_NRST_POS); SPI0_C1 = 0x50; SPI0_BR = 0x11;
  PTC->PCOR = MASK(LCD_NRST_POS); Delay_ms(1); PTC->PSOR = MASK(LCD_NRST_POS); Delay_ms(10); op(0xA2); op(0x2F); op(0x81); op(0x1C); op(0xAF); }
