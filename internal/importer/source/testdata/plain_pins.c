// want: st7528 i2c | reset w10ms c4864AB258111532FAF
unsigned char SDA, SCL, RST;
static void hold(unsigned ms) { while (ms--) for (int turn = 0; turn < 300; turn++) {} }
static void tick(void) { SCL = 0; SCL = 1; SCL = 0; }
static void i2c_byte(unsigned char b) {
  for (unsigned char mask = 0x80; mask; mask >>= 1) { if (b & mask) SDA = 1; else SDA = 0; tick(); }
  SCL = 1;
  while (SDA == 1) { SCL = 0; SCL = 1; }
  SCL = 0;
}
static void i2c_begin(void) { SCL = 1; SDA = 1; SDA = 0; SCL = 0; }
static void i2c_end(void) { SDA = 0; SCL = 1; SDA = 1; }
void glass_init(void) {
  static const unsigned char all[] = { 0x7E, 0x00, 0x48, 0x64, 0xAB, 0x25, 0x81, 0x11, 0x53, 0x2F, 0xAF };
  RST = 0; hold(2); RST = 1; hold(10);
  i2c_begin(); for (int i = 0; i < sizeof all; i++) i2c_byte(all[i]); i2c_end();
}
