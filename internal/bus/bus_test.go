package bus

import (
	"fmt"
	"slices"
	"testing"
	"time"
)

func TestCycles(t *testing.T) {
	for _, test := range []struct {
		name        string
		port        Port
		data        bool
		bytes, want int
	}{
		{"8-bit parallel", Port{Framing: Parallel}, true, 10, 10},
		{"16-bit parallel", Port{Framing: Parallel, Wide: true}, true, 10, 5},
		{"4-line", Port{Framing: Pin}, false, 3, 24},
		{"ninth bit", Port{Framing: NinthBit}, true, 3, 27},
		{"commands have no length", Port{Framing: Length}, false, 3, 24},
		{"one full run", Port{Framing: Length}, true, 256, 258 * 8},
		{"two runs", Port{Framing: Length}, true, 257, 261 * 8},
		{"one start byte a burst", Port{Framing: StartByte}, true, 4, 40},
		{"one start byte a word", Port{Framing: StartByte, Wide: true}, true, 4, 48},
		{"I2C", Port{Framing: ControlByte}, false, 1, 1 + 9 + 9 + 9 + 1},
	} {
		if got := test.port.Cycles(test.data, test.bytes); got != test.want {
			t.Errorf("%s: %d cycles, want %d", test.name, got, test.want)
		}
	}
}

func TestTime(t *testing.T) {
	if got := Time(400, 400e3); got != time.Millisecond {
		t.Errorf("got %v", got)
	}
}

func TestI2CBursts(t *testing.T) {
	for _, test := range []struct {
		payload []byte
		want    []Burst
	}{
		{nil, nil},
		{[]byte{0x00}, nil},
		{[]byte{0x00, 0x48, 0x80}, []Burst{{false, 1, 3}}},
		{[]byte{0x40, 0x80, 0x00}, []Burst{{true, 1, 3}}},
		{[]byte{0x80, 0xB0, 0xC0, 0x55, 0x40, 1, 2}, []Burst{{false, 1, 2}, {true, 3, 4}, {true, 5, 7}}},
		{[]byte{0x80, 0xAF, 0x80}, []Burst{{false, 1, 2}}},
	} {
		if got := slices.Collect(I2CBursts(test.payload)); !slices.Equal(got, test.want) {
			t.Errorf("% X: got %v, want %v", test.payload, got, test.want)
		}
	}
}

func TestNineBitWords(t *testing.T) {
	for want, wire := range map[string][]byte{
		"":                                     {0xFF},
		"c11 ":                                 {0b0_0001000, 0b1_0000000},
		"cC0 d2A ":                             {0b0_1100000, 0b0_1_001010, 0b10_000000},
		"dFF dFF dFF dFF dFF dFF dFF dFF c00 ": append(slices.Repeat([]byte{0xFF}, 9), 0, 0),
	} {
		got := ""
		for data, value := range NineBitWords(wire) {
			got += fmt.Sprintf("%c%02X ", map[bool]rune{false: 'c', true: 'd'}[data], value)
		}
		if got != want {
			t.Errorf("% X: got %q, want %q", wire, got, want)
		}
	}
}

func TestStartByteBurst(t *testing.T) {
	for _, test := range []struct {
		wide  bool
		frame []byte
		want  Burst
		ok    bool
	}{
		{false, []byte{0x70, 0x22}, Burst{false, 1, 2}, true},
		{false, []byte{0x72, 1, 2, 3}, Burst{true, 1, 4}, true},
		{true, []byte{0x72, 0x63, 0x00, 0xFF}, Burst{true, 1, 3}, true},
		{true, []byte{0x72, 0x63}, Burst{}, false},
		{false, []byte{0x73, 0x00}, Burst{}, false},
		{false, nil, Burst{}, false},
	} {
		if got, ok := (Port{Framing: StartByte, Wide: test.wide}).StartByteBurst(test.frame); got != test.want || ok != test.ok {
			t.Errorf("% X: got %v, %v", test.frame, got, ok)
		}
	}
}
