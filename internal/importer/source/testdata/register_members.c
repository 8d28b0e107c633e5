// want: st7565 spi4 | reset w10ms cA22F811CAF
#include "sam.h"
#define PIN_A0 7
#define PIN_RESET 9
static void op(uint8_t c) { PORT->Group[0].OUTCLR.reg = 1 << PIN_A0; SERCOM1->SPI.DATA.reg = c; while (!SERCOM1->SPI.INTFLAG.bit.TXC); }
void lcd_init(void) { PM->APBCMASK.reg |= PM_APBCMASK_SERCOM1; GCLK->CLKCTRL.reg = 0x4015; PORT->Group[0].DIRSET.reg = 1 << PIN_RESET; PORT->Group[0].PMUX[8].reg = 0x22;
  SERCOM1->SPI.BAUD.reg = 3; SERCOM1->SPI.CTRLA.reg = 0x0C; SERCOM1->SPI.CTRLB.reg = 0;
  PORT->Group[0].OUTCLR.reg = 1 << PIN_RESET; delay_ms(1); PORT->Group[0].OUTSET.reg = 1 << PIN_RESET; delay_ms(10); op(0xA2); op(0x2F); op(0x81); op(0x1C); op(0xAF); }
