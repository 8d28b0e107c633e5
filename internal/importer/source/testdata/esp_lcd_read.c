// want: hx8347 8080-16 | c0000001B d001B c0019 d0001 c001F d00D0 c0017 d0005 c0028 d003C
#include "esp_lcd_panel_io.h"
static esp_lcd_panel_io_handle_t io;
static void wr(int r,uint8_t v){ esp_lcd_panel_io_tx_param(io,r,&v,1); }
void lcd_init(void){ uint8_t id; esp_lcd_panel_io_rx_param(io,0x00,&id,1);
 wr(0x1B,0x1B); wr(0x19,0x01); wr(0x1F,0xD0); wr(0x17,0x05); wr(0x28,0x3C); }
