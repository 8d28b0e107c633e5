package hx8347

import (
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/picture"
	"github.com/lcdlab/lcdlab/internal/script"
)

// packing is how a pixel format lies on a bus: size bytes hold count pixels.
type packing struct {
	size, count int
	unpack      func(b []byte) [2]uint32
	pack        func(out []byte, pixels [2]uint32) []byte
}

// packingFor gives nil for an undefined format.
func packingFor(format int, wide bool) *packing {
	switch {
	case format == bits16:
		return &packing565
	case format == bits12 && wide:
		return &packing444Word
	case format == bits12:
		return &packing444
	case format == bits18Split && wide:
		return &packing666Split
	case format >= bits18:
		return &packing666
	}
	return nil
}

var (
	packing565 = packing{2, 1,
		func(b []byte) [2]uint32 { return [2]uint32{high565[b[0]] | low565[b[1]]} },
		func(out []byte, p [2]uint32) []byte {
			word := narrow(p[0], 0, 5)<<11 | narrow(p[0], 1, 6)<<5 | narrow(p[0], 2, 5)
			return append(out, byte(word>>8), byte(word))
		},
	}
	packing444Word = packing{2, 1,
		func(b []byte) [2]uint32 { return [2]uint32{from444(uint32(b[0])<<8 | uint32(b[1]))} },
		func(out []byte, p [2]uint32) []byte { return append(out, byte(to444(p[0])>>8), byte(to444(p[0]))) },
	}
	packing444 = packing{3, 2,
		func(b []byte) [2]uint32 {
			return [2]uint32{from444(uint32(b[0])<<4 | uint32(b[1])>>4), from444(uint32(b[1])<<8 | uint32(b[2]))}
		},
		func(out []byte, p [2]uint32) []byte {
			both := to444(p[0])<<12 | to444(p[1])
			return append(out, byte(both>>16), byte(both>>8), byte(both))
		},
	}
	packing666 = packing{3, 1,
		func(b []byte) [2]uint32 {
			return [2]uint32{chip.RGB(uint32(b[0]>>2), uint32(b[1]>>2), uint32(b[2]>>2))}
		},
		func(out []byte, p [2]uint32) []byte {
			return append(out, byte(narrow(p[0], 0, 6)<<2), byte(narrow(p[0], 1, 6)<<2), byte(narrow(p[0], 2, 6)<<2))
		},
	}
	packing666Split = packing{4, 1,
		func(b []byte) [2]uint32 {
			all := uint32(b[0])<<10 | uint32(b[1])<<2 | uint32(b[3]&3)
			return [2]uint32{chip.RGB(all>>12, all>>6&63, all&63)}
		},
		func(out []byte, p [2]uint32) []byte {
			all := narrow(p[0], 0, 6)<<12 | narrow(p[0], 1, 6)<<6 | narrow(p[0], 2, 6)
			return append(out, byte(all>>10), byte(all>>2), 0, byte(all&3))
		},
	}
)

// The two bytes of a 565 pixel widen apart, since repeating the top bits of green never draws on its low three.
var high565, low565 = func() (high, low [256]uint32) {
	for b := range uint32(256) {
		high[b], low[b] = chip.RGB(chip.SixFromFive(b>>3), b&7<<3, 0)|chip.RGB565, chip.RGB(0, b>>5, chip.SixFromFive(b&31))
	}
	return high, low
}()

func from444(word uint32) uint32 {
	six := func(four uint32) uint32 { return four&15<<2 | four&15>>2 }
	return chip.RGB(six(word>>8), six(word>>4), six(word))
}

func to444(pixel uint32) uint32 {
	return narrow(pixel, 0, 4)<<8 | narrow(pixel, 1, 4)<<4 | narrow(pixel, 2, 4)
}

// narrow is one channel of a pixel at the nearest value of so many bits.
func narrow(pixel uint32, channel, bits int) uint32 {
	return uint32(picture.Level(uint8(pixel>>(8*channel)), 1<<bits))
}

func (p *packing) packAll(pixels []uint32, wide bool) []byte {
	out := make([]byte, 0, len(pixels)*p.size/p.count+4)
	for i := 0; i < len(pixels); i += p.count {
		// An odd pixel is paired with the first, on which the window wraps.
		out = p.pack(out, [2]uint32{pixels[i], pixels[(i+p.count-1)%len(pixels)]})
	}
	if wide && len(out)%2 == 1 {
		out = append(out, 0)
	}
	return out
}

func repack(r chip.Regs, data []byte, toWide bool) []byte {
	from, to := packingFor(r.Get(format), !toWide), packingFor(r.Get(format), toWide)
	if from == to {
		if toWide && len(data)%2 == 1 && from == &packing666 && len(data)%3 == 0 {
			return append(data[:len(data):len(data)], 0)
		}
		return data[:len(data)-chip.Bit(toWide)*(len(data)%2)]
	}
	var pixels []uint32
	for ; len(data) >= from.size; data = data[from.size:] {
		unpacked := from.unpack(data)
		pixels = append(pixels, unpacked[:from.count]...)
	}
	return to.packAll(pixels, toWide)
}

func encode(r chip.Regs, s *chip.Setup, p chip.Placed) []script.Op {
	packing := packingFor(r.Get(format), s.Port.Wide)
	if packing == nil {
		packing = packingFor(bits16, s.Port.Wide)
	}
	left, right := p.Span()
	top, bottom := p.Rows[0], p.Rows[len(p.Rows)-1]+1
	pixels := make([]uint32, (right-left)*(bottom-top))
	for y, row := range p.Rows {
		source, target := p.Picture.Pix[y*p.Picture.Stride:], pixels[(row-top)*(right-left):]
		for x, column := range p.Columns {
			target[column-left] = uint32(source[4*x]) | uint32(source[4*x+1])<<8 | uint32(source[4*x+2])<<16
		}
	}
	q := chip.Sequence{Spec: &chip.Spec{Protocol: chip.Registers}, Setup: s}
	window(&q, left, right-1, top, bottom-1)
	q.Data(packing.packAll(pixels, s.Port.Wide))
	return q.Ops
}

// window sets the first and last column and row, and opens RAM.
func window(q *chip.Sequence, bounds ...int) {
	for i, bound := range bounds {
		q.Send(firstWindow+2*i, bound>>8)
		q.Send(firstWindow+2*i+1, bound&0xFF)
	}
	q.Send(gram)
}
