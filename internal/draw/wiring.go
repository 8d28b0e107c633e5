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
	// rulerInset is how far a ruler's numbers stand from the edge.
	rulerInset = rulerSteps + 2
)

// drawWiring is the pattern for a glass whose wiring is unknown. Tick n of each
// edge's ruler is n dots long, the border included. So where the border is off
// the glass, the highest number that has lost its tick is the offset.
func drawWiring(img *image.RGBA, t picture.Target) {
	outline(img, img.Rect, black)
	font, corner := tinyFont(), min(9, t.W/3, t.H/3)
	if t.W >= 160 && t.H >= 120 {
		font, corner = smallFont(), 18
	}
	for y := range corner {
		fill(img, box(0, y, corner-y+1, 1), black)
	}
	if t.W < 48 || t.H < 16 {
		return
	}
	const label = "TOP LEFT"
	font.Draw(img, label, float64(corner+3), font.ascent+3, black)
	rulersEnd := drawLevelRulers(img, font, corner+int(font.Width(label))+6)
	drawUprightRulers(img, font, corner+2)
	margin := rulerInset + font.ascent + min(t.W, t.H)/14
	area := box(margin, margin, t.W-2*margin, t.H-2*margin)
	if area.Dy() < 11 { // the rulers meet, so the patches go beside them
		area = box(rulersEnd, 2, t.W-rulersEnd-margin+1, t.H-4)
	}
	drawSwatches(img, t, area)
}

// drawLevelRulers puts rulers on the top and bottom edges, no further left than x, and returns where they end.
func drawLevelRulers(img *image.RGBA, font *dotFont, x int) int {
	w, h, pitch := img.Rect.Dx(), img.Rect.Dy(), font.ascent
	x = max(x, (w-rulerSteps*pitch)/2)
	for n := 1; n <= rulerSteps && x+pitch < w-rulerInset-4; n++ {
		fill(img, box(x+1, 0, 2, n), black)
		fill(img, box(x+1, h-n, 2, n), black)
		if h > 2*(rulerInset+font.ascent) {
			font.Draw(img, strconv.Itoa(n), float64(x), rulerInset+font.ascent, black)
			font.Draw(img, strconv.Itoa(n), float64(x), h-rulerInset, black)
		}
		x += pitch
	}
	return x
}

// drawUprightRulers puts rulers on the left and right edges, no higher than y.
func drawUprightRulers(img *image.RGBA, font *dotFont, y int) {
	w, h, pitch := img.Rect.Dx(), img.Rect.Dy(), font.ascent+2
	y = max(y, (h-rulerSteps*pitch)/2)
	for n := 1; n <= rulerSteps && y+pitch <= h; n++ {
		digit := strconv.Itoa(n)
		fill(img, box(0, y+font.ascent/2, n, 2), black)
		fill(img, box(w-n, y+font.ascent/2, n, 2), black)
		font.Draw(img, digit, rulerInset, y+font.ascent, black)
		font.Draw(img, digit, float64(w-rulerInset)-font.Width(digit), y+font.ascent, black)
		y += pitch
	}
}

type swatch struct {
	name   string
	colour color.RGBA
}

// drawSwatches fills area with named patches, which show a negative picture and the colour order.
func drawSwatches(img *image.RGBA, t picture.Target, area image.Rectangle) {
	rows := [][]swatch{{{"DARK", black}, {"LIGHT", white}}}
	if t.Colour {
		rows = [][]swatch{{{"RED", rgb(0xff0000)}, {"GREEN", rgb(0x00ff00)}, {"BLUE", rgb(0x0000ff)}}, {{"BLACK", black}, {"WHITE", white}}}
	}
	if !t.Colour && area.Dx() < 52 {
		rows = [][]swatch{rows[0][:1], rows[0][1:]}
	}
	if area.Dx() < 23*len(rows[0]) || area.Dy() < 9*len(rows) {
		return
	}
	for r, row := range rows {
		w, h := area.Dx()/len(row), area.Dy()/len(rows)
		for i, s := range row {
			cell := box(area.Min.X+i*w, area.Min.Y+r*h, w, h).Inset(min(w, h) / 16)
			fill(img, cell, s.colour)
			outline(img, cell, black)
			size := min(area.Dx()/len(rows[0])*2/9, h/2, 20)
			face, capital := builtinLettering(float64(size), s.name, t), size*3/4
			if dots, ok := face.(*dotFont); ok {
				capital = dots.ascent
			}
			x := float64(cell.Min.X) + (float64(cell.Dx())-face.Width(s.name))/2
			face.Draw(img, s.name, x, cell.Min.Y+(cell.Dy()+capital)/2, onOrOff(luma(s.colour) < 128))
		}
	}
}
