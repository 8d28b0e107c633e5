// want: st7565 spi4 | cA2A0C82581202FAF d55
#define DC (*((volatile uint32_t *)0x40004100))
#define DC_COMMAND 0
#define DC_DATA 0x40
void lcd_send(uint8_t b, uint8_t a0) {
  if (a0) DC = DC_DATA; else DC = DC_COMMAND;
  SSI0_DR_R = b;
}
void lcd_init(void) {
  lcd_send(0xA2, 0); lcd_send(0xA0, 0); lcd_send(0xC8, 0); lcd_send(0x25, 0);
  lcd_send(0x81, 0); lcd_send(0x20, 0); lcd_send(0x2F, 0); lcd_send(0xAF, 0);
  lcd_send(0x55, 1);
}
