package source

import (
	"strings"
	"testing"
)

func TestCallbacksAndPinMacros(t *testing.T) {
	checkIdioms(t, map[string]idiom{
		"a context after the byte": {
			"void lcd_init(const struct bus *b) { const uint8_t s[] = { 0xA2, 0x2F, 0x81, 0x1C, 0xAF }; for (int i = 0; i < 5; i++) b->write_cmd(s[i], b->user); }", sent, "",
		},
		"a length in bits": {initWith("", "uint8_t v[8] = { 0x25, 0x40 }; bus->write_commands(bus, v, 2 * 8);"), "c2540 " + sent, ""},
		"a pin's direction": {
			initWith("#define RST_LOW GP &= ~2\n#define RST_HIGH GP |= 2\n#define RST_OUT GP |= 0x200", "RST_LOW; RST_OUT; delay_ms(2); RST_HIGH; delay_ms(1);"), "reset w1ms " + sent, "",
		},
		"a row that only waits": {
			"typedef struct { char kind, n; } row;\nrow rows[] = { {0, 0xA2}, {0, 0x2F}, {2, 9}, {0, 0x81}, {0, 0x1C}, {0, 0xAF} };\n" +
				"void do_instruction(row *r) { if (r->kind == 2) { for (int i = 0; i < 99 * r->n; i++); } else { dc_write(r->kind); spi_write(&r->n, 1); } }\n" +
				"void init() { for (int i = 0; i < 6; i++) do_instruction(rows + i); }", "cA22F w10ms c811CAF", "",
		},
		"a function that only makes bytes": {
			"import ctypes\ncmd = lambda p: [0xB0 | p]\nPAGES = [cmd(p) for p in range(8)]\ndef cmd_byte(b):\n    lib.spiWrite(0, ctypes.byref(ctypes.c_uint8(b)), 1)\n" +
				"for b in (0xA2, 0x2F, 0x81, 0x1C, 0xAF):\n    cmd_byte(b)\n", sent, "",
		},
	})
}

func TestRegisterBuses(t *testing.T) {
	checkIdioms(t, map[string]idiom{
		"a struct at an address": {
			"typedef struct { volatile uint16_t reg, ram; } bus_t;\n#define lcd ((bus_t *)0x6C00007E)\nvoid r(uint16_t c, uint16_t v) { lcd->reg = c; lcd->ram = v; }\n" +
				"void init() { " + registers + " lcd->reg = 0x16; lcd->ram = 8; }", written + " c16 d08", "",
		},
		"two values for one index": {
			"void init() { " + strings.ReplaceAll(registers, "r(", "write_reg(") + " uint8_t v[] = { 0, 0x20 }; write_reg(0xEA, v, 2); }", written + " cEA d00 d20", "",
		},
	})
}
