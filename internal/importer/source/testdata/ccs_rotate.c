// want: st7565 spi4 | reset w10ms cA2A0C82581202FAF d01
#define LCD_A0 PIN_B0
#define LCD_RES PIN_B1
#define LCD_CLK PIN_B2
#define LCD_DAT PIN_B3
void lcd_send(int1 t,int8 d){ int8 i; output_bit(LCD_A0,t);
 for(i=0;i<8;i++){ output_bit(LCD_DAT,bit_test(d,7)); rotate_left(&d,1); output_high(LCD_CLK); output_low(LCD_CLK); } }
void lcd_init(void){
 output_low(LCD_RES); delay_ms(2); output_high(LCD_RES); delay_ms(10);
 lcd_send(0,0xA2); lcd_send(0,0xA0); lcd_send(0,0xC8); lcd_send(0,0x25); lcd_send(0,0x81); lcd_send(0,0x20); lcd_send(0,0x2F); lcd_send(0,0xAF);
 lcd_send(1,1);
}
