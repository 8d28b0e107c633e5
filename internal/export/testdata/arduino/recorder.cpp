/* Runs the sketch on the host and prints what it does, as wire_test.go reads it. */
#include <stdio.h>
#include <stdlib.h>

#include "names.h"

SPIClass SPI;
TwoWire Wire;
SerialClass Serial;

static bool outputs[256], levels[256];

void pinMode(uint8_t pin, uint8_t) { outputs[pin] = true; }

void digitalWrite(uint8_t pin, uint8_t level)
{
    if (!outputs[pin])
        return;
    if (pin == LCD_PIN_RESET)
        printf("reset %d\n", level);
#ifndef HAS_I2C
    if (pin == LCD_PIN_CS)
        printf("cs %d\n", level);
#endif
#ifdef HAS_DC
    if (pin == LCD_PIN_DC)
        printf("dc %d\n", level);
#endif
#ifdef STROBE
    if (pin == STROBE && level == LATCH && levels[pin] != LATCH && !levels[LCD_PIN_CS]) {
        unsigned value = 0;
        for (size_t d = 0; d < sizeof LCD_PINS_DATA; d++)
            value |= levels[LCD_PINS_DATA[d]] << d;
        printf("out %0*X\n", (int)sizeof LCD_PINS_DATA / 4, value);
    }
#endif
    levels[pin] = level;
}

void delay(unsigned long ms) { printf("wait %lu\n", 1000 * ms); }

void delayMicroseconds(unsigned us)
{
    if (us > 16383)
        abort();
    printf("wait %u\n", us);
}

void SPIClass::beginTransaction(SPISettings settings) { printf("clock %u\nmode %d\n", settings.hz, settings.mode); }
void SPIClass::transfer(uint8_t value) { printf("out %02X\n", value); }

void TwoWire::setClock(uint32_t hz) { printf("clock %u\n", hz); }
void TwoWire::beginTransmission(uint8_t address) { printf("i2c %02X", address); }

void TwoWire::write(const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count && i < 32; i++) /* Wire drops the rest */
        printf("%02X", bytes[i]);
}

uint8_t TwoWire::endTransmission()
{
    puts("");
    return 0;
}

int main()
{
    setup();
    loop();
}
