// want: st7565 spi4 | cA2 w40us c2C w6ms c2E w10ms c2F w25us cAF
void init() {
    cmd(0xA2); Time_Sleep_MicroSeconds(40);
    cmd(0x2C); board::delay::milli_second(6);
    cmd(0x2E); __delay_cycles(80000);
    cmd(0x2F); k_busy_wait(25);
    cmd(0xAF);
}
