// want: hx8347 spi4 | c1B d1B c19 d01 c1F dD0 c17 d05 c28 d3C c22 dF800*4
static void spi8(uint8_t b){ SPI1->DR=b; while(SPI1->SR&SPI_SR_BSY); }
#define DC(x) HAL_GPIO_WritePin(LCD_DC_GPIO_Port,LCD_DC_Pin,x)
static void wr(uint8_t r,uint8_t v){ DC(0); spi8(r); DC(1); spi8(v); }
void lcd_init(void){ wr(0x1B,0x1B); wr(0x19,0x01); wr(0x1F,0xD0); wr(0x17,0x05); wr(0x28,0x3C);
 DC(0); spi8(0x22); DC(1); SPI1->CR1|=SPI_CR1_DFF;
 for(int i=0;i<4;i++){ while(!(SPI1->SR&SPI_SR_TXE)); SPI1->DR=0xF800; } }
