// want: st7565 spi4 | cA2A0C8252FAF
#define PIN_DC 20
#define PIN_RST 21
static void cmd(uint8_t c) { gpio_put(PIN_DC, 0); spi_write_blocking(spi0, &c, 1); }
typedef struct { uint8_t cmd; const uint8_t *data; uint8_t n; } step_t;
static const step_t v[] = { {0xA2,NULL,0}, {0xA0,NULL,0}, {0xC8,NULL,0}, {0x25,NULL,0}, {0x2F,NULL,0}, {0xAF,NULL,0} };
void lcd_init(void) { for (int i = 0; i < sizeof(v) / sizeof(step_t); i++) cmd(v[i].cmd); }
