// want: hx8347 8080-16 | c001B d001C c0019 d0001 c001F d0088 w5ms c001F d00D0 c0017 d0005 c0028 d003C
put_reg(0x1B, 0x1C);
put_reg(0x0019, 0X01);
put_reg(0x1F, 0x88); mdelay(5);
put_reg(0x1F, 0xD0);
put_reg(0x17, 0x05);
put_reg(0x28, 0x3C);
