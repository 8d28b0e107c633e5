// want: st7565 spi4 | reset w10ms cA2 c2F cAF
static void dawdle(uint32_t turns) { while (turns--) __NOP(); }
void init(void) {
    GPIO_Activate(GLASS_RESET);
    dawdle(50000);
    GPIO_Deactivate(GLASS_RESET);
    dawdle(800000);
    cmd(0xA2); cmd(0x2F); cmd(0xAF);
}
