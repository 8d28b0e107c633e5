// want: st7586 spi4 | c11 cC3 d03 cC0 d2A01 c3A d02 c29
lcd_put(IS_CMD, 0x11);
lcd_put(IS_CMD, 0xC3);
lcd_put(IS_DATA, 0x03);
lcd_put(IS_CMD, 0xC0); lcd_put(IS_DATA, 0x2A); lcd_put(IS_DATA, 0x01);
lcd_put(IS_CMD, 0x3A); lcd_put(IS_DATA, 2);
lcd_put(IS_CMD, 0x29);
