// want: st7565 spi4 | reset w10ms cA22F811CAFB0 d00000000000000000000000000000000 cB1 d00000000000000000000000000000000
#include <Arduino.h>
class Glass : public Adafruit_GFX {
 public:
  Glass() : Adafruit_GFX(16, 16) {}
  bool begin(uint8_t volume = 0x1C);
 private:
  void op(uint8_t c) { digitalWrite(DC_PIN, LOW); SPI.transfer(c); }
  uint8_t *dots = nullptr;
};
bool Glass::begin(uint8_t volume) {
  dots = new uint8_t[WIDTH * HEIGHT / 8];
  if (dots == nullptr) return false;
  memset(dots, 0, WIDTH * HEIGHT / 8);
  digitalWrite(RST_PIN, LOW); delay(1); digitalWrite(RST_PIN, HIGH); delay(10);
  op(0xA2); op(0x2F); op(0x81); op(volume); op(0xAF);
  setRotation(0); setCursor(0, 0);
  for (int p = 0; p < height() / 8; p++) { op(0xB0 | p); digitalWrite(DC_PIN, HIGH); for (int x = 0; x < WIDTH; x++) SPI.transfer(dots[p * WIDTH + x]); }
  return true;
}
