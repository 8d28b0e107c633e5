// want: hx8347 8080-16 | c00EA d0000 c0019 d0001 c001F d00D0 c0028 d003C c0022 dFFFFFFFFFFFF
#include "stm32f10x.h"
#define Bank1_LCD_D ((uint32_t)0x60020000)
#define Bank1_LCD_C ((uint32_t)0x60000000)
void pair(unsigned int i, unsigned int v) { *(__IO uint16_t *)(Bank1_LCD_C) = i; *(__IO uint16_t *)(Bank1_LCD_D) = v; }
void LCD_Init(void) { pair(0xEA, 0); pair(0x19, 1); pair(0x1F, 0xD0); pair(0x28, 0x3C);
  *(__IO uint16_t *)(Bank1_LCD_C) = 34; for (int i = 0; i < 3; i++) *(__IO uint16_t *)(Bank1_LCD_D) = 0xFFFF; }
