// want: st7565 spi4 | reset w10ms cA2A0C82581202FAF
static const uint8_t seq[]={0xA2,0xA0,0xC8,0x25,0x81,0x20,0x2F,0xAF};
void lcd_cmd(uint8_t c){ LCD_A0=0; SPI_I2S_SendData(SPI1,c); }

void lcd_init(void){
  DrvGPIO_ClrBit(E_GPD,12); delay_ms(10); DrvGPIO_SetBit(E_GPD,12); delay_ms(10);
  for(int i=0;i<8;i++) lcd_cmd(seq[i]);
}
