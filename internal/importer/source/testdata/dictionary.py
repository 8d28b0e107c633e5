# want: hx8347 8080-16 | c0019 d0001 c001F d00D0 c0017 d0005 c0028 d003C
regs = {0x19: 0x01, 0x1F: 0xD0, 0x17: 5, 0x28: 0x3C}
for r, v in regs.items():
    self.write_reg(r, v)
