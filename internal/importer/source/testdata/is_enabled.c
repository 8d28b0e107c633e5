// want: hx8347 8080-16 | c001B d001B c0019 d0001 c001F d00D0 c0017 d0005 c0028 d003C
#define LCD_REG (*(volatile uint16_t*)0x60000000)
#define LCD_RAM (*(volatile uint16_t*)0x60020000)
static void wr(uint16_t r,uint16_t v){ LCD_REG=r; LCD_RAM=v; }
int hx8347_init(void){ wr(0x1B,0x1B); wr(0x19,0x01); wr(0x1F,0xD0); wr(0x17,0x05); wr(0x28,0x3C);
 if(IS_ENABLED(CONFIG_HX8347_INVERT)) wr(1,2);
 return 0; }
