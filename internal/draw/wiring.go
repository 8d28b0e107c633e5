package draw

import (
	"image"
	"image/color"
	"strconv"

	"github.com/lcdlab/lcdlab/internal/picture"
)

const (
	// rulerSteps is the largest offset, in dots, that the wiring pattern can number.
	rulerSteps = 7
	// rulerDepth is how far a ruler and its numbers reach in from the edge.
	rulerDepth = rulerSteps + 10
)

// drawWiring is the pattern for a glass whose wiring is unknown. Mark n of each
// edge's ruler lies n dots in from the border, so when the border is off the
// glass, the number of the mark on the glass's outermost line is the offset.
func drawWiring(img *image.RGBA, t picture.Target) {
	outline(img, img.Rect, black)
	font, corner := tinyFont(), min(9, t.W/3, t.H/3)
	if min(t.W, t.H) >= 120 {
		font, corner = smallFont(), 18
	}
	for y := range corner {
		fill(img, box(0, y, corner-y+1, 1), black)
	}
	if t.W < 48 || t.H < 16 {
		return
	}
	label := "TOP LEFT"
	labelEnd := corner + 3 + int(font.Width(label))
	font.Draw(img, label, float64(corner+3), font.ascent+3, black)
	drawLevelRulers(img, font, labelEnd+3)
	drawUprightRulers(img, font, corner+2)
	drawSwatches(img, t, font)
}

// drawLevelRulers puts rulers on the top and bottom edges, no further left than from.
func drawLevelRulers(img *image.RGBA, font *dotFont, from int) {
	w, h, pitch := img.Rect.Dx(), img.Rect.Dy(), font.ascent+1
	from = max(from, (w-rulerSteps*pitch)/2)
	for n := 1; n <= rulerSteps && from+n*pitch < w-1 && 2*(n+2+font.ascent) < h; n++ {
		x, digit := from+(n-1)*pitch, strconv.Itoa(n)
		fill(img, box(x, n, pitch-2, 1), black)
		fill(img, box(x, h-1-n, pitch-2, 1), black)
		font.Draw(img, digit, float64(x+1), n+2+font.ascent, black)
		font.Draw(img, digit, float64(x+1), h-2-n, black)
	}
}

// drawUprightRulers puts rulers on the left and right edges, no higher than from.
func drawUprightRulers(img *image.RGBA, font *dotFont, from int) {
	w, h, pitch := img.Rect.Dx(), img.Rect.Dy(), font.ascent+2
	from = max(from, (h-rulerSteps*pitch)/2)
	for n := 1; n <= rulerSteps && from+n*pitch < h; n++ {
		y, digit := from+(n-1)*pitch, strconv.Itoa(n)
		fill(img, box(n, y, 1, font.ascent), black)
		fill(img, box(w-1-n, y, 1, font.ascent), black)
		font.Draw(img, digit, float64(n+3), y+font.ascent, black)
		font.Draw(img, digit, float64(w-3-n)-font.Width(digit), y+font.ascent, black)
	}
}

type swatch struct {
	name   string
	colour color.RGBA
}

// drawSwatches fills the middle with named patches, which show a negative picture and the colour order.
func drawSwatches(img *image.RGBA, t picture.Target, font *dotFont) {
	rows := [][]swatch{{{"DARK", black}, {"LIGHT", white}}}
	if t.Colour {
		rows = [][]swatch{{{"RED", rgb(0xff0000)}, {"GREEN", rgb(0x00ff00)}, {"BLUE", rgb(0x0000ff)}}, {{"BLACK", black}, {"WHITE", white}}}
	}
	margin := rulerDepth + min(t.W, t.H)/14
	area := box(margin, margin, t.W-2*margin, t.H-2*margin)
	if short := len(rows)*(font.ascent+6) - area.Dy(); short > 0 {
		area.Min.Y, area.Max.Y = area.Min.Y-short/2, area.Max.Y+(short+1)/2
	}
	if area.Dx() < 24*len(rows[0]) || area.Min.Y < font.ascent+5 {
		return
	}
	for r, row := range rows {
		w, h := area.Dx()/len(row), area.Dy()/len(rows)
		for i, s := range row {
			cell := box(area.Min.X+i*w, area.Min.Y+r*h, w, h).Inset(min(w, h) / 16)
			fill(img, cell, s.colour)
			outline(img, cell, black)
			face := builtinLettering(float64(min(w/4, h/2, 20)), s.name, t)
			capital := min(w/4, h/2, 20) * 3 / 4
			if dots, ok := face.(*dotFont); ok {
				capital = dots.ascent
			}
			x := float64(cell.Min.X) + (float64(cell.Dx())-face.Width(s.name))/2
			face.Draw(img, s.name, x, cell.Min.Y+(cell.Dy()+capital)/2, onOrOff(luma(s.colour) < 128))
		}
	}
}
