// want: hx8347 8080-16 | reset c0019 d0001 w6ms c001F d00D0 c0040 d0001 c0041 d0002 c0028 d003C
static int init_display(struct fbtft_par *par)
{
	static const u8 curve[] = { 1, 2 };
	int i;

	par->fbtftops.reset(par);
	dev_dbg(par->info->device, "%s()\n", __func__);
	write_reg(par, 0x19, 0x01);
	mdelay(6);
	write_reg(par, 0x1F, 0xD0);
	for (i = 0; i < ARRAY_SIZE(curve); i++)
		write_reg(par, 0x40 + i, curve[i]);
	write_reg(par, 0x28, 0x3C);
	return 0;
}
static struct fbtft_display display = { .regwidth = 8, .fbtftops = { .init_display = init_display, }, };
MODULE_LICENSE("GPL");
