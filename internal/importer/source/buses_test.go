package source

import (
	"strings"
	"testing"
)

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
