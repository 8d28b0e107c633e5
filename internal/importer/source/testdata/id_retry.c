// want: hx8347 8080-16 | c0000001B d001B c0019 d0001 c001F d00D0 c0017 d0005 c0028 d003C
#define LCD_REG (*(volatile uint16_t*)0x60000000)
#define LCD_RAM (*(volatile uint16_t*)0x60020000)
static void wr(uint16_t r,uint16_t v){ LCD_REG=r; LCD_RAM=v; }
static uint16_t rd(uint16_t r){ LCD_REG=r; return LCD_RAM; }
void LCD_WR_REG(uint16_t r){ LCD_REG=r; }
void LCD_Init(void){ uint16_t id=rd(0);
 if(id==0xFFFF||id==0x9300){ LCD_WR_REG(0xD3); id=LCD_RAM; }
 if(id==0x9325){ wr(1,0x100); wr(2,0x700); wr(3,0x1030); wr(7,0x133); }
 else if(id==0x4747){ wr(0x1B,0x1B); wr(0x19,0x01); wr(0x1F,0xD0); wr(0x17,0x05); wr(0x28,0x3C); }
}
