// want: st7565 spi4 | reset w10ms cA2A0C82581202FAFB01000 d00*128
static const uint8_t seq[]={0xA2,0xA0,0xC8,0x25,0x81,0x20,0x2F,0xAF};
void lcd_cmd(uint8_t c){ LCD_A0=0; SPI_I2S_SendData(SPI1,c); }
static uint8_t fb[128];
static void DMA_Tx(u8 *p,u16 n){ DMA_InitTypeDef d;
  d.DMA_PeripheralBaseAddr=(u32)&SPI1->DR; d.DMA_MemoryBaseAddr=(u32)p; d.DMA_DIR=DMA_DIR_PeripheralDST;
  d.DMA_BufferSize=n; d.DMA_MemoryInc=DMA_MemoryInc_Enable; DMA_Init(DMA1_Channel3,&d);
  DMA_Cmd(DMA1_Channel3,ENABLE); while(!DMA_GetFlagStatus(DMA1_FLAG_TC3)); }
void lcd_init(void){
  LCD_RST=0; delay_ms(10); LCD_RST=1; delay_ms(10);
  for(int i=0;i<8;i++) lcd_cmd(seq[i]);
  lcd_cmd(0xB0); lcd_cmd(0x10); lcd_cmd(0x00);
  LCD_A0=1; DMA_Tx(fb,128);
}
