// want: st7565 spi4 | reset w10ms cA22F811CAF
#include <Arduino.h>
#define BIT_A0 0x01
#define BIT_RESET 0x02
static uint8_t control = 0xFF;
static void latch(uint8_t data) { digitalWrite(10, LOW); shiftOut(11, 13, MSBFIRST, data); digitalWrite(10, HIGH); }
static void lcdCommand(uint8_t c) { digitalWrite(PIN_A0, 0); latch(c); }
void lcdBegin() { tone(5, 440, 10); attachInterrupt(0, isr, FALLING); EEPROM.begin(512); digitalWriteFast(PIN_RESET, LOW); delay(1); digitalWriteFast(PIN_RESET, HIGH);
  unsigned long t = millis(); while (millis() - t < 10) {} lcdCommand(0xA2); lcdCommand(0x2F); lcdCommand(0x81); lcdCommand(0x1C); lcdCommand(0xAF); }
