// want: st7565 spi4 | reset w10ms cA22F811CAF
#include <project.h>
static void op(uint8 c) { Pin_A0_Write(0); LCD_SS_Reg_Write(0); SPIM_1_WriteTxData(c); while (!(SPIM_1_ReadTxStatus() & SPIM_1_STS_SPI_DONE)); LCD_SS_Reg_Write(1); }
void lcd_init() { CyGlobalIntEnable; SPIM_1_Start(); SPIM_1_ClearTxBuffer(); SPIM_1_ClearFIFO(); PWM_1_WriteCompare(50); RST_Write(0); CyDelayUs(10); RST_Write(1); CyDelay(10); op(0xA2); op(0x2F); op(0x81); op(0x1C); op(0xAF); }
