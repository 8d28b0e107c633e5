// want: st7565 spi4 | reset w10ms cA22F811CAF
#include "GUI.h"
#define LCD_WRITE_A0(b) _Write0(b)
static void _Write0(U8 b) { GPIO_PinOutClear(gpioPortD, LCD_A0_PIN); USART_SpiTransfer(USART1, b); }
static void _InitController(void) { CMU_ClockEnable(cmuClock_USART1, true); USART_InitSync(USART1, &init); GPIO_PinModeSet(gpioPortD, LCD_RES_PIN, gpioModePushPull, 0); GUI_X_Delay(1); GPIO_PinOutSet(gpioPortD, LCD_RES_PIN); GUI_X_Delay(10);
  LCD_WRITE_A0(0xA2); LCD_WRITE_A0(0x2F); LCD_WRITE_A0(0x81); LCD_WRITE_A0(0x1C); LCD_WRITE_A0(0xAF); }
void LCD_X_Config(void) { GUI_DEVICE_CreateAndLink(GUIDRV_SPAGE_1C0, GUICC_1, 0, 0); LCD_SetSizeEx(0, 128, 64); }
int LCD_X_DisplayDriver(unsigned layer, unsigned Cmd, void *p) { switch (Cmd) { case LCD_X_INITCONTROLLER: _InitController(); return 0; } return -1; }
