// want: st7565 spi4 | cA281172FAF
#include <avr/eeprom.h>
typedef struct { uint8_t contrast,light; } cfg_t;
cfg_t EEMEM ee_cfg={0x17,200};
cfg_t cfg;
void lcd_cmd(uint8_t b){ PORTB&=~_BV(A0); SPDR=b; }
void lcd_init(void){
  eeprom_read_block(&cfg,&ee_cfg,sizeof cfg);
  lcd_cmd(0xA2); lcd_cmd(0x81); lcd_cmd(cfg.contrast); lcd_cmd(0x2F); lcd_cmd(0xAF);
}
