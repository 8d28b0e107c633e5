// want: hx8347 8080-16 | c001B d001B c0019 d0001 c001F d00D0 c0017 d0005 c0028 d003C c0022 dF800*4
static volatile uint16_t *const lcd=(uint16_t*)0x60000000;
static void wr(int r,int v){ lcd[0]=r; lcd[1<<16]=v; }
void lcd_init(void){ wr(0x1B,0x1B); wr(0x19,0x01); wr(0x1F,0xD0); wr(0x17,0x05); wr(0x28,0x3C);
 lcd[0]=0x22; for(int i=0;i<4;i++) lcd[1<<16]=0xF800; }
