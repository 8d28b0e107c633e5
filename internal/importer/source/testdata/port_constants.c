// want: st7565 8080-8 | cA2 c2F cAF d55
void lcd_init(void) {
    P0 = 0xFF;
    A0 = 0;
    P0 = 0xA2; WR = 0; WR = 1;
    WR = 0; P0 = 0x2F; WR = 1;
    P0 = 0xAF; WR = 0; WR = 1;
    P0 = 0xFF; RD = 0; RD = 1;
    A0 = 1;
    P0 = 0x55; WR = 0; WR = 1;
}
