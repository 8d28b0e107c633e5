package typeface

import (
	"image"
	"image/color"
	"image/draw"
	"math"

	"github.com/golang/freetype/truetype"
	"golang.org/x/image/font"
	"golang.org/x/image/math/fixed"
)

// Style is how glyphs meet the pixel grid.
type Style int

const (
	// Smooth keeps the true shapes and spacing.
	Smooth Style = iota
	// Hinted is anti-aliased, with stems and advances on whole pixels.
	Hinted
	// Crisp is Hinted with every pixel either on or off.
	Crisp
)

const (
	// phases is the number of places within a pixel at which a glyph can start.
	phases = 4
	// cacheBytes bounds the masks that one face keeps.
	cacheBytes = 4 << 20
)

// Face is a font at one size, with the glyphs that it has drawn. It is not safe for concurrent use.
type Face struct {
	face     font.Face
	style    Style
	size     float64
	advances map[rune]float64
	masks    map[maskKey]*image.Alpha
	cached   int
	err      error
}

type maskKey struct {
	char  rune
	phase int
}

// Face returns the font with an em of size pixels.
func (f Font) Face(size float64, style Style) *Face {
	options := truetype.Options{Size: size, GlyphCacheEntries: 1, SubPixelsX: phases}
	if style != Smooth {
		options.Hinting = font.HintingFull
	}
	face := &Face{style: style, size: size, advances: map[rune]float64{}, masks: map[maskKey]*image.Alpha{}}
	face.open(f.ttf, options)
	if face.err != nil && style != Smooth {
		// freetype lacks some hinting instructions that sound fonts use.
		options.Hinting, face.err = font.HintingNone, nil
		face.open(f.ttf, options)
	}
	return face
}

func (f *Face) open(ttf *truetype.Font, options truetype.Options) {
	defer blameFont(&f.err)
	f.face = truetype.NewFace(ttf, &options)
	for char := '!'; char <= '~' && options.Hinting != font.HintingNone; char++ {
		if _, ok := f.face.GlyphAdvance(char); !ok {
			f.err = errDamaged
			return
		}
	}
}

// Err reports whether any glyph used so far was damaged.
func (f *Face) Err() error { return f.err }

// Width is the advance of s, in pixels.
func (f *Face) Width(s string) (width float64) {
	for _, char := range s {
		width += f.advance(char)
	}
	return width
}

// Draw sets s on an opaque picture, from x along a baseline.
func (f *Face) Draw(dst *image.RGBA, s string, x float64, baseline int, ink color.RGBA) {
	for _, char := range s {
		if x > float64(dst.Rect.Max.X)+f.size {
			return
		}
		at := int(math.Round(x * phases))
		if f.style != Smooth {
			at = int(math.Round(x)) * phases
		}
		phase := at & (phases - 1)
		Stamp(dst, f.mask(char, phase), image.Pt((at-phase)/phases, baseline), ink)
		x += f.advance(char)
	}
}

// Stamp paints ink on an opaque picture through mask, whose origin goes to at.
func Stamp(dst *image.RGBA, mask *image.Alpha, at image.Point, ink color.RGBA) {
	area := mask.Rect.Add(at).Intersect(dst.Rect)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		row := dst.Pix[dst.PixOffset(area.Min.X, y):]
		for x, cover := range mask.Pix[mask.PixOffset(area.Min.X-at.X, y-at.Y):][:area.Dx()] {
			if cover != 0 {
				p := row[4*x : 4*x+3]
				p[0], p[1], p[2] = blend(p[0], ink.R, cover), blend(p[1], ink.G, cover), blend(p[2], ink.B, cover)
			}
		}
	}
}

func blend(under, over, cover uint8) uint8 {
	return uint8((uint32(under)*uint32(255-cover) + uint32(over)*uint32(cover) + 127) * 0x8081 >> 23)
}

func (f *Face) advance(char rune) float64 {
	advance, known := f.advances[char]
	if !known && f.err == nil {
		advance = f.loadAdvance(char)
		f.advances[char] = advance
	}
	return advance
}

func (f *Face) loadAdvance(char rune) float64 {
	defer blameFont(&f.err)
	advance, ok := f.face.GlyphAdvance(char)
	if !ok {
		f.err = errDamaged
	}
	if f.style != Smooth {
		return float64(advance.Round())
	}
	return float64(advance) / 64
}

func (f *Face) mask(char rune, phase int) *image.Alpha {
	key := maskKey{char, phase}
	mask := f.masks[key]
	if mask != nil {
		return mask
	}
	if f.style == Smooth {
		mask = f.rasterise(char, phase)
	} else {
		mask = f.sharpest(char)
	}
	if f.style == Crisp {
		mask = harden(mask)
	}
	if f.cached += len(mask.Pix); f.cached > cacheBytes {
		clear(f.masks)
		f.cached = 0
	}
	f.masks[key] = mask
	return mask
}

func (f *Face) rasterise(char rune, phase int) (mask *image.Alpha) {
	const widestEms = 20
	mask = &image.Alpha{}
	if f.err != nil {
		return mask
	}
	defer blameFont(&f.err)
	box, _, ok := f.face.GlyphBounds(char)
	if size := box.Max.Sub(box.Min); !ok || min(size.X, size.Y) < 0 || float64(max(size.X, size.Y)) > 64*widestEms*f.size {
		f.err = errDamaged
		return mask
	}
	area, source, from, _, _ := f.face.Glyph(fixed.Point26_6{X: fixed.Int26_6(phase * 64 / phases)}, char)
	mask = image.NewAlpha(area)
	draw.Draw(mask, area, source, from, draw.Src)
	return mask
}

// sharpest nudges a glyph sideways to where its stems best fill whole pixels; most fonts hint only heights.
func (f *Face) sharpest(char rune) (best *image.Alpha) {
	least := math.MaxInt
	for _, phase := range []int{0, 1, -1, 2} {
		mask, blur := f.rasterise(char, phase), 0
		for _, cover := range mask.Pix {
			blur += int(cover) * int(255-cover) >> 8
		}
		if blur < least {
			best, least = mask, blur
		}
	}
	return best
}

// harden sets each pixel on or off. A stroke too thin to half cover any pixel keeps the one it covers most.
func harden(soft *image.Alpha) *image.Alpha {
	hard := image.NewAlpha(soft.Rect)
	at := func(x, y int) int { return int(soft.AlphaAt(x, y).A) }
	ridge := func(before, here, after int) bool { return here > before && here >= after && before+here+after >= 110 }
	for y := soft.Rect.Min.Y; y < soft.Rect.Max.Y; y++ {
		for x := soft.Rect.Min.X; x < soft.Rect.Max.X; x++ {
			here := at(x, y)
			if here >= 128 || here >= 72 && (ridge(at(x-1, y), here, at(x+1, y)) || ridge(at(x, y-1), here, at(x, y+1))) {
				hard.SetAlpha(x, y, color.Alpha{A: 255})
			}
		}
	}
	return hard
}
