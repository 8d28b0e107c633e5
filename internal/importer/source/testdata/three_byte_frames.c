// want: hx8347 spi3 | c1B d1B c19 d01 c1F dD0 c17 d05 c28 d3C c22 dF800*4
static void tx(uint8_t *d,int n){ HAL_SPI_Transmit(&hspi1,d,n,10); }
#define CS(x) HAL_GPIO_WritePin(GPIOA,LCD_CS_Pin,x)
static void wr_cmd(uint8_t c){ uint8_t d[3]={0x70,0,c}; CS(0); tx(d,3); CS(1); }
static void wr_dat(uint16_t c){ uint8_t d[3]={0x72,c>>8,c}; CS(0); tx(d,3); CS(1); }
static void wr(uint8_t r,uint16_t v){ wr_cmd(r); wr_dat(v); }
void GLCD_Initialize(void){ uint8_t s=0x72,px[2]={0xF8,0}; wr(0x1B,0x1B); wr(0x19,0x01); wr(0x1F,0xD0); wr(0x17,0x05); wr(0x28,0x3C);
 wr_cmd(0x22); CS(0); tx(&s,1); for(int i=0;i<4;i++) tx(px,2); CS(1); }
