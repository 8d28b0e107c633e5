// want: hx8347 8080-16 | c0019 d0001 c001F d00D0 c0017 d0005 c0028 d003C
void Glass::tftInit() {
  step_t init_steps[] = {
    {BEGIN_WRITE, 0},
    {WRITE_COMMAND_8, 0x19}, {WRITE_DATA_8, 0x01}, {WRITE_COMMAND_8, 0x1F}, {WRITE_DATA_8, 0xD0},
    {WRITE_COMMAND_8, 0x17}, {WRITE_DATA_8, 0x05}, {WRITE_COMMAND_8, 0x28}, {WRITE_DATA_8, 0x3C},
    {END_WRITE, 0},
  };
  _bus->batchOperation(init_steps, 10);
  if (_ips) _bus->writeC8D8(0x01, 0x02);
}
