package draw

import (
	"cmp"
	"image"
	"math"
	"slices"
	"sort"

	"github.com/lcdlab/lcdlab/internal/picture"
	"github.com/lcdlab/lcdlab/internal/script"
)

// solid is how near to black or white a light must be to count as it; sRGB's first step is 0.0003.
const solid = 1e-4

// rung is a level of the glass: its light from 0 to 1, and its value in a picture.
type rung struct {
	light float32
	value uint8
}

// ladder is the distinct levels of one channel, darkest first. It has at least two.
type ladder []rung

// glassLight is the light of the glass's levels that art asks to be dithered against.
func glassLight(art script.Artwork, target picture.Target) []float64 {
	const colourLevels = 64
	want := target.Levels[0]
	if target.Colour {
		want = colourLevels
	}
	if len(art.Levels) == want {
		return art.Levels
	}
	return target.Light
}

// newLadder spreads n levels over lights. If those are unknown or all alike, the glass is taken to follow sRGB.
func newLadder(lights []float64, n int) ladder {
	l := make(ladder, n)
	for level := range l {
		value := picture.Value(level, n)
		l[level] = rung{linearOf()[value], value}
		if len(lights) > 0 {
			l[level].light = float32(lights[picture.Level(value, len(lights))])
		}
	}
	sort.SliceStable(l, func(i, j int) bool { return cmp.Less(l[i].light, l[j].light) })
	darkest, clearest := l[0].light, l[n-1]
	span := clearest.light - darkest
	if !(span > 1e-6) || math.IsInf(float64(span), 0) {
		return newLadder(nil, n)
	}
	for i := range l {
		l[i].light = (l[i].light - darkest) / span
	}
	l = slices.CompactFunc(l, func(a, b rung) bool { return a.light == b.light })
	l[len(l)-1].value = clearest.value
	return l
}

// pick returns one of the two rungs round v: the upper if v is more than threshold of the way to it.
func (l ladder) pick(v, threshold float32) rung {
	low, high := 0, len(l)-1
	switch {
	case v <= solid:
		return l[low]
	case v >= 1-solid:
		return l[high]
	}
	for high-low > 1 {
		if middle := (low + high) / 2; l[middle].light <= v {
			low = middle
		} else {
			high = middle
		}
	}
	if v-l[low].light > threshold*(l[high].light-l[low].light) {
		return l[high]
	}
	return l[low]
}

// bayer is the 8x8 ordered threshold at a dot, between 0 and 1.
func bayer(x, y int) float32 {
	rank := 0
	for bit := range 3 {
		rank = rank<<2 | (x^y)>>bit&1<<1 | y>>bit&1
	}
	return (float32(rank) + 0.5) / 64
}

// dither lays p over clear glass, or over dark when art is inverted, and turns it into the target's levels.
func dither(p plane, art script.Artwork, target picture.Target) *image.RGBA {
	img, wanted := image.NewRGBA(box(0, 0, p.w, p.h)), make([]float32, len(p.pix))
	ground := float32(1)
	if art.Invert {
		ground = 0
	}
	channels := [][3]float32{{0.2126, 0.7152, 0.0722}}
	if target.Colour {
		channels = [][3]float32{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}
	}
	for c, share := range channels {
		for i, l := range p.pix {
			wanted[i] = share[0]*l[0] + share[1]*l[1] + share[2]*l[2] + ground*(1-l[3])
		}
		for i, value := range newLadder(glassLight(art, target), target.Levels[c]).dither(wanted, p.w, art.Dither) {
			out := img.Pix[4*i : 4*i+4]
			if c == 0 {
				out[1], out[2], out[3] = value, value, 255
			}
			out[c] = value
		}
	}
	return img
}

func (l ladder) dither(wanted []float32, width int, method string) []uint8 {
	values := make([]uint8, len(wanted))
	if method != "ordered" && method != "threshold" {
		l.diffuse(values, wanted, width)
		return values
	}
	for i, v := range wanted {
		threshold := float32(0.5)
		if method == "ordered" {
			threshold = bayer(i%width, i/width)
		}
		values[i] = l.pick(v, threshold).value
	}
	return values
}

// diffuse is Floyd and Steinberg's method, turning at each row's end. Black and
// white take no error from their neighbours, so line art and backgrounds stay clean.
func (l ladder) diffuse(values []uint8, wanted []float32, width int) {
	this, next := make([]float32, width+2), make([]float32, width+2)
	for y := range len(wanted) / width {
		x, step := 0, 1
		if y%2 == 1 {
			x, step = width-1, -1
		}
		for ; x >= 0 && x < width; x += step {
			v, at := wanted[y*width+x], x+1
			if v > solid && v < 1-solid {
				v += this[at]
			}
			chosen := l.pick(v, 0.5)
			values[y*width+x] = chosen.value
			miss := (v - chosen.light) / 16
			this[at+step] += 7 * miss
			next[at-step] += 3 * miss
			next[at] += 5 * miss
			next[at+step] += miss
		}
		this, next = next, this
		clear(next)
	}
}
