// want: st7586 spi4 | c01 w120ms c11 c28 w50ms cC0 dF8 d00 cC3 d02 cC4 d07 cD0 d1D c3A d02 cB0 d7F c29
#define CMD_VOP   (uint8_t)0xC0
#define VOP       248
#define HI(x)     ((x) >> 8)
enum { SOFT_RESET = 1, SLEEP_OUT = 0x11, DISPLAY_OFF = 0x28, DISPLAY_ON };

void LCD_Init(void)
{
    GPIO_Config();
    Write_Command(SOFT_RESET);  Delay_ms(120);
    Write_Command(SLEEP_OUT);
    Write_Command(DISPLAY_OFF); Delay_ms(5 * 10);
    /* Write_Command(0xFA); */
    Write_Command(CMD_VOP);  Write_Data(VOP & 0xFF);  Write_Data(HI(VOP));
    Write_Command(0xC3);  Write_Data(0b010);
    Write_Command(0xC4);  Write_Data(07);
    Write_Command(0xD0);  Write_Data(0x1D);
    Write_Command(0x3A);  Write_Data(2);
    Write_Command(0xB0);  Write_Data(128 - 1);
    Write_Command(DISPLAY_ON);
}
