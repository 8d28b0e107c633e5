// want: st7565 spi4 | cA2A0C82581202FAFB0 d00*4
typedef struct { void (*cmd_data_gpio_write)(uint8_t); void (*spi_write_cmd)(uint8_t *, uint16_t); } st7565_t;
static st7565_t *h;
static void put(uint8_t b, uint8_t dc) { h->cmd_data_gpio_write(dc); h->spi_write_cmd(&b, 1); }
#define cmd(c) put(c, 0)
void st7565_init(st7565_t *p) { h = p;
  cmd(0xA2); cmd(0xA0); cmd(0xC8); cmd(0x25); cmd(0x81); cmd(0x20); cmd(0x2F); cmd(0xAF);
  cmd(0xB0); for (int i = 0; i < 4; i++) put(0x00, 1);
}
