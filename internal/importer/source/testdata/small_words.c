// want: hx8347 spi4 | c1B d1B c19 d01 c1F dD0 c17 d05 c28 d3C c22 dF800*120
static void sw(const void *d,size_t n){ nrf_drv_spi_transfer(&spi,d,n,NULL,0); }
static void wr(uint8_t r,uint8_t v){ nrf_gpio_pin_clear(HX_DC_PIN); sw(&r,1); nrf_gpio_pin_set(HX_DC_PIN); sw(&v,1); }
void hx8347_init(void){ uint8_t c=0x22; uint16_t b[120]; wr(0x1B,0x1B); wr(0x19,0x01); wr(0x1F,0xD0); wr(0x17,0x05); wr(0x28,0x3C);
 for(int i=0;i<120;i++) b[i]=0x00F8;
 nrf_gpio_pin_clear(HX_DC_PIN); sw(&c,1); nrf_gpio_pin_set(HX_DC_PIN); sw(b,240); }
