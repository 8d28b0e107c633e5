// want: hx8347 8080-16 | w20ms c0019 d0001 c001F d00D0 c0017 d0005 c0028 d003C
void r(uint16_t c, uint16_t v) { LCD_REG = c; LCD_DATA = v; }
void begin(uint16_t id = 0x9325) {
  delay_ms(20);
  if (id == 0x9325) { r(3, 0x1030); r(7, 0x0133); }
  else if (id == 0x7575) { r(0x19, 1); r(0x1F, 0xD0); r(0x17, 5); r(0x28, 0x3C); }
}
