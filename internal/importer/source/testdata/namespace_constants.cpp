// want: st7565 spi4 | cA2A0C82581182FAF
namespace ssd1306 { constexpr uint8_t kContrast = 0xCF; }
namespace st7565 { constexpr uint8_t kContrast = 0x18; }
void cmd(uint8_t c) { digitalWrite(DC, LOW); SPI.transfer(c); }
void lcd_init() { cmd(0xA2); cmd(0xA0); cmd(0xC8); cmd(0x25); cmd(0x81); cmd(st7565::kContrast); cmd(0x2F); cmd(0xAF); }
