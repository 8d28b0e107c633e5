// want: hx8347 spi4 | reset w10ms cEA d00 c19 d01 w5ms c1F dD0 c28 d3C
enum kind { REGISTER, PAUSE, DONE };
struct step { enum kind kind; union { struct { uint8_t reg, val; }; uint16_t ms; }; };
static const struct step steps[] = { [0] = { REGISTER, { { 0xEA, 0 } } }, { .kind = REGISTER, .reg = 0x19, .val = 1 }, { .kind = PAUSE, .ms = 5 }, { REGISTER, .reg = 0x1F, .val = 0xD0 }, { .kind = REGISTER, .reg = 0x28, 0x3C }, { DONE } };
static void reg(uint8_t r, uint8_t v) { gpio_put(PIN_DC, 0); spi_write_blocking(spi0, &r, 1); gpio_put(PIN_DC, 1); spi_write_blocking(spi0, &v, 1); }
void glass_init(void) { spi_init(spi0, 8000000); spi_set_format(spi0, 8, SPI_CPOL_1, SPI_CPHA_1, SPI_MSB_FIRST); gpio_set_function(PIN_SCK, GPIO_FUNC_SPI); bi_decl(bi_1pin_with_name(PIN_CS, "CS"));
  gpio_init(PIN_RST); gpio_set_dir(PIN_RST, GPIO_OUT); gpio_put(PIN_RST, 0); sleep_ms(1); gpio_put(PIN_RST, 1); sleep_ms(10);
  dma_channel_config c = dma_channel_get_default_config(ch); channel_config_set_transfer_data_size(&c, DMA_SIZE_8); channel_config_set_dreq(&c, spi_get_dreq(spi0, true));
  for (const struct step *s = steps; s->kind != DONE; ++s) switch (s->kind) { case REGISTER: reg(s->reg, s->val); break; case PAUSE: sleep_ms(s->ms); break; default: break; } }
