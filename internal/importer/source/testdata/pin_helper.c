// want: st7565 spi4 | cA2 c25 c811C c2F cAF cB0 d55
#define REG32(a) (*(volatile uint32_t *)(a))
#define BANK 0x48000018
enum { GLASS_SCK = 1, GLASS_MOSI, GLASS_A0 };

static void drive_pin(uint32_t bank, int number, int up) { REG32(bank) = 1u << (up ? number : number + 16); }
static void clock_out(uint8_t b) {
    for (int i = 0; i < 8; i++, b <<= 1) {
        drive_pin(BANK, GLASS_SCK, 0);
        drive_pin(BANK, GLASS_MOSI, b >> 7);
        drive_pin(BANK, GLASS_SCK, 1);
    }
}
void glass_init(void) {
    drive_pin(BANK, GLASS_A0, 0);
    clock_out(0xA2); clock_out(0x25); clock_out(0x81); clock_out(0x1C); clock_out(0x2F); clock_out(0xAF); clock_out(0xB0);
    drive_pin(BANK, GLASS_A0, 1);
    clock_out(0x55);
}
