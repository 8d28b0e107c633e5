// Package draw makes pictures for a glass (demo screens, test patterns, the
// user's images and text) and pictures of a module. It knows nothing of chips.
package draw

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"

	"github.com/lcdlab/lcdlab/internal/limits"
	"github.com/lcdlab/lcdlab/internal/picture"
	"github.com/lcdlab/lcdlab/internal/script"
)

var (
	black = gray(0)
	white = gray(255)
)

func gray(v uint8) color.RGBA { return color.RGBA{v, v, v, 255} }
func rgb(hex uint32) color.RGBA {
	return color.RGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 255}
}

// generators draw the sources that need no file, on clear glass.
var generators = map[string]func(*image.RGBA, picture.Target){
	"blank":   func(*image.RGBA, picture.Target) {},
	"demo":    drawDemo,
	"ramp":    drawRamp,
	"checker": drawChecker,
	"bars":    drawBars,
	"stripes": drawStripes,
	"wiring":  drawWiring,
}

// Paint is the picture.Painter for every source. The picture is opaque and holds only the target's levels.
func Paint(art script.Artwork, target picture.Target) (*image.RGBA, error) {
	target, err := usable(target)
	if err != nil {
		return nil, err
	}
	img, err := paintSource(art, target)
	if err != nil {
		return nil, err
	}
	return finish(img, art, target)
}

// usable checks a target and fills in what it leaves out.
func usable(target picture.Target) (picture.Target, error) {
	if min(target.W, target.H) < 1 || max(target.W, target.H) > limits.GlassSide {
		return target, fmt.Errorf("cannot draw on a glass of %dx%d dots: each side has 1 to %d", target.W, target.H, limits.GlassSide)
	}
	if !(target.Aspect > 0.01 && target.Aspect < 100) {
		target.Aspect = 1
	}
	for i, n := range target.Levels {
		if !target.Colour {
			n = target.Levels[0]
		}
		target.Levels[i] = min(max(n, 2), 256)
	}
	return target, nil
}

func paintSource(art script.Artwork, target picture.Target) (img *image.RGBA, err error) {
	switch generate := generators[art.Source]; {
	case art.Source == "image":
		return paintImage(art, target)
	case art.Source == "dots":
		if img, err = picture.Baked(art, target); err != nil {
			return nil, err
		}
	case generate != nil:
		img = image.NewRGBA(image.Rect(0, 0, target.W, target.H))
		fill(img, img.Rect, white)
		generate(img, target)
	default:
		return nil, fmt.Errorf("there is no picture called %q", art.Source)
	}
	if art.Invert {
		snapToLevels(img, target)
		for i := 0; i < len(img.Pix); i += 4 {
			p := img.Pix[i : i+3]
			p[0], p[1], p[2] = ^p[0], ^p[1], ^p[2]
		}
	}
	return img, nil
}

func finish(img *image.RGBA, art script.Artwork, target picture.Target) (*image.RGBA, error) {
	if err := drawTexts(img, art, target); err != nil {
		return nil, err
	}
	snapToLevels(img, target)
	return img, nil
}

// snapToLevels gives every dot the nearest value that the target has.
func snapToLevels(img *image.RGBA, target picture.Target) {
	var nearest [3][256]uint8
	for channel, n := range target.Levels {
		for v := range 256 {
			nearest[channel][v] = picture.Value(picture.Level(uint8(v), n), n)
		}
	}
	for i := 0; i < len(img.Pix); i += 4 {
		p := img.Pix[i : i+4]
		if !target.Colour {
			v := luma(color.RGBA{p[0], p[1], p[2], 255})
			p[0], p[1], p[2] = v, v, v
		}
		p[0], p[1], p[2], p[3] = nearest[0][p[0]], nearest[1][p[1]], nearest[2][p[2]], 255
	}
}

func luma(c color.RGBA) uint8 { return uint8((54*int(c.R) + 183*int(c.G) + 19*int(c.B) + 128) >> 8) }

func isMono(target picture.Target) bool { return target.Levels[1] == 2 }

func fill(img *image.RGBA, area image.Rectangle, c color.RGBA) {
	draw.Draw(img, area, image.NewUniform(c), image.Point{}, draw.Src)
}

func box(x, y, w, h int) image.Rectangle {
	return image.Rectangle{Min: image.Pt(x, y), Max: image.Pt(x+w, y+h)}
}

func outline(img *image.RGBA, r image.Rectangle, c color.RGBA) {
	fill(img, box(r.Min.X, r.Min.Y, r.Dx(), 1), c)
	fill(img, box(r.Min.X, r.Max.Y-1, r.Dx(), 1), c)
	fill(img, box(r.Min.X, r.Min.Y, 1, r.Dy()), c)
	fill(img, box(r.Max.X-1, r.Min.Y, 1, r.Dy()), c)
}

// shadeEach sets every pixel to what shade says.
func shadeEach(img *image.RGBA, shade func(x, y int) color.RGBA) {
	for y := range img.Rect.Dy() {
		for x := range img.Rect.Dx() {
			img.SetRGBA(x, y, shade(x, y))
		}
	}
}
