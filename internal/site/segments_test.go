package site

import (
	"errors"
	"strings"
	"testing"
)

// The programs are assembled by hand from the WebAssembly specification.
const (
	oneMemory = "\x00asm\x01\x00\x00\x00" + "\x05\x03\x01\x00\x01"
	custom    = "\x00\x02\x01x"
)

func TestJoinSegments(t *testing.T) {
	const (
		far    = "\x00\x41\x80\xc0\x00\x0b\x01d" // at 8192
		second = "\x00\x41\xc5\x00\x0b\x01c"     // at 69
		first  = "\x00\x41\xc0\x00\x0b\x02ab"    // at 64
		joined = "\x00\x41\xc0\x00\x0b\x06ab\x00\x00\x00c"
	)
	got, err := joinSegments([]byte(oneMemory + "\x0b\x18\x03" + far + second + first + custom))
	if want := oneMemory + "\x0b\x15\x02" + joined + far + custom; err != nil || string(got) != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func TestJoinSegmentsRefusesWhatItDoesNotKnow(t *testing.T) {
	for name, program := range map[string]string{
		"not wasm":    "MZ",
		"cut short":   strings.TrimSuffix(oneMemory, "\x01"),
		"passive":     oneMemory + "\x0b\x04\x01\x01\x01a",
		"overlapping": oneMemory + "\x0b\x0e\x02" + "\x00\x41\x00\x0b\x02ab" + "\x00\x41\x01\x0b\x01c",
	} {
		if _, err := joinSegments([]byte(program)); !errors.Is(err, errUnknownWasm) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
