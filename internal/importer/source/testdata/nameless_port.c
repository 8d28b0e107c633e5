// want: st7586 8080-8 | c11 w5ms cC0 d2A01 cC3 d02 c29
void foo(unsigned char x){ P2_0 = 0; P0 = x; P2_1 = 0; P2_1 = 1; }
void bar(unsigned char x){ P2_0 = 1; P0 = x; P2_1 = 0; P2_1 = 1; }
void baz(int n){ while(n--) _delay_us(100); }
void start(){ foo(0x11); baz(50); foo(0xC0); bar(0x2a); bar(1); foo(0xc3); bar(2); foo(0x29); }
