// want: st7586 spi4 | c11 cC3 d03 cC0 d2A01 c29
lcd_raw(0x11, 1);
lcd_raw(0xC3, 1); lcd_raw(0x03, 0);
lcd_raw(0xC0, 1); lcd_raw(0x2A, 0); lcd_raw(0x01, 0);
lcd_raw(0x29, 1);
