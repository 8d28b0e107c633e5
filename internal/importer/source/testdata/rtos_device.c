// want: hx8347 spi4 | reset w20ms cEA d00 c19 d01 c1F dD0 c28 d3C
#define LCD_DC_PIN GET_PIN(B, 4)
#define LCD_RES_PIN GET_PIN(B, 6)
static struct rt_spi_device *bus; static struct rt_device lcd;
rt_inline void reg(rt_uint8_t r, rt_uint8_t v) { rt_pin_write(LCD_DC_PIN, PIN_LOW); rt_spi_send(bus, &r, 1); rt_pin_write(LCD_DC_PIN, PIN_HIGH); rt_spi_transfer(bus, &v, RT_NULL, 1); }
static int rt_hw_lcd_init(void) {
  rt_hw_spi_device_attach("spi3", "spi30", GPIOD, GPIO_PIN_7); bus = (struct rt_spi_device *)rt_device_find("spi30");
  rt_pin_write(LCD_RES_PIN, PIN_LOW); rt_thread_mdelay(10); rt_pin_write(LCD_RES_PIN, PIN_HIGH); rt_thread_mdelay(20);
  reg(0xEA, 0); reg(0x19, 1); reg(0x1F, 0xD0); reg(0x28, 0x3C);
  rt_memset(&lcd, 0, sizeof lcd); lcd.type = RT_Device_Class_Graphic; rt_device_register(&lcd, "lcd", RT_DEVICE_FLAG_RDWR); rt_kprintf("ok"); rtgui_graphic_set_device(&lcd);
  return RT_EOK;
}
INIT_DEVICE_EXPORT(rt_hw_lcd_init);
