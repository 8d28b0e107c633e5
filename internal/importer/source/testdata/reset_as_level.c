// want: st7565 spi4 | reset w5ms cA22FAFB0 d55
#include "stm8l15x.h"
#define LCD_A0(x) GPIO_WriteBit(GPIOB,GPIO_Pin_2,(BitAction)(x))
#define LCD_RST(x) GPIO_WriteBit(GPIOB,GPIO_Pin_3,(BitAction)(x))
#define LCD_CS(x) GPIO_WriteBit(GPIOB,GPIO_Pin_4,(BitAction)(x))
void wr(u8 d,u8 a){ LCD_A0(a); LCD_CS(RESET); SPI_SendData(SPI1,d); LCD_CS(SET); }
void LCD_Init(void){
  LCD_RST(RESET); delay_ms(2); LCD_RST(SET); delay_ms(5);
  wr(0xA2,0); wr(0x2F,0); wr(0xAF,0); wr(0xB0,0); wr(0x55,1);
}
