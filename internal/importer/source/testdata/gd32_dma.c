// want: st7565 spi4 | reset w10ms cA2A0C82581202FAFB01000 d00*128
static const uint8_t seq[]={0xA2,0xA0,0xC8,0x25,0x81,0x20,0x2F,0xAF};
void lcd_cmd(uint8_t c){ LCD_A0=0; SPI_I2S_SendData(SPI1,c); }
static uint8_t fb[128];
static void spi_dma_send(uint8_t *p,uint16_t n){ dma_channel_disable(DMA_CH2);
  dma_memory_address_config(DMA_CH2,(uint32_t)p); dma_transfer_number_config(DMA_CH2,n);
  dma_channel_enable(DMA_CH2); while(!dma_flag_get(DMA_CH2,DMA_FLAG_FTF)); }
void lcd_init(void){
  LCD_RST=0; delay_ms(10); LCD_RST=1; delay_ms(10);
  for(int i=0;i<8;i++) lcd_cmd(seq[i]);
  lcd_cmd(0xB0); lcd_cmd(0x10); lcd_cmd(0x00);
  LCD_A0=1; spi_dma_send(fb,128);
}
