// want: st7565 spi4 | reset cA2 c2F unread unread cAF
int glass_init(struct owner *owner) {
    prepare_everything();
    lcd_reset();
    struct glass *glass = glass_of(owner);
    MX_DMA_Init(); spin_lock_init(&glass->lock); setTextSize(2);
    lcd_cmd(0xA2); lcd_cmd(0x2F);
    int ret = trim(glass);
    finish_everything();
    lcd_cmd(0xAF);
}
