// want: hx8347 spi4 | c1B d1B c19 d01 c1F dD0 c17 d05 c28 d3C c22 dF800
static void tx(int dc,const void *p,int n){ spi_transaction_t t={.length=n*8,.tx_buffer=p}; gpio_set_level(PIN_DC,dc); spi_device_polling_transmit(spi,&t); }
static void wr(uint8_t r,uint8_t v){ tx(0,&r,1); tx(1,&v,1); }
void lcd_init(void){ wr(0x1B,0x1B); wr(0x19,0x01); wr(0x1F,0xD0); wr(0x17,0x05); wr(0x28,0x3C);
 uint8_t c=0x22; uint16_t px=SPI_SWAP_DATA_TX(0xF800,16); tx(0,&c,1); tx(1,&px,2); }
