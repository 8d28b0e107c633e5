// want: st7565 spi4 | reset w10ms cA2A0C82581202FAF
static const uint8_t seq[]={0xA2,0xA0,0xC8,0x25,0x81,0x20,0x2F,0xAF};
void LCD_W_D0(uint8_t b){ GPIO_WriteBit(GPIOB,GPIO_Pin_12,(BitAction)b); }
void LCD_W_D1(uint8_t b){ GPIO_WriteBit(GPIOB,GPIO_Pin_13,(BitAction)b); }
void LCD_WriteCommand(uint8_t c){ LCD_DC=0; for(int i=0;i<8;i++){ LCD_W_D1(!!(c&(0x80>>i))); LCD_W_D0(1); LCD_W_D0(0); } }
void lcd_init(void){
  LCD_W_D0(0); LCD_W_D1(1);
  LCD_RST=0; delay_ms(10); LCD_RST=1; delay_ms(10);
  for(int i=0;i<8;i++) LCD_WriteCommand(seq[i]);
}
