// want: hx8347 spi4 | c1B d1B c19 d01 c1F dD0 c17 d05 c28 d3C c1616 d08
static void tx(uint8_t b){ spi_write(SPI0,b,0,0); }
static void hx_reg(uint8_t a,uint8_t v){ ioport_set_pin_level(LCD_DC,0); tx(a); ioport_set_pin_level(LCD_DC,1); tx(v); }
static uint8_t rd(uint8_t a){ uint16_t v; uint8_t pcs; ioport_set_pin_level(LCD_DC,0); tx(a); ioport_set_pin_level(LCD_DC,1); spi_read(SPI0,&v,&pcs); return v; }
void lcd_init(void){ hx_reg(0x1B,0x1B); hx_reg(0x19,0x01); hx_reg(0x1F,0xD0); hx_reg(0x17,0x05); hx_reg(0x28,0x3C);
 hx_reg(0x16,rd(0x16)|8); }
