// want: hx8347 spi3 | reset w20ms c1B d1B c19 d01 c1F dD0 c17 d05 c28 d3C
#define LCD_RESET_GPIO 12
static void hx_write(u8 reg, u8 val) { u8 i[2] = { 0x70, reg }, d[2] = { 0x72, val }; spi_write(spidev, i, 2); spi_write(spidev, d, 2); }
static void init_panel(void) {
 hx_write(0x1B,0x1B); hx_write(0x19,1); hx_write(0x1F,0xD0); hx_write(0x17,5); hx_write(0x28,0x3C);
}
static int hx_panel_enable(struct omap_dss_device *dssdev) {
 gpio_set_value(LCD_RESET_GPIO, 0); msleep(2); gpio_set_value(LCD_RESET_GPIO, 1); msleep(20);
 init_panel(); return 0; }
