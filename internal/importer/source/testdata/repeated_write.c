// want: hx8347 8080-16 | c001B d001B c0019 d0001 c001F d00D0 c0017 d0005 c0028 d003C c0022 dF800*4
static void __iomem *cmd, *data; static u16 vmem[4] = { 0xF800, 0xF800, 0xF800, 0xF800 };
static void hx_wr(u8 r, u16 v) { iowrite16(r, cmd); iowrite16(v, data); }
static void hx_init(void) { cmd = ioremap(0x30000000, 2); data = ioremap(0x30000002, 2);
 hx_wr(0x1B,0x1B); hx_wr(0x19,1); hx_wr(0x1F,0xD0); hx_wr(0x17,5); hx_wr(0x28,0x3C);
 iowrite16(0x22, cmd); iowrite16_rep(data, vmem, 4); }
