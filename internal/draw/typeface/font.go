// Package typeface sets TrueType text for artwork and plots. It holds the one
// font that the program embeds, and keeps a damaged font from doing harm.
package typeface

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"sync"

	"github.com/golang/freetype/truetype"
	"golang.org/x/image/font/gofont/goregular"

	"github.com/lcdlab/lcdlab/internal/limits"
)

// Font is a parsed TrueType file. It is safe for concurrent use.
type Font struct{ ttf *truetype.Font }

// Builtin returns Go Regular.
var Builtin = sync.OnceValue(func() Font {
	ttf, _ := truetype.Parse(goregular.TTF) // a constant that every test draws with
	return Font{ttf}
})

var errDamaged = errors.New("the font file is damaged, or is not a TrueType (.ttf) font")

// Parse reads a TrueType file. Damage within a glyph shows later, in Face.Err.
func Parse(file []byte) (f Font, err error) {
	switch {
	case len(file) > limits.AssetBytes:
		return f, fmt.Errorf("the font is larger than the limit of %d MB", limits.AssetBytes>>20)
	case bytes.HasPrefix(file, []byte("OTTO")):
		return f, errors.New("this OpenType font has PostScript outlines; use its TrueType (.ttf) version")
	case bytes.HasPrefix(file, []byte("wOF")):
		return f, errors.New("this is a web font (WOFF); use its TrueType (.ttf) version")
	}
	defer blameFont(&err)
	ttf, err := truetype.Parse(file[:len(file):len(file)])
	if err != nil {
		return f, fmt.Errorf("%w (%w)", errDamaged, err)
	}
	if !plausibleBounds(ttf) || !readOutlines(file).bounded() {
		return f, errDamaged
	}
	return Font{ttf}, nil
}

// blameFont turns freetype's panics, which are reads past the end of a table, into an error.
func blameFont(err *error) {
	if recover() != nil {
		*err = errDamaged
	}
}

// plausibleBounds checks the box round all glyphs, from which freetype sizes its buffers.
func plausibleBounds(ttf *truetype.Font) bool {
	const unit, widestEms = 64, 16
	if ttf.FUnitsPerEm() < 16 {
		return false
	}
	box := ttf.Bounds(unit)
	size := box.Max.Sub(box.Min)
	return min(size.X, size.Y) > 0 && max(size.X, size.Y) <= widestEms*unit
}

// outlines is the part of a font that says how glyphs are built from other glyphs.
type outlines struct {
	glyf, loca []byte
	longLoca   bool
	// costs holds the points and parts of each glyph that has been counted.
	costs []int
}

const glyphCostLimit = 1 << 16

func u16(b []byte, at int) int { return int(binary.BigEndian.Uint16(b[at:])) }
func u32(b []byte, at int) int { return int(binary.BigEndian.Uint32(b[at:])) }

func readOutlines(file []byte) *outlines {
	start := 0
	if bytes.HasPrefix(file, []byte("ttcf")) {
		start = u32(file, 12)
	}
	tables := map[string][]byte{}
	for i := range u16(file, start+4) {
		entry := file[start+12+16*i:]
		tables[string(entry[:4])] = file[u32(entry, 8):][:u32(entry, 12)]
	}
	return &outlines{tables["glyf"], tables["loca"], u16(tables["head"], 50) != 0, make([]int, u16(tables["maxp"], 4))}
}

// bounded reports whether every glyph expands to a sane size. A few hundred
// bytes of nested glyphs can otherwise ask freetype for billions of points.
func (o *outlines) bounded() bool {
	for glyph := range o.costs {
		if o.cost(glyph, 0) > glyphCostLimit {
			return false
		}
	}
	return len(o.costs) > 0
}

func (o *outlines) data(glyph int) []byte {
	if o.longLoca {
		return o.glyf[u32(o.loca, 4*glyph):u32(o.loca, 4*glyph+4)]
	}
	return o.glyf[2*u16(o.loca, 2*glyph) : 2*u16(o.loca, 2*glyph+2)]
}

func (o *outlines) cost(glyph, depth int) int {
	const header, deepest = 10, 16
	if depth > deepest {
		return glyphCostLimit + 1
	}
	if o.costs[glyph] > 0 {
		return o.costs[glyph]
	}
	cost, data := 1, o.data(glyph)
	if len(data) >= header {
		if contours := int(int16(u16(data, 0))); contours > 0 {
			cost += contours + u16(data, header+2*(contours-1))
		} else if contours < 0 {
			cost += o.partsCost(data[header:], depth)
		}
	}
	o.costs[glyph] = cost
	return cost
}

func (o *outlines) partsCost(parts []byte, depth int) (cost int) {
	const wordOffsets, oneScale, moreParts, twoScales, matrix = 0x01, 0x08, 0x20, 0x40, 0x80
	for flags := moreParts; flags&moreParts != 0 && cost <= glyphCostLimit; {
		flags = u16(parts, 0)
		cost += o.cost(u16(parts, 2), depth+1)
		size := 6 + 2*(flags&wordOffsets)
		switch {
		case flags&oneScale != 0:
			size += 2
		case flags&twoScales != 0:
			size += 4
		case flags&matrix != 0:
			size += 8
		}
		parts = parts[size:]
	}
	return cost
}
