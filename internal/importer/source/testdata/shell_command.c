// want: hx8238 spi3 | c0001 d6300 c0002 d0200 c0003 d6364 c000A d4008
#define WORD_AT(a) (*(volatile unsigned *)(a))
#define GPSR0 WORD_AT(0x40E00018)
#define GPDR0 WORD_AT(0x40E0000C)
#define GPIO_CLR WORD_AT(0x40E00024)
#define SPI_FRAME 3
#define SPI_CLK 4
#define SPI_DATA 5

static void frame(unsigned bits) {
    GPIO_CLR = 1 << SPI_FRAME;
    for (unsigned m = 1 << 23; m; m >>= 1) {
        GPIO_CLR = 1 << SPI_CLK;
        if (bits & m) GPSR0 = 1 << SPI_DATA; else GPIO_CLR = 1 << SPI_DATA;
        GPSR0 = 1 << SPI_CLK;
    }
    GPSR0 = 1 << SPI_FRAME;
}
static void poke(unsigned at, unsigned what) { frame(0x700000 | at); frame(0x720000 | what); }

int do_glass(int argc, char **argv) {
    if (argc == 3) {
        poke(number(argv[1]), number(argv[2]));
    } else if (argc == 1) {
        GPDR0 = 0x38;
        poke(1, 0x6300); poke(2, 0x0200); poke(3, 0x6364); poke(10, 0x4008);
    } else {
        puts("glass [register value]");
    }
    return 0;
}
