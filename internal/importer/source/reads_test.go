package source

import "testing"

func TestReadsKeepOnlyTheirIndex(t *testing.T) {
	const pins = "void put(uint8_t b) { WR = 0; PORTD = b; WR = 1; }\nvoid r(uint8_t c, uint8_t v) { RS = 0; put(c); RS = 1; put(v); }\n"
	checkIdioms(t, map[string]idiom{
		"the waits of a read, and the probes after a match": {
			pins + "uint8_t read_byte() { RD = 0; for (int i = 0; i < 9; i++); uint8_t b = PIND; RD = 1; return b; }\n" +
				"int read_id() { RS = 0; put(0); RS = 1; uint8_t a = read_byte(); if (a == 0x47) return 0x8347; RS = 0; put(0x67); return 0; }\n" +
				"void init() { if (read_id() == 0x8347) { " + registers + " } }", "c00 " + written, "",
		},
		"the byte that clocks the answer in": {
			"def r(c, v):\n    dc(0); spi.xfer2([c]); dc(1); spi.xfer2([v])\ndef read_byte(c):\n    dc(0)\n    return spi.xfer2([c, 0])[1]\n" +
				"def init():\n    print(read_byte(0))\n    " + registers + "\n", "c00 " + written, "",
		},
	})
}
