// want: st7528 i2c | c4864AB258111532FAF
#include <linux/i2c.h>
static int ops(struct i2c_client *client, const u8 *p, int n) { u8 buf[16]; struct i2c_msg msg = { .addr = client->addr, .flags = 0, .len = n + 1, .buf = buf };
  buf[0] = 0; memcpy(&buf[1], p, n); return i2c_transfer(client->adapter, &msg, 1) == 1 ? 0 : -EIO; }
static int glass_probe(struct i2c_client *client) { static const u8 a[] = { 0x48, 0x64, 0xAB, 0x25, 0x81, 0x11, 0x53, 0x2F, 0xAF }; int ret;
  if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C)) return -ENODEV;
  i2c_set_clientdata(client, priv); ret = ops(client, a, sizeof(a)); if (ret) goto fail; return 0; fail: kfree(priv); return ret; }
