// want: hx8347 8080-16 | c0019 d0001 c001F d00D0 c0017 d0005 c0028 d003C
#define REG_COLMOD 0x17U
int32_t panel_init(struct panel *obj)
{
    int32_t rc = 0;
    uint8_t v;
    if (obj == NULL) return -1;
    v = 0x01; rc |= put_regs(&obj->ctx, 0x19, &v, 1);
    v = 0xD0; rc |= put_regs(&obj->ctx, 0x1F, &v, 1);
    v = 0x05; rc |= put_regs(&obj->ctx, REG_COLMOD, &v, 1);
    if (rc != 0) goto out;
    v = 0x3C; rc |= put_regs(&obj->ctx, 0x28, &v, 1);
out:
    return rc;
}
