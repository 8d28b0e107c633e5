// want: hx8347 8080-16 | c001B d001B c0019 d0001 c001F d00D0 c0017 d0005 c0028 d003C c0022 dFFFF*4
static void pmp(unsigned d){ while(PMMODE&0x8000); PMDIN=d; }
static void wr(unsigned r,unsigned v){ PMADDR=0; pmp(r); PMADDR=1; pmp(v); }
void TFT_Init(void){ wr(0x1B,0x1B); wr(0x19,0x01); wr(0x1F,0xD0); wr(0x17,0x05); wr(0x28,0x3C);
 PMADDR=0; pmp(0x22); PMADDR=1; for(int i=0;i<4;i++) pmp(0xFFFF); }
