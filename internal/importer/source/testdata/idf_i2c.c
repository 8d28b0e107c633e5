// want: st7528 i2c | c4864AB258111532FAF
#include "driver/i2c.h"
static esp_err_t ops(const uint8_t *p, size_t n) { i2c_cmd_handle_t cmd = i2c_cmd_link_create(); i2c_master_start(cmd);
  i2c_master_write_byte(cmd, (0x3F << 1) | I2C_MASTER_WRITE, true); i2c_master_write_byte(cmd, 0x00, true);
  for (size_t i = 0; i < n; i++) i2c_master_write_byte(cmd, p[i], ACK_CHECK_EN);
  i2c_master_stop(cmd); esp_err_t r = i2c_master_cmd_begin(I2C_NUM_0, cmd, 10 / portTICK_PERIOD_MS); i2c_cmd_link_delete(cmd); return r; }
void glass_init(void) { i2c_param_config(I2C_NUM_0, &conf); i2c_driver_install(I2C_NUM_0, I2C_MODE_MASTER, 0, 0, 0);
  ops((const uint8_t[]){0x48, 0x64, 0xAB, 0x25}, 4); ops((const uint8_t[]){0x81, 0x11, 0x53, 0x2F, 0xAF}, 5); }
