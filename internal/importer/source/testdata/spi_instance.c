// want: st7565 spi4 | reset w10ms cA2A0C82581202FAFB01000 d00*128
static const uint8_t seq[]={0xA2,0xA0,0xC8,0x25,0x81,0x20,0x2F,0xAF};
static void wb(uint8_t b,uint8_t mode){ LCD_DC=mode; DL_SPI_transmitData8(SPI_LCD_INST,b); }
void lcd_init(void){
  LCD_RST=0; delay_ms(10); LCD_RST=1; delay_ms(10);
  for(int i=0;i<8;i++) wb(seq[i],0);
  wb(0xB0,0); wb(0x10,0); wb(0x00,0);
  for(int i=0;i<128;i++) wb(0,1);
}
