// want: st7565 spi4 | reset w10ms cA22F811CAF
#define LCD_A0 GPIO_PIN_6
#define LCD_RST GPIO_PIN_7
static void op(unsigned char c) { uint32_t junk; GPIOPinWrite(GPIO_PORTA_BASE, LCD_A0, 0); SSIDataPut(SSI0_BASE, c); while (SSIBusy(SSI0_BASE)) {} SSIDataGet(SSI0_BASE, &junk); }
void GlassInit(void) {
  SysCtlPeripheralEnable(SYSCTL_PERIPH_SSI0); GPIOPinTypeSSI(GPIO_PORTA_BASE, GPIO_PIN_2 | GPIO_PIN_5); GPIOPinTypeGPIOOutput(GPIO_PORTA_BASE, LCD_A0 | LCD_RST);
  SSIConfigSetExpClk(SSI0_BASE, SysCtlClockGet(), SSI_FRF_MOTO_MODE_0, SSI_MODE_MASTER, 1000000, 8); SSIEnable(SSI0_BASE);
  GPIOPinWrite(GPIO_PORTA_BASE, LCD_RST, 0); SysCtlDelay(1000); GPIOPinWrite(GPIO_PORTA_BASE, LCD_RST, LCD_RST); SysCtlDelay(SysCtlClockGet() / 300);
  op(0xA2); op(0x2F); op(0x81); op(0x1C); op(0xAF);
}
