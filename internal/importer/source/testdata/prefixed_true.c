// want: hx8347 8080-16 | reset w50ms c001B d001B c0019 d0001 c001F d00D0 c0017 d0005 c0028 d003C
static void reset(void) { GPIO_SetLcdReset(SCI_FALSE); LCD_DelayMS(10); GPIO_SetLcdReset(SCI_TRUE); LCD_DelayMS(50); }
static void HX8347_Init(void) { reset();
 LCD_WriteReg(0x1B,0x1B); LCD_WriteReg(0x19,1); LCD_WriteReg(0x1F,0xD0); LCD_WriteReg(0x17,5); LCD_WriteReg(0x28,0x3C);
}
