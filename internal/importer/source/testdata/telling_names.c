// want: st7586 spi4 | reset w120ms cD7 d9F cE0 d00 cE311C0 d2A01 cC3 d02 c3A d02 c2A d00300000 c2C d55 c29
#include "b.h"
static void mode(int m) { digitalWrite(g_cd, m == 1); }
static void put(uint8_t b) { SPI.transfer(b); }
static void op(uint8_t c) { mode(0); put(c); mode(1); }
static void auto_read(bool off) { op(0xD7); put(0x8F | off << 4); }
static void otp_read(void) { op(0xE0); put(0); op(0xE3); }
static void sleep_mode(bool on) { op(0x10 | !on); }
static void vop_control(int v) { op(0xC0); put(v); put(v >> 8); }
static void bias_select(int v) { op(0xC3); put(v); }
static void enable_ram_interface(int v) { op(0x3A); put(v); }
static void set_data_window(int a, int b) { op(0x2A); put(0); put(a); put(0); put(b); }
static void debug_putc(char c) { op(0x2C); put(c); }
static void backlight_and_display_on(int on) { op(0x28 | on); }
void lcd_init() { RST_LOW; delay_ms(1); RST_HIGH; delay_ms(120); auto_read(true); otp_read(); sleep_mode(false); vop_control(0x12A); bias_select(2); enable_ram_interface(2); set_data_window(0x30, 0); debug_putc(0x55); backlight_and_display_on(1); }
