// want: st7565 spi4 | reset w10ms cA22F811CAF
#include <SPI.h>
struct AsCommands { AsCommands() { digitalWrite(PIN_A0, LOW); } };
struct Settings { uint8_t volume; Settings() : volume(0x1C) {} };
static Settings settings;
void lcd_init() { digitalWrite(PIN_A0, HIGH); digitalWrite(PIN_RST, LOW); digitalWrite(PIN_RST, HIGH); delay(10); AsCommands guard;
  SPI.transfer(0xA2); SPI.transfer(0x2F); SPI.transfer(0x81); SPI.transfer(settings.volume); SPI.transfer(0xAF); }
