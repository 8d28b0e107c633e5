// want: st7565 spi4 | reset w10ms cA22F811CAF
#include <avr/io.h>
#include "settings.h"
static uint8_t x, y; static FILE out = FDEV_SETUP_STREAM(put, NULL, _FDEV_SETUP_WRITE);
static void lcd_cmd(uint8_t c) { PORTB &= ~(1 << LCD_A0); SPDR = c; while (!(SPSR & 0x80)); }
void lcd_set_backlight(uint8_t v) { OCR0A = v; }
void lcd_led(uint8_t r, uint8_t g) { PORTD = (PORTD & 0xFC) | r | g << 1; }
void uart_putc(char c) { while (!(UCSR0A & 32)); UDR0 = c; }
void uart_puts(const char *s) { while (*s) uart_putc(*s++); }
void dbg(uint8_t v) { UDR0 = v; }
void lcd_init(void) { uint8_t sreg = SREG; cli(); uart_puts("lcd"); TCCR0A = 0x83; PRR &= ~(1 << PRSPI); power_spi_enable();
  PORTB &= ~(1 << LCD_RST); _delay_ms(1); PORTB |= (1 << LCD_RST); _delay_ms(10);
  lcd_cmd(0xA2); lcd_cmd(0x2F); dbg(3); lcd_cmd(0x81); lcd_cmd(0x1C); lcd_cmd(0xAF); lcd_set_backlight(200); lcd_led(1, 0); uart_putc('k'); stdout = &out; SREG = sreg; }
