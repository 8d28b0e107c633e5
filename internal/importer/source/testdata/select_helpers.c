// want: hx8347 8080-16 | c0019 d0001 c001F d00D0 c0017 d0005 c0028 d003C c0003 d0002
#include "board.h"
void SetReg(BYTE at, BYTE v) { DisplayEnable(); DisplaySetCommand(); DeviceWrite(at); DisplaySetData(); DeviceWrite(v); DisplayDisable(); }
void lcd_init(void) {
  int x = 1, y = 2;
  SetReg(0x19, 1); SetReg(0x1F, 0xD0); SetReg(0x17, 5); SetReg(0x28, 0x3C);
  swap(word, x, y);
  SetReg(3, x);
}
