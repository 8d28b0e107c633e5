// want: st7565 spi4 | w7ms reset w3ms cA2 c2F cAF
void glass_init(void) {
    digitalWrite(LED_BUILTIN, LOW); delay_ms(7); digitalWrite(LED_BUILTIN, HIGH);
    GPIO_ResetBits(GPIOB, GPIO_Pin_3);
    delay_ms(2);
    GPIO_SetBits(GPIOB, GPIO_Pin_3);
    delay_ms(3);
    lcd_cmd(0xA2); lcd_cmd(0x2F); lcd_cmd(0xAF);
}
