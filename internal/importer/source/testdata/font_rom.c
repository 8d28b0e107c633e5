// want: st7565 spi4 | reset w10ms cA2A0C82581202FAF
static const uint8_t seq[]={0xA2,0xA0,0xC8,0x25,0x81,0x20,0x2F,0xAF};
void send_command_to_ROM(u8 d){ for(u8 i=0;i<8;i++){ Rom_IN=d&0x80?1:0; d<<=1; Rom_SCK=0; Rom_SCK=1; } }
void lcd_cmd(u8 d){ cs1=0; rs=0; for(u8 i=0;i<8;i++){ sclk=0; sid=d&0x80?1:0; sclk=1; d<<=1; } cs1=1; }
void lcd_init(void){
  Rom_CS=0; send_command_to_ROM(0xAB); Rom_CS=1;
  LCD_RST=0; delay_ms(10); LCD_RST=1; delay_ms(10);
  for(int i=0;i<8;i++) lcd_cmd(seq[i]);
}
