// want: hx8238 spi3 | c0001 d6300 c0002 d0200 c0003 d6364 c0017 d2212
#define SCK_H  GPIOB->BSRR = (1 << 3)
#define SCK_L  GPIOB->BRR = (1 << 3)
static void shift(uint32_t frame) {
    GPIOB->ODR &= ~(1 << 6);
    for (int i = 23; i >= 0; --i) {
        SCK_L;
        if (frame >> i & 1) GPIOB->ODR |= 1 << 5; else GPIOB->ODR &= ~(1 << 5);
        SCK_H;
    }
    GPIOB->ODR |= 1 << 6;
}
static void poke(uint8_t where, uint16_t what) { shift(0x700000 | where); shift(0x720000 | what); }
void tcon_init(void) { poke(1, 0x6300); poke(2, 0x0200); poke(3, 0x6364); poke(0x17, 0x2212); }
