// want: st7565 spi4 | cE2A22F811CAFA0C0A6
void op(uint8_t c) { A0 = 0; SPDR = c; }
void lcd_init(void) {
  op(0xE2);
#if defined(PANEL_WIDE)
  op(0xA2); op(0x2F); op(0x81); op(0x1C); op(0xAF);
#else
#error "choose a panel"
#endif
  op(0xA0); op(0xC0); op(0xA6);
}
