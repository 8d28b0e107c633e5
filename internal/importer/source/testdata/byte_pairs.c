// want: hx8347 8080-8 | c0019 d0001 c001F d00D0 c0017 d0005 c0028 d003C
static void put8(uint8_t b) { PORTD = b; LCD_WR = 0; LCD_WR = 1; }
static void put16(uint16_t w) { put8(w >> 8); put8(w); }
static void write_register(uint16_t r, uint16_t v) { LCD_RS = 0; put16(r); LCD_RS = 1; put16(v); }
void init(void) { write_register(0x19, 1); write_register(0x1F, 0xD0); write_register(0x17, 5); write_register(0x28, 0x3C); }
