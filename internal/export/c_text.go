package export

// The fixed text of the C file. The sketch shares the steps and the loop that runs them.

const cUsage = `
/*
 * Compile this file as C99 or C++, fill in a struct $lcd_bus and call the
 * functions below. Other files get the declarations with:
 *
 *     #define $LCD_DECLARATIONS_ONLY
 *     #include "$lcd.c"
 */
`

const cFlash = `
#ifndef $LCD_DECLARATIONS_ONLY

/* On AVR a const table would be copied to RAM. */
#ifdef __AVR__
#include <avr/pgmspace.h>
#define LCD_FLASH PROGMEM
#define LCD_READ(at) $pgm_read(at)
#else
#define LCD_FLASH
#define LCD_READ(at) (*(at))
#endif
`

const cSplit = `/* A 32-bit number in a table, high byte first. */
#define LCD_BYTE(n, shift) (uint8_t)(((uint32_t)(n) >> (shift)) & 0xFF)
#define LCD_U32(n) LCD_BYTE(n, 24), LCD_BYTE(n, 16), LCD_BYTE(n, 8), LCD_BYTE(n, 0)
#define LCD_U32_SIZE 4
`

const cSplitWide = `/* A 32-bit number in a table, high word first. */
#define LCD_U32(n) (uint16_t)((uint32_t)(n) >> 16), (uint16_t)((uint32_t)(n) & 0xFFFF)
#define LCD_U32_SIZE 2
`

const cSteps = `
/* The steps. Where a step has an n, that many $items follow it in the table. */
#define LCD_RESET           LCD_OP_RESET
#define LCD_WAIT_US(us)     LCD_OP_WAIT, LCD_U32(us)
#define LCD_WAIT_MS(ms)     LCD_OP_WAIT, LCD_U32((ms) * 1000UL)
#define LCD_CMD(n)          LCD_OP_CMD, (n)                   /* commands */
#define LCD_DATA(n)         LCD_OP_DATA, (n)                  /* data */
#define LCD_REG(code, n)    LCD_CMD(1), (code), LCD_DATA(n)   /* a command, then data */
#define LCD_FILL(count, n)  LCD_OP_FILL, LCD_U32(count), (n)  /* count $items of data, repeating those n */
`

const cReset = `
static void lcd_reset(const struct $lcd_bus *bus)
{
    bus->set_reset(bus->context, false);
    bus->delay_us(bus->context, %d); /* the chip needs %d us */
    bus->set_reset(bus->context, true);
}
`

const cWriteSelected = `
/* One write, with the chip selected. */
static int lcd_write($(bus)const $wire_unit *$wire_items, size_t count)
{
    int error;

    if (bus->set_cs)
        bus->set_cs(bus->context, false);
    error = bus->write(bus->context, $wire_items, count);
    if (bus->set_cs)
        bus->set_cs(bus->context, true);
    return error;
}
`

const cWriteI2C = `
static int lcd_write($(bus)const uint8_t *bytes, size_t count)
{
    return bus->i2c_write(bus->context, $address, bytes, count);
}
`

const cSend = `
/* Sends count $items from a table, going back to the first after each period of them. */
static int lcd_send($(bus)bool is_data, const $unit *table, uint32_t period, uint32_t count)
{
    $unit chunk[LCD_CHUNK];
    uint32_t at = 0;
    int error = 0;

    while (count > 0 && error == 0) {
        size_t n = count < LCD_CHUNK ? (size_t)count : LCD_CHUNK;

        for (size_t i = 0; i < n; i++) {
            chunk[i] = LCD_READ(table + at);
            if (++at == period)
                at = 0;
        }
        error = lcd_transfer($bus, is_data, chunk, n);
        count -= (uint32_t)n;
    }
    return error;
}
`

const cJoin = `
static uint32_t lcd_u32(const uint8_t *at)
{
    return ((uint32_t)LCD_READ(at) << 24) | ((uint32_t)LCD_READ(at + 1) << 16) |
           ((uint32_t)LCD_READ(at + 2) << 8) | LCD_READ(at + 3);
}
`

const cJoinWide = `
static uint32_t lcd_u32(const uint16_t *at)
{
    return ((uint32_t)LCD_READ(at) << 16) | LCD_READ(at + 1);
}
`

const cRun = `{
    int error = 0;

    while (error == 0 && LCD_READ(step) != LCD_OP_END) {
        $unit op = LCD_READ(step);
        uint32_t count, n;

        step++;
        switch (op) {
        case LCD_OP_RESET:
            $reset;
            break;
        case LCD_OP_WAIT:
            $delay(lcd_u32(step));
            step += LCD_U32_SIZE;
            break;
        case LCD_OP_CMD:
        case LCD_OP_DATA:
            n = LCD_READ(step);
            error = lcd_send($bus, op == LCD_OP_DATA, step + 1, n, n);
            step += 1 + n;
            break;
        case LCD_OP_FILL:
            count = lcd_u32(step);
            step += LCD_U32_SIZE;
            n = LCD_READ(step);
            error = lcd_send($bus, true, step + 1, n, count);
            step += 1 + n;
            break;
`

const cRunBlock = `        case LCD_OP_BLOCK:
            count = lcd_u32(step);
            step += LCD_U32_SIZE;
            error = lcd_send($bus, true, table, count, count);
            table += count;
            break;
`

const cRunEnd = `        }
    }
    return error;
}
`
