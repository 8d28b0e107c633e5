// want: hx8347 8080-16 | w50ms c0000001B d001B c0019 d0001 c001F d00D0 c0017 d0005 c0028 d003C c0016 d0008
#define LCD_REG (*(volatile uint16_t*)0x60000000)
#define LCD_RAM (*(volatile uint16_t*)0x60020000)
static void wr(uint16_t r,uint16_t v){ LCD_REG=r; LCD_RAM=v; }
static uint16_t rd(uint16_t r){ LCD_REG=r; return LCD_RAM; }
static void ili_init(void){ wr(3,0x1030); wr(7,0x133); }
static void himax_init(void){ wr(0x1B,0x1B); wr(0x19,0x01); wr(0x1F,0xD0); wr(0x17,0x05); wr(0x28,0x3C); }
static const struct { uint16_t id; void (*init)(void); } panels[]={{0x9325,ili_init},{0x47,himax_init}};
void LCD_Init(void){ delay_ms(50); uint16_t id=rd(0);
 for(int i=0;i<2;i++) if(panels[i].id==id) panels[i].init();
 wr(0x16,8); }
