// want: st7565 spi4 | reset w10ms cE2 w20ms cA2 cA1 c25 c811C c2F cAF cB0 d0000 cB1 d0000
#include <reg52.h>
#define uchar unsigned char
#define uint unsigned int
sbit RES = P1^5;
sbit A0  = P1^4;
sbit K1  = P1^3;
sbit K2  = P1^2;
sbit CS1 = P1^1;
uchar code start[] = { 0xa2, 0xa1, 0x25, 0x81, 0x1c, 0x2f, 0xaf };

void pause(uint t) { uint j; while (t--) for (j = 0; j < 120; j++); }

void f1(uchar b)
{
    uchar i;
    CS1 = 0; A0 = 0;
    for (i = 0; i < 8; i++) { K1 = 0; if (b & 0x80) K2 = 1; else K2 = 0; K1 = 1; b <<= 1; }
    CS1 = 1;
}

void f2(uchar b)
{
    uchar i;
    CS1 = 0; A0 = 1;
    for (i = 0; i < 8; i++) { K1 = 0; b <<= 1; K2 = CY; K1 = 1; }
    CS1 = 1;
}

void timer0(void) interrupt 1 using 1 { TH0 = 0x3c; }

void main(void)
{
    uchar n;
    RES = 0; for (n = 0; n < 200; n++); RES = 1;
    for (n = 0; n < 200; n++);
    f1(0xe2); pause(20);
    for (n = 0; n < sizeof(start); n++) f1(start[n]);
    for (n = 0; n < 2; n++) { f1(0xb0 + n); f2(0); f2(0); }
    while (1);
}
