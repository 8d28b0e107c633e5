// want: st7565 8080-8 | reset w10ms cA22F811CAFB0 d0000 cB1
#include <reg52.h>
sbit RS = P2^0; sbit WRB = P2^1; sbit RES = P2^2;
void one(unsigned char c) { P0 = c; RS = 0; WRB = 0; WRB = 1; }
void two(unsigned char c) { P0 = c; RS = 1; WRB = 0; WRB = 1; }
void init(void) { P0 = 0xFF; P2 = 0xFF; RES = 0; delay_ms(1); RES = 1; delay_ms(10); one(0xA2); one(0x2F); one(0x81); one(0x1C); one(0xAF); one(0xB0); two(0); two(0); one(0xB1); }
