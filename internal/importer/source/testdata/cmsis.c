// want: st7586 spi4 | reset w4ms c11 cC3 d02 c29
static void shift(uint8_t b) { SPI1->DR = b; while (SPI1->SR & SPI_SR_BSY) {} }
static void order(uint8_t b) { GPIOA->BSRR = GPIO_BSRR_BR3; shift(b); }
static void value(uint8_t b) { GPIOA->BSRR = GPIO_BSRR_BS3; shift(b); }
void glass_init(void) {
    GPIOA->BSRR = GPIO_BSRR_BR2; delay_ms(1); GPIOA->BSRR = GPIO_BSRR_BS2;
    delay_ms(4);
    MODIFY_REG(GPIOA->CRL, 0xF0, 0x30);
    order(0x11); order(0xC3); value(2); order(0x29);
}
