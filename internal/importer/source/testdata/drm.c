// want: st7586 spi4 | c11 w60ms cC0 d2A01 cC3 d02 c36 d48 c29
static void panel_pipe_enable(struct drm_simple_display_pipe *pipe)
{
	struct mipi_dbi_dev *dbidev = drm_to_mipi_dbi_dev(pipe->crtc.dev);
	struct mipi_dbi *dbi = &dbidev->dbi;
	int idx;

	if (!drm_dev_enter(pipe->crtc.dev, &idx))
		return;
	DRM_DEBUG_KMS("\n");
	mipi_dbi_command(dbi, MIPI_DCS_EXIT_SLEEP_MODE);
	msleep(60);
	mipi_dbi_command(dbi, 0xc0, 0x2a, 0x01);
	mipi_dbi_command(dbi, 0xc3, 0x02);
	mipi_dbi_command(dbi, MIPI_DCS_SET_ADDRESS_MODE, BIT(6) | BIT(3));
	mipi_dbi_command(dbi, MIPI_DCS_SET_DISPLAY_ON);
	drm_dev_exit(idx);
}
