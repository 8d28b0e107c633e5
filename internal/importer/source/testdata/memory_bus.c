// want: hx8347 8080-16 | c0019 d0001 c001F d00D0 c0028 d003C c0022 dF800 dF800
#define LCD_REG (*((volatile unsigned short *) 0x60000000))
#define LCD_RAM (*((volatile unsigned short *) 0x60020000))
static __inline void wr(u8 r, u16 v) { LCD_REG = r; LCD_RAM = v; }
void LCD_Init(void) {
    RCC_AHBPeriphClockCmd(RCC_AHBPeriph_FSMC, ENABLE);
    wr(0x19, 1); wr(0x1F, 0xD0); wr(0x28, 0x3C);
    LCD_REG = 0x22;
    LCD_RAM = 0xF800; LCD_RAM = 0xF800;
}
