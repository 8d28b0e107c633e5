// want: st7586 8080-8 | reset w120ms c11C0 d2A01 cC3 d02 c29
#include <stdint.h>
#define F_CPU 16000000UL
#define MS(x) ((x) * 1000)
typedef enum { COMMAND, PARAMETER } kind_t;
static void hold(uint32_t t) { while (t--) _delay_us(1); }
static uint8_t reverse(uint8_t b) { b = (b & 0xF0) >> 4 | (b & 0x0F) << 4; b = (b & 0xCC) >> 2 | (b & 0x33) << 2; return (b & 0xAA) >> 1 | (b & 0x55) << 1; }
static void lcd_write(kind_t k, uint8_t b) { PORTD = k == COMMAND ? PORTD & ~_BV(LCD_A0) : PORTD | _BV(LCD_A0); PORTA = reverse(b); PORTD &= ~_BV(LCD_WR); PORTD |= _BV(LCD_WR); }
void lcd_init(void) { float v = 15.52; uint16_t vop = (uint16_t)((v - 3.6) / 0.04 + 0.5);
  bitClear(PORTD, LCD_RST); hold(MS(1)); bitSet(PORTD, LCD_RST); hold(MS(120));
  lcd_write(COMMAND, 0x11); lcd_write(COMMAND, 0xC0); lcd_write(PARAMETER, vop); lcd_write(PARAMETER, vop >> 8); lcd_write(COMMAND, 0xC3); lcd_write(PARAMETER, 2); lcd_write(COMMAND, 0x29); }
