// want: hx8347 spi3 | c1B d1B c19 d01 c1F dD0 c17 d05 c28 d3C c22 dF800*4
#define LCD_CS(x) ((x) ? (LPC_GPIO0->FIOSET = 1 << 6) : (LPC_GPIO0->FIOCLR = 1 << 6))
unsigned char spi_tran(unsigned char b) { LPC_SSP1->DR = b; while (!(LPC_SSP1->SR & 4)); return LPC_SSP1->DR; }
void wr_cmd(unsigned char c) { LCD_CS(0); spi_tran(0x70); spi_tran(0); spi_tran(c); LCD_CS(1); }
void wr_dat(unsigned short d) { LCD_CS(0); spi_tran(0x72); spi_tran(d >> 8); spi_tran(d & 0xFF); LCD_CS(1); }
void wr_reg(unsigned char r, unsigned short v) { wr_cmd(r); wr_dat(v); }
void GLCD_Init(void) {
 wr_reg(0x1B,0x1B); wr_reg(0x19,1); wr_reg(0x1F,0xD0); wr_reg(0x17,5); wr_reg(0x28,0x3C);
 wr_cmd(0x22); LCD_CS(0); spi_tran(0x72); for (int i = 0; i < 4; i++) { spi_tran(0xF8); spi_tran(0); } LCD_CS(1); }
