// want: st7565 spi4 | reset w1ms cA2 cC8 c26 c811E c2F cAF
#include <SPI.h>
template <typename T> T twice(T v) { return v * 2; }

class Glass : public Print {
 public:
  Glass(int8_t dc, int8_t rst, int8_t cs = 10) : dcPin(dc), rstPin(rst), csPin(cs) {}
  void begin(uint8_t volume = 20);
  size_t write(uint8_t c) override { return 1; }
 private:
  static constexpr uint8_t kRatio = 0x20;
  void send(uint8_t a) { digitalWrite(dcPin, LOW); digitalWrite(csPin, LOW); SPI.transfer(a); digitalWrite(csPin, HIGH); }
  void send(uint8_t a, uint8_t b) { send(a); send(b); }
  int8_t dcPin, rstPin, csPin;
};

void Glass::begin(uint8_t volume) {
  pinMode(dcPin, OUTPUT);
  SPI.begin();
  SPI.beginTransaction(SPISettings(4000000, MSBFIRST, SPI_MODE3));
  if (rstPin >= 0) { digitalWrite(rstPin, LOW); delay(5); digitalWrite(rstPin, HIGH); delay(1); }
  for (auto c : {0xA2, 0xC8}) send(c);
  send(kRatio | B110);
  send(0x81, volume);
  send(static_cast<uint8_t>(0x28 + 7));
  send(0xAF);
  Serial.println(F("ready"));
}

Glass glass(8, 9);
void setup() { Serial.begin(9600); glass.begin(twice(15)); }
void loop() {}
