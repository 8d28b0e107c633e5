// want: st7565 spi4 | cA281172FAF
#include <avr/eeprom.h>
typedef struct { uint8_t contrast,light; } cfg_t;
cfg_t EEMEM ee_cfg={0x17,200};
void lcd_cmd(uint8_t b){ PORTB&=~_BV(A0); SPDR=b; }
void lcd_init(void){ lcd_cmd(0xA2); lcd_cmd(0x81); lcd_cmd(eeprom_read_byte(&ee_cfg.contrast)); lcd_cmd(0x2F); lcd_cmd(0xAF); }
