// want: hx8347 8080-16 | c0019 d0001 c001F d00D0 c0017 d0005 c0028 d003C c0022 dF81F
static void bus(uint8_t upper, uint8_t lower) { PORTA = upper; PORTC = lower; LCD_WR = 0; LCD_WR = 1; }
static void pair(uint8_t r, uint16_t v) { LCD_RS = 0; bus(0, r); LCD_RS = 1; bus(v >> 8, v); }
void init(void) { pair(0x19, 1); pair(0x1F, 0xD0); pair(0x17, 5); pair(0x28, 0x3C); pair(0x22, 0xF81F); }
