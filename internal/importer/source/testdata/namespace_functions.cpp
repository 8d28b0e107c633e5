// want: st7565 spi4 | cA2A0C82581182FAF
namespace touch { void write(uint8_t c) { Wire.beginTransmission(0x38); Wire.write(c); Wire.endTransmission(); } }
namespace lcd {
void write(uint8_t c) { digitalWrite(DC, LOW); SPI.transfer(c); }
void init() { for (uint8_t c : {0xA2, 0xA0, 0xC8, 0x25, 0x81, 0x18, 0x2F, 0xAF}) write(c); }
}
