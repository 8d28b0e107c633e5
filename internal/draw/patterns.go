package draw

import (
	"image"
	"image/color"

	"github.com/lcdlab/lcdlab/internal/picture"
)

// drawRamp runs through every level from dark at the left: gray, and on colour
// glass each primary too. Mono glass has no levels between, so it gets dot densities.
func drawRamp(img *image.RGBA, t picture.Target) {
	shadeEach(img, func(x, y int) color.RGBA {
		if !t.Colour && isMono(t) {
			return onOrOff(float32(x*17/t.W)/16 > bayer(x, y))
		}
		step := func(channel int) uint8 { return picture.Value(x*t.Levels[channel]/t.W, t.Levels[channel]) }
		switch band := y * 5 / t.H; {
		case !t.Colour || band < 2:
			return gray(step(1))
		case band == 2:
			return color.RGBA{R: step(0), A: 255}
		case band == 3:
			return color.RGBA{G: step(1), A: 255}
		}
		return color.RGBA{B: step(2), A: 255}
	})
}

func onOrOff(isClear bool) color.RGBA {
	if isClear {
		return white
	}
	return black
}

// drawChecker has squares of 8 dots, or more on large glass, dark at the top left.
func drawChecker(img *image.RGBA, t picture.Target) {
	side := max(min(8, min(t.W, t.H)/2), 1) * max(min(t.W, t.H)/120, 1)
	shadeEach(img, func(x, y int) color.RGBA { return onOrOff((x/side+y/side)%2 == 1) })
}

// drawBars has the eight television bars over eight grays. Gray glass shows
// the bars as falling levels, and mono glass as dark and clear in turn.
func drawBars(img *image.RGBA, t picture.Target) {
	bars := [8]uint32{0xffffff, 0xffff00, 0x00ffff, 0x00ff00, 0xff00ff, 0xff0000, 0x0000ff, 0x000000}
	shadeEach(img, func(x, y int) color.RGBA {
		bar, foot := x*8/t.W, y*4 >= t.H*3
		switch {
		case t.Colour && !foot:
			return rgb(bars[bar])
		case isMono(t):
			return onOrOff((bar%2 == 0) != foot)
		case foot:
			return gray(picture.Value(bar, 8))
		}
		return gray(picture.Value(7-bar, 8))
	})
}

// drawStripes has upright stripes above and level ones below, one, two and four dots wide.
func drawStripes(img *image.RGBA, t picture.Target) {
	shadeEach(img, func(x, y int) color.RGBA {
		across := x
		if y*2 >= t.H {
			across = y
		}
		return onOrOff(across>>(x*3/t.W)&1 == 1)
	})
}
