// Package imagediff compares a picture with the one that was expected.
package imagediff

import (
	"fmt"
	"image"
	"image/color"
)

// Compare gives an error that says where got and want differ by more than tolerance, of 255, in a channel.
func Compare(got, want image.Image, tolerance int) error {
	size, wanted := got.Bounds().Size(), want.Bounds().Size()
	if size != wanted {
		return fmt.Errorf("the picture is %dx%d, and the expected one %dx%d", size.X, size.Y, wanted.X, wanted.Y)
	}
	var box image.Rectangle
	var first image.Point
	count := 0
	for y := range size.Y {
		for x := range size.X {
			if distance(at(got, x, y), at(want, x, y)) <= tolerance {
				continue
			}
			if count++; count == 1 {
				first = image.Pt(x, y)
			}
			box = box.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	if count == 0 {
		return nil
	}
	return fmt.Errorf("%d of %d pixels differ, within x %d to %d and y %d to %d; the first, at %d,%d, is %s and should be %s",
		count, size.X*size.Y, box.Min.X, box.Max.X-1, box.Min.Y, box.Max.Y-1,
		first.X, first.Y, hex(at(got, first.X, first.Y)), hex(at(want, first.X, first.Y)))
}

// Picture sets want, got and their difference side by side. What differs is red, over a pale copy of the rest.
func Picture(got, want image.Image) *image.NRGBA {
	const gap = 4
	size := got.Bounds().Sub(got.Bounds().Min).Union(want.Bounds().Sub(want.Bounds().Min)).Size()
	out := image.NewNRGBA(image.Rect(0, 0, 3*size.X+2*gap, size.Y))
	for y := range size.Y {
		for x := range size.X {
			g, w := at(got, x, y), at(want, x, y)
			mark := color.NRGBA{R: 255, A: 255}
			if g == w {
				pale := 192 + g.G/4
				mark = color.NRGBA{pale, pale, pale, 255}
			}
			for i, c := range []color.NRGBA{w, g, mark} {
				out.SetNRGBA(i*(size.X+gap)+x, y, c)
			}
		}
	}
	return out
}

// at is a pixel as a PNG file would hold it, and transparent outside the image.
func at(img image.Image, x, y int) color.NRGBA {
	p := img.Bounds().Min.Add(image.Pt(x, y))
	if !p.In(img.Bounds()) {
		return color.NRGBA{}
	}
	return color.NRGBAModel.Convert(img.At(p.X, p.Y)).(color.NRGBA)
}

func distance(a, b color.NRGBA) int {
	apart := func(a, b uint8) uint8 { return max(a, b) - min(a, b) }
	return int(max(apart(a.R, b.R), apart(a.G, b.G), apart(a.B, b.B), apart(a.A, b.A)))
}

func hex(c color.NRGBA) string { return fmt.Sprintf("#%02X%02X%02X", c.R, c.G, c.B) }
