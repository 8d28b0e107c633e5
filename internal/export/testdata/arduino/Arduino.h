/* As much of Arduino, SPI and Wire as the sketch uses, to run it on the host. */
#pragma once
#include <stddef.h>
#include <stdint.h>

#define PROGMEM
#define pgm_read_byte(at) (*(const uint8_t *)(at))
#define pgm_read_word(at) (*(const uint16_t *)(at))
#define F(text) text
#define LOW 0
#define HIGH 1
#define OUTPUT 1
enum { MSBFIRST, SPI_MODE0 = 0, SPI_MODE1, SPI_MODE2, SPI_MODE3 };

void pinMode(uint8_t pin, uint8_t mode);
void digitalWrite(uint8_t pin, uint8_t level);
void delay(unsigned long ms);
void delayMicroseconds(unsigned us);

struct SPISettings {
    SPISettings(uint32_t hz, int, int mode) : hz(hz), mode(mode) {}
    uint32_t hz;
    int mode;
};

struct SPIClass {
    void begin() {}
    void beginTransaction(SPISettings settings);
    void transfer(uint8_t value);
    void endTransaction() {}
};

struct TwoWire {
    void begin() {}
    void setClock(uint32_t hz);
    void beginTransmission(uint8_t address);
    void write(const uint8_t *bytes, size_t count);
    uint8_t endTransmission();
};

struct SerialClass {
    void begin(long) {}
    void println(const char *) {}
};

extern SPIClass SPI;
extern TwoWire Wire;
extern SerialClass Serial;
