// want: st7586 spi3 | c11 cC0 d2A01 cC3 d02 c29
static void word9(unsigned v) { while (!(SPI1->SR & SPI_SR_TXE)); SPI1->DR = v; }
static void many(int n, ...) {
    va_list ap;
    va_start(ap, n);
    word9(va_arg(ap, int));
    while (--n) word9(0x100 | va_arg(ap, int));
    va_end(ap);
}
void glass_init(void) { many(1, 0x11); many(3, 0xC0, 0x2A, 1); many(2, 0xC3, 2); many(1, 0x29); }
