package chip

import (
	"slices"
	"sync"
)

// A dot that the host has never written carries one of these marks beside its power-on noise.
const (
	GrayUnwritten uint8  = 0x80
	RGBUnwritten  uint32 = 1 << 24
)

// RGB565 marks a dot that came from a 16-bit pixel through SixFromFive. There are few enough of those to draw from a table.
const RGB565 uint32 = 1 << 25

// RAM is display memory with one element a dot, whatever the chip's own packing.
type RAM struct {
	W, H int
	// Gray holds a value of up to 4 bits, higher for more drive.
	Gray []uint8
	// RGB holds red in its low byte, then green and blue, each widened to 8 bits.
	RGB []uint32
}

// Written reports whether the host has written a dot.
func (r *RAM) Written(x, y int) bool {
	if r.RGB != nil {
		return r.RGB[y*r.W+x]&RGBUnwritten == 0
	}
	return r.Gray[y*r.W+x]&GrayUnwritten == 0
}

// Widen takes a 6-bit code to 8 bits.
func Widen(code uint32) uint32 { return code<<2 | code>>4 }

// SixFromFive takes a 5-bit code to 6 bits.
func SixFromFive(code uint32) uint32 { return code<<1 | code>>4 }

// RGB packs three 6-bit codes.
func RGB(r, g, b uint32) uint32 { return Widen(r) | Widen(g)<<8 | Widen(b)<<16 }

// noise is the same on every run, so that pictures and tests repeat. It is as long as the largest RAM.
var noise = sync.OnceValue(func() []uint32 {
	values, state := make([]uint32, 320*240), uint32(0x2545F491)
	for i := range values {
		state ^= state << 13
		state ^= state >> 17
		state ^= state << 5
		values[i] = RGB(state>>8&63, state>>16&63, state>>24&63) | RGBUnwritten
	}
	return values
})

// Scramble fills RAM as power-on does. Gray values keep to the bits of mask.
func (r *RAM) Scramble(mask uint8) {
	source := noise()
	for at := 0; at < len(r.RGB); at += len(source) {
		copy(r.RGB[at:], source)
	}
	for chunk := range slices.Chunk(r.Gray, len(source)) {
		for i := range chunk {
			chunk[i] = uint8(source[i]>>12)&mask | GrayUnwritten
		}
	}
}
