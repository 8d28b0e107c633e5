/* A bus that prints what the C export does with it, as wire_test.go reads it.
 * The test defines the export's names, and what its bus has. */
#include <stdio.h>
#include <stdlib.h>

#include "names.h"

static int writes_left = -1, own_select;

static int result(void *context)
{
    if (context != &writes_left)
        abort();
    return writes_left-- == 0 ? 7 : 0;
}

#ifdef HAS_I2C
static int record_write(void *context, uint8_t address, const uint8_t *bytes, size_t count)
{
    printf("i2c %02X", address);
    for (size_t i = 0; i < count; i++)
        printf("%02X", bytes[i]);
    puts("");
    return result(context);
}
#else
static int record_write(void *context, const UNIT *units, size_t count)
{
    printf(own_select ? "cs 0\nout " : "out ");
    for (size_t i = 0; i < count; i++)
        printf("%0*X", (int)(2 * sizeof *units), units[i]);
    puts(own_select ? "\ncs 1" : "");
    return result(context);
}

static void record_cs(void *, bool high) { printf("cs %d\n", high); }
#endif

#ifdef HAS_DC
static void record_dc(void *, bool high) { printf("dc %d\n", high); }
#endif
static void record_reset(void *, bool high) { printf("reset %d\n", high); }
static void record_delay(void *, uint32_t us) { printf("wait %lu\n", (unsigned long)us); }

/* The arguments are whether the port works chip select itself, and the number of writes before one fails. */
int main(int, char **argv)
{
    BUS bus = {};
    own_select = atoi(argv[1]);
    writes_left = atoi(argv[2]);
#ifdef HAS_I2C
    bus.i2c_write = record_write;
#else
    bus.write = record_write;
    bus.set_cs = own_select ? NULL : record_cs;
#endif
#ifdef HAS_DC
    bus.set_dc = record_dc;
#endif
    bus.set_reset = record_reset;
    bus.delay_us = record_delay;
    bus.context = &writes_left;

    int error = INIT(&bus);
    if (error != 0) {
        printf("error %d\n", error);
        return 0;
    }
#ifdef DRAW
    puts("draw");
    error = DRAW(&bus);
#endif
#ifdef FRAME
    printf("frame ");
    for (size_t i = 0; i < sizeof FRAME; i++)
        printf("%02X", FRAME[i]);
    puts("");
#endif
#ifdef VIDEO
    const unsigned long video[] = {VIDEO};
    printf("video");
    for (size_t i = 0; i < sizeof video / sizeof *video; i++)
        printf(" %lu", video[i]);
    puts("");
#endif
    return error;
}
