// want: hx8347 8080-16 | c0016 d0008 c0019 d0001 c001F d00D0 c0017 d0005 c0028 d003C
uint16_t chip;
void r(uint16_t c, uint16_t v) { LCD_REG = c; LCD_DATA = v; }
void power() { r(0x19, 1); r(0x1F, 0xD0); r(0x17, 5); r(0x28, 0x3C); }
void begin(uint16_t id = 0x9325) {
  switch (chip = id) {
  case 0x9325: r(3, 0x1030); break;
  case 0x4747: r(0x16, 8); power(); break;
  case 0x9595: power(); break;
  }
}
