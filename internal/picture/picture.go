// Package picture is the meeting point of artwork and chips. A picture is an
// *image.RGBA with one pixel a dot, in the terms of the dots view: dark is 0,
// clear is 255 and the levels between are evenly spaced.
package picture

import (
	"encoding/binary"
	"errors"
	"image"

	"github.com/lcdlab/lcdlab/internal/limits"
	"github.com/lcdlab/lcdlab/internal/script"
)

// Target describes the glass that a picture is made for.
type Target struct {
	W, H int
	// Aspect is the height of a dot over its width.
	Aspect float64
	Colour bool
	// Levels is the number of values that red, green and blue can take; on gray glass all three are the same.
	Levels [3]int
	// Light is what each level of the glass lets through, darkest first, from 0
	// to 1. Colour glass has 64 of them, whatever the pixel format.
	Light []float64
}

// Painter turns artwork into a picture of the target's size.
type Painter func(script.Artwork, Target) (*image.RGBA, error)

// Level is the nearest of n levels, darkest first, to a pixel's value.
func Level(value uint8, n int) int { return (int(value)*(n-1) + 127) / 255 }

// Value is the pixel value of one of n levels.
func Value(level, n int) uint8 { return uint8((level*255 + (n-1)/2) / (n - 1)) }

// Bake returns artwork that gives img again with no fonts or image decoders, which the player lacks.
func Bake(img *image.RGBA) script.Artwork {
	size := img.Bounds().Size()
	raw := binary.BigEndian.AppendUint16(binary.BigEndian.AppendUint16(nil, uint16(size.X)), uint16(size.Y))
	for y := range size.Y {
		for x := range size.X {
			raw = append(raw, img.Pix[y*img.Stride+4*x:][:3]...)
		}
	}
	return script.Artwork{Source: "dots", Image: script.Deflate(raw)}
}

var (
	errDamaged  = errors.New("the image lines of this picture are damaged")
	errNotBaked = errors.New("this picture must be drawn first: open the script in the configurator and use Embed, or run lcdlab export --to embed")
)

// Baked is the Painter for what Bake makes. A target of another size gets the top left of it, on clear glass.
func Baked(art script.Artwork, target Target) (*image.RGBA, error) {
	if art.Source != "dots" {
		return nil, errNotBaked
	}
	raw, err := script.Inflate(art.Image, 4+3*limits.GlassSide*limits.GlassSide)
	if err != nil || len(raw) < 4 {
		return nil, errDamaged
	}
	w, h, rgb := int(binary.BigEndian.Uint16(raw)), int(binary.BigEndian.Uint16(raw[2:])), raw[4:]
	if len(rgb) != 3*w*h {
		return nil, errDamaged
	}
	img := image.NewRGBA(image.Rect(0, 0, target.W, target.H))
	for i := range img.Pix {
		img.Pix[i] = 255
	}
	for y := range min(h, target.H) {
		for x := range min(w, target.W) {
			copy(img.Pix[y*img.Stride+4*x:][:3], rgb[3*(y*w+x):])
		}
	}
	return img, nil
}
