package render

import (
	"encoding/binary"
	"image"
	"image/color"
)

// Shader gives each value in RAM its colour. Set it up with one of its Set methods.
type Shader struct {
	// Blank is the colour of rows that show nothing.
	Blank color.RGBA

	gray  [16]uint32
	mono  bool
	pairs [256]uint64
	// eights holds the pixels of eight monochrome dots.
	eights [256][32]byte
	// light holds what each value of each channel adds to the three of the pixel, side by side in one word.
	light  [3][256]uint64
	linear bool
	// palette has the pixel of each 565 dot under that light. It takes as long to fill as a frame does to draw,
	// so it stays empty until the light is steady: used for a second frame, as it is not while a knob turns.
	steady  bool
	palette []uint32
}

const opaque = 0xFF << 24

// opaqueWord is for loops: given the constant, the compiler splits each pixel's store in three.
var opaqueWord uint32 = opaque

func pack(c color.RGBA) uint32 { return uint32(c.R) | uint32(c.G)<<8 | uint32(c.B)<<16 | opaque }

// SetGray gives the colour of each value of gray RAM. Mono RAM holds only 0 and 1.
func (s *Shader) SetGray(colours *[16]color.RGBA, mono bool) {
	for value, c := range colours {
		s.gray[value] = pack(c)
	}
	s.mono = mono
	for b := range 256 {
		s.pairs[b] = uint64(s.gray[b&15]) | uint64(s.gray[b>>4])<<32
		for dot := 0; mono && dot < 8; dot++ {
			binary.LittleEndian.PutUint32(s.eights[b][4*dot:], s.gray[b>>dot&1])
		}
	}
}

// SetCodes shows colour RAM as it is: each value becomes codes[value], in the pixel's channel to[its channel].
func (s *Shader) SetCodes(codes *[256]uint8, to [3]int) {
	s.linear = false
	for channel := range s.light {
		for value, code := range codes {
			s.light[channel][value] = uint64(code) << (8 * to[channel])
		}
	}
}

// Shade draws the frame into dst, which must be its size, at one pixel a dot.
func (s *Shader) Shade(dst *image.RGBA, f *Frame) {
	straight := f.straight()
	for y, offset := range f.Rows {
		out := dst.Pix[y*dst.Stride:][:4*len(f.Columns)]
		switch {
		case offset == Blank:
			fill(out, pack(s.Blank))
		case f.RGB == nil:
			s.shadeGray(out, line(f.Gray[offset:], f.Columns, straight, &f.grayLine))
		case s.linear:
			s.shadeLight(out, line(f.RGB[offset:], f.Columns, straight, &f.rgbLine))
		default:
			s.shadeCodes(out, line(f.RGB[offset:], f.Columns, straight, &f.rgbLine))
		}
	}
	s.steady = true
}

func (s *Shader) shadeGray(out []byte, dots []uint8) {
	const lowBits, lowNibbles, gather = 0x0101010101010101, 0x0F0F0F0F0F0F0F0F, 0x0102040810204080
	for ; s.mono && len(dots) >= 8 && len(out) >= 32; dots, out = dots[8:], out[32:] {
		*(*[32]byte)(out) = s.eights[binary.LittleEndian.Uint64(dots)&lowBits*gather>>56]
	}
	for ; len(dots) >= 8 && len(out) >= 32; dots, out = dots[8:], out[32:] {
		eight := binary.LittleEndian.Uint64(dots) & lowNibbles
		eight |= eight >> 4
		binary.LittleEndian.PutUint64(out, s.pairs[uint8(eight)])
		binary.LittleEndian.PutUint64(out[8:], s.pairs[uint8(eight>>16)])
		binary.LittleEndian.PutUint64(out[16:], s.pairs[uint8(eight>>32)])
		binary.LittleEndian.PutUint64(out[24:], s.pairs[uint8(eight>>48)])
	}
	for x, dot := range dots {
		binary.LittleEndian.PutUint32(out[4*x:], s.gray[dot&15])
	}
}

func (s *Shader) sum(dot uint32) uint64 {
	return s.light[0][uint8(dot)] + s.light[1][uint32(uint16(dot))>>8] + s.light[2][uint8(dot>>16)]
}

func (s *Shader) shadeCodes(out []byte, dots []uint32) {
	alpha := opaqueWord
	for x, dot := range dots {
		binary.LittleEndian.PutUint32(out[4*x:], uint32(s.sum(dot))|alpha)
	}
}

func fill(out []byte, pixel uint32) {
	if len(out) == 0 {
		return
	}
	binary.LittleEndian.PutUint32(out, pixel)
	for done := 4; done < len(out); done *= 2 {
		copy(out[done:], out[:done])
	}
}

// Reuse returns img resized, keeping its memory if that is enough. Img may be nil.
func Reuse(img *image.RGBA, size image.Point) *image.RGBA {
	if img == nil || cap(img.Pix) < 4*size.X*size.Y {
		return image.NewRGBA(image.Rectangle{Max: size})
	}
	img.Pix, img.Stride, img.Rect = img.Pix[:4*size.X*size.Y], 4*size.X, image.Rectangle{Max: size}
	return img
}
