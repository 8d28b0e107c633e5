/* Runs a sketch in simavr until it reaches loop(), and prints what its pins, SPI and I2C do, as wire_test.go reads it.
 * Arguments: the ELF file, the MCU, the address of loop, the level of the strobe that latches, and then
 * the pins as a port and a bit, or "-": reset, chip select, D/C, strobe and the data bus from D0. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <simavr/avr_ioport.h>
#include <simavr/avr_spi.h>
#include <simavr/avr_twi.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>

enum { RESET, CS, DC, STROBE, D0, MHZ = 16, SPCR = 0x4C };

static avr_t *avr;
static int levels[D0 + 16] = {1, 1}, pins, latch, writing;
static avr_cycle_count_t idle_since;

static void end_wait(void)
{
    printf("wait %llu\n", (unsigned long long)(avr->cycle - idle_since) / MHZ);
    idle_since = avr->cycle;
}

static void on_pin(avr_irq_t *irq, uint32_t value, void *param)
{
    static const char *const names[] = {"reset", "cs", "dc"};
    int pin = (int)(intptr_t)param, level = value & 1;

    if (level == levels[pin])
        return;
    levels[pin] = level;
    if (pin == RESET || pin == CS)
        end_wait();
    if (pin <= DC)
        printf("%s %d\n", names[pin], level);
    if (pin == STROBE && level == latch && !levels[CS]) {
        unsigned word = 0;
        for (int d = D0; d < pins; d++)
            word |= (unsigned)levels[d] << (d - D0);
        printf("out %0*X\n", (pins - D0) / 4, word);
    }
}

static void on_spi(avr_irq_t *irq, uint32_t value, void *param)
{
    /* DORD, which is LSB first, would make it no mode at all. */
    printf("mode %d\nout %02X\n", (avr->data[SPCR] >> 2 & 3) | (avr->data[SPCR] & 0x20), value & 0xFF);
}

static void on_i2c(avr_irq_t *irq, uint32_t value, void *param)
{
    avr_twi_msg_irq_t message = {.u.v = value};

    if ((message.u.twi.msg & TWI_COND_STOP) && writing) {
        puts("");
        writing = 0;
        idle_since = avr->cycle;
    }
    if (message.u.twi.msg & TWI_COND_START) {
        end_wait();
        printf("i2c %02X", message.u.twi.addr >> 1);
        writing = 1;
    }
    if (message.u.twi.msg & TWI_COND_WRITE)
        printf("%02X", message.u.twi.data);
    if (message.u.twi.msg & (TWI_COND_START | TWI_COND_WRITE))
        avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_TWI_GETIRQ(0), TWI_IRQ_INPUT), avr_twi_irq_msg(TWI_COND_ACK, message.u.twi.addr, 1));
}

int main(int argc, char **argv)
{
    static elf_firmware_t firmware;
    avr_flashaddr_t loop = strtoul(argv[3], NULL, 16);

    if (elf_read_firmware(argv[1], &firmware) != 0 || !(avr = avr_make_mcu_by_name(argv[2])))
        return 2;
    avr_init(avr);
    firmware.frequency = MHZ * 1000000;
    avr_load_firmware(avr, &firmware);
    latch = atoi(argv[4]);
    pins = argc - 5;
    for (int pin = 0; pin < pins; pin++) {
        const char *name = argv[5 + pin];
        if (strcmp(name, "-") != 0)
            avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ(name[0]), name[1] - '0'), on_pin, (void *)(intptr_t)pin);
    }
    if (pins <= D0) {
        avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_SPI_GETIRQ(0), SPI_IRQ_OUTPUT), on_spi, NULL);
        avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_TWI_GETIRQ(0), TWI_IRQ_OUTPUT), on_i2c, NULL);
    }
    while (avr->pc != loop) {
        int state = avr_run(avr);
        if (state == cpu_Done || state == cpu_Crashed || avr->cycle > 120ULL * MHZ * 1000000) {
            fputs("the sketch never reached loop()\n", stderr);
            return 1;
        }
    }
    end_wait();
    return 0;
}
