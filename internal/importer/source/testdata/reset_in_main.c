// want: st7565 spi4 | reset w10ms cA2A0C82581202FAF
static const uint8_t seq[]={0xA2,0xA0,0xC8,0x25,0x81,0x20,0x2F,0xAF};
void lcd_cmd(uint8_t c){ LCD_A0=0; SPI_I2S_SendData(SPI1,c); }
void lcd_hw_init(void){ LCD_RST=0; delay_ms(10); LCD_RST=1; delay_ms(10); }
void lcd_reg_init(void){ for(int i=0;i<8;i++) lcd_cmd(seq[i]); }
int main(void){ HAL_Init(); lcd_hw_init(); lcd_reg_init(); while(1){} }
