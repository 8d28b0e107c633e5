// want: st7528 i2c | c4880AB278129572FAFA6
void lcd_init(void) {
  uint8_t init[] = { 0x00, 0x48, 0x80, 0xAB, 0x27, 0x81, 0x29, 0x57, 0x2F, 0xAF };
  HAL_I2C_Master_Transmit(&hi2c1, 0x3D << 1, init, sizeof(init), 100);
  uint8_t c = 0xA6;
  HAL_I2C_Mem_Write(&hi2c1, 0x7A, 0x00, 1, &c, 1, 100);
}
