package render

import (
	"encoding/binary"
	"slices"
	"sync"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/optics"
)

// Linear light is summed in fixed point. Each of the three parts is lifted, since a primary outside sRGB is negative there.
const (
	fixedOne  = 4096
	fixedLift = fixedOne / 4
	fixedSize = 8192
)

// encoder gives each sum its sRGB code, in the place of red, green or blue in an opaque pixel.
// There is room for any 16-bit sum, so an index needs no mask.
type encoder [3][1 << 16]uint32

func (e *encoder) pixel(sums uint64) uint32 {
	return e[0][uint16(sums)] | e[1][uint32(sums)>>16] | e[2][sums>>48]
}

var encodeSum = sync.OnceValue(func() *encoder {
	var table encoder
	for i := range fixedSize {
		code := uint32(optics.Encode(float64(i-3*fixedLift) / fixedOne))
		for channel := range table {
			table[channel][i] = code<<(8*channel) | opaque
		}
	}
	return &table
})

// SetLight shows colour RAM through glass: a value lets through its transmission of its channel's primary, in linear sRGB.
func (s *Shader) SetLight(transmission *[256]float64, primaries [3]optics.Vector) {
	s.linear, s.steady, s.palette = true, false, s.palette[:0]
	for channel, primary := range primaries {
		for value, t := range transmission {
			var word uint64
			for i, part := range primary {
				word |= uint64(max(0, t*part*fixedOne+fixedLift+0.5)) << [3]int{0, 16, 48}[i]
			}
			s.light[channel][value] = word
		}
	}
}

func (s *Shader) shadeLight(out []byte, dots []uint32) {
	if s.steady && dots[0]&chip.RGB565 != 0 {
		done := s.shade565(out, dots)
		out, dots = out[4*done:], dots[done:]
	}
	encode := encodeSum()
	_, _ = encode[0][0], s.light[0][0] // the checks for nil, out of the loop
	pixel := func(dot uint32) uint32 { return encode.pixel(s.sum(dot)) }
	for ; len(dots) >= 8 && len(out) >= 32; dots, out = dots[8:], out[32:] {
		binary.LittleEndian.PutUint32(out, pixel(dots[0]))
		binary.LittleEndian.PutUint32(out[4:], pixel(dots[1]))
		binary.LittleEndian.PutUint32(out[8:], pixel(dots[2]))
		binary.LittleEndian.PutUint32(out[12:], pixel(dots[3]))
		binary.LittleEndian.PutUint32(out[16:], pixel(dots[4]))
		binary.LittleEndian.PutUint32(out[20:], pixel(dots[5]))
		binary.LittleEndian.PutUint32(out[24:], pixel(dots[6]))
		binary.LittleEndian.PutUint32(out[28:], pixel(dots[7]))
	}
	for x, dot := range dots {
		binary.LittleEndian.PutUint32(out[4*x:], pixel(dot))
	}
}

// key565 differs for each of the 65,536 dots that are 565: blue folds into the bits of red and green that only repeat others.
func key565(dot uint32) uint16 { return uint16(dot ^ dot>>10) }

// shade565 draws dots by one look-up each, up to the first eight that are not all 565. It returns how many it drew.
func (s *Shader) shade565(out []byte, dots []uint32) (done int) {
	if len(s.palette) == 0 {
		s.fillPalette()
	}
	palette, all := (*[1 << 16]uint32)(s.palette), len(dots)
	for ; len(dots) >= 8 && len(out) >= 32; dots, out = dots[8:], out[32:] {
		if dots[0]&dots[1]&dots[2]&dots[3]&dots[4]&dots[5]&dots[6]&dots[7]&chip.RGB565 == 0 {
			break
		}
		binary.LittleEndian.PutUint32(out, palette[key565(dots[0])])
		binary.LittleEndian.PutUint32(out[4:], palette[key565(dots[1])])
		binary.LittleEndian.PutUint32(out[8:], palette[key565(dots[2])])
		binary.LittleEndian.PutUint32(out[12:], palette[key565(dots[3])])
		binary.LittleEndian.PutUint32(out[16:], palette[key565(dots[4])])
		binary.LittleEndian.PutUint32(out[20:], palette[key565(dots[5])])
		binary.LittleEndian.PutUint32(out[24:], palette[key565(dots[6])])
		binary.LittleEndian.PutUint32(out[28:], palette[key565(dots[7])])
	}
	return all - len(dots)
}

func (s *Shader) fillPalette() {
	s.palette = slices.Grow(s.palette, 1<<16)[:1<<16]
	palette, encode := (*[1 << 16]uint32)(s.palette), encodeSum()
	var fives [32]uint32
	for five := range uint32(len(fives)) {
		fives[five] = chip.Widen(chip.SixFromFive(five))
	}
	for rest := range uint32(64 * 32) {
		green, blue := chip.Widen(rest%64), fives[rest/64]
		dot, light := green<<8|blue<<16|chip.RGB565, s.light[1][uint8(green)]+s.light[2][uint8(blue)]
		for _, red := range &fives {
			palette[key565(dot|red)] = encode.pixel(light + s.light[0][uint8(red)])
		}
	}
}
