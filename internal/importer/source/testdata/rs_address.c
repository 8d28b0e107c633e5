// want: hx8347 8080-16 | c001B d001B c0019 d0001 c001F d00D0 c0017 d0005 c0028 d003C
#define LCD_RS_ADDR 0x60000000
#define LCD_DATA_ADDR 0x60010000
void SendCmd(unsigned short c) { *((volatile unsigned short*)LCD_RS_ADDR) = c; }
void SendData(unsigned short v) { *((volatile unsigned short*)LCD_DATA_ADDR) = v; }
void reg(int r, int v) { SendCmd(r); SendData(v); }
void lcd_init(void) {
 reg(0x1B,0x1B); reg(0x19,1); reg(0x1F,0xD0); reg(0x17,5); reg(0x28,0x3C);
}
