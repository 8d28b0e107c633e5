package draw

import (
	"image"
	"image/color"
	"image/draw"
	"math"

	"github.com/fogleman/gg"

	"github.com/lcdlab/lcdlab/internal/draw/typeface"
	"github.com/lcdlab/lcdlab/internal/script"
)

// Module is what Mockup shows.
type Module struct {
	// View is the rendered viewing area: the dots and their margin.
	View        *image.RGBA
	PixelsPerMM float64
	// Outline is the module's size in mm. Where it is zero or implausible, a bezel is derived from View.
	Outline script.Size
	// Glow is the backlight's colour, or zero when it is off.
	Glow color.RGBA
	// Colour gives the steel frame of a TFT instead of the black bezel of passive glass.
	Colour bool
	Label  string
}

// mockup is a Module laid out in pixels.
type mockup struct {
	Module
	img *image.RGBA
	dc  *gg.Context
	// unit is the size of details: about a millimetre on a module of usual size.
	unit             float64
	view, body, tail image.Rectangle
}

// Mockup draws the module round its unscaled View, on a transparent background. The details are an illustration, not a drawing to build from.
func Mockup(m Module) *image.RGBA {
	if m.View == nil {
		m.View = &image.RGBA{}
	}
	k := layOutMockup(m)
	k.drawAmbience()
	k.drawTail()
	k.drawBody()
	k.drawWindow()
	k.drawLabel()
	draw.Draw(k.img, k.view, m.View, m.View.Rect.Min, draw.Over)
	return k.img
}

func layOutMockup(m Module) *mockup {
	size := m.View.Rect.Size()
	k := &mockup{Module: m, unit: max(math.Hypot(float64(size.X), float64(size.Y))/60, 2)}
	// spare is the room that the outline leaves round the view. A far larger outline includes the tail.
	spare := func(outlineMM float64, view int, least, usual, most float64) int {
		room := (outlineMM*m.PixelsPerMM - float64(view)) / k.unit
		if !(room > 0 && room <= most) {
			room = usual
		}
		return k.units(max(room, least))
	}
	side := spare(m.Outline.W, size.X, 3.6, 6, 16) / 2
	tall := spare(m.Outline.H, size.Y, 7, 10, 22)
	top, margin := min(side, tall*2/5), k.units(7)
	k.body = box(margin, margin, size.X+2*side, size.Y+tall)
	k.view = box(margin+side, margin+top, size.X, size.Y)
	width := min(k.body.Dx()/2, k.units(24))
	k.tail = box(k.body.Min.X+(k.body.Dx()-width)/2, k.body.Max.Y-k.units(1), width, k.units(11))
	k.img = image.NewRGBA(box(0, 0, k.body.Max.X+margin, k.tail.Max.Y+k.units(4)))
	k.dc = gg.NewContextForRGBA(k.img)
	return k
}

func (k *mockup) units(n float64) int { return round(n * k.unit) }

// blurred is the cover at each of n pixels of the span from a to b, out of focus.
func blurred(n, a, b int, sigma float64) []float64 {
	cover := make([]float64, n)
	for i := range cover {
		cover[i] = (math.Erf(float64(i-a)/sigma/math.Sqrt2) - math.Erf(float64(i-b)/sigma/math.Sqrt2)) / 2
	}
	return cover
}

// haze lays a blurred rectangle over all of the picture but the view.
func (k *mockup) haze(r image.Rectangle, blur float64, c color.RGBA, opacity float64) {
	across := blurred(k.img.Rect.Dx(), r.Min.X, r.Max.X, blur*k.unit)
	for y, down := range blurred(k.img.Rect.Dy(), r.Min.Y, r.Max.Y, blur*k.unit) {
		for x := 0; x < len(across) && down > 0.002; x++ {
			a := uint32(across[x]*down*opacity*255 + 0.5)
			if a == 0 || image.Pt(x, y).In(k.view) {
				continue
			}
			p := k.img.Pix[k.img.PixOffset(x, y):][:4]
			for i, v := range [4]uint8{c.R, c.G, c.B, 255} {
				p[i] = uint8((uint32(p[i])*(255-a) + uint32(v)*a + 127) / 255)
			}
		}
	}
}

func (k *mockup) isLit() bool { return k.Glow.R|k.Glow.G|k.Glow.B != 0 }

func (k *mockup) drawAmbience() {
	if k.isLit() {
		k.haze(k.body, 2.4, k.Glow, 0.4)
	}
	k.haze(k.tail.Add(image.Pt(0, k.units(0.7))), 0.7, black, 0.3)
	k.haze(k.body.Add(image.Pt(0, k.units(1.4))), 1.5, black, 0.42)
	k.haze(k.body.Add(image.Pt(0, k.units(0.3))), 0.35, black, 0.4)
}

// slab fills r, grown by some units and with round corners, in colours that run from top to bottom.
func (k *mockup) slab(r image.Rectangle, grow, radius float64, colours ...color.RGBA) {
	grow *= k.unit
	top, height := float64(r.Min.Y)-grow, float64(r.Dy())+2*grow
	k.dc.DrawRoundedRectangle(float64(r.Min.X)-grow, top, float64(r.Dx())+2*grow, height, radius*k.unit)
	k.dc.SetFillStyle(newGradient(gg.Point{Y: top}, gg.Point{Y: top + height}, colours))
	k.dc.Fill()
}

// drawTail is the flex cable: copper tracks under amber film, ending in gold contacts.
func (k *mockup) drawTail() {
	const tracks = 24
	k.slab(k.tail, 0, 0.5, rgb(0x7a4209), rgb(0xc27a1c), rgb(0xd48f2a), rgb(0xb26c16))
	tip := k.tail
	tip.Min.Y = tip.Max.Y - k.units(3)
	k.slab(tip, 0, 0.4, rgb(0x6f4210), rgb(0x84521a))
	pitch := float64(k.tail.Dx()) / (tracks + 1)
	for i := 1.0; i <= tracks; i++ {
		x := float64(k.tail.Min.X) + i*pitch
		k.dc.SetColor(color.NRGBA{0x5c, 0x2c, 0x04, 0x58})
		k.dc.DrawRectangle(x-pitch*0.18, float64(k.tail.Min.Y), pitch*0.36, float64(tip.Min.Y-k.tail.Min.Y))
		k.dc.Fill()
		k.dc.SetFillStyle(newGradient(gg.Point{Y: float64(tip.Min.Y)}, gg.Point{Y: float64(tip.Max.Y)}, []color.RGBA{rgb(0xd9ac48), rgb(0xfbe7a1), rgb(0xe0b552)}))
		k.dc.DrawRectangle(x-pitch*0.3, float64(tip.Min.Y), pitch*0.6, float64(tip.Dy())-0.3*k.unit)
		k.dc.Fill()
	}
}

func (k *mockup) drawBody() {
	if k.Colour {
		k.slab(k.body, 0, 0.9, rgb(0xa9aeb4), rgb(0x6d7278))
		k.slab(k.body, -0.1, 0.8, rgb(0xffffff), rgb(0x9ba0a6))
		k.slab(k.body, -0.28, 0.65, rgb(0xe3e6e9), rgb(0xc3c8cd), rgb(0xd5d9dd), rgb(0xb3b8be))
		return
	}
	k.slab(k.body, 0, 1.3, rgb(0x2a2d32), rgb(0x08090a))
	k.slab(k.body, -0.1, 1.2, rgb(0x747a83), rgb(0x25282c))
	k.slab(k.body, -0.28, 1.05, rgb(0x383c42), rgb(0x26292e), rgb(0x1c1e22))
}

// drawWindow is the bevelled opening in the bezel, and the edge of the glass within it.
func (k *mockup) drawWindow() {
	if k.Colour {
		k.slab(k.view, 1.05, 0.45, rgb(0x7b8086), rgb(0xf4f6f8))
		k.slab(k.view, 0.9, 0.3, rgb(0x060708), rgb(0x15171a))
	} else {
		k.slab(k.view, 0.95, 0.8, rgb(0x0b0c0e), rgb(0x565b63))
		k.slab(k.view, 0.7, 0.55, rgb(0x050607), rgb(0x101214))
		k.slab(k.view, 0.3, 0.25, rgb(0x33443f), rgb(0x6d847c))
	}
	if k.isLit() {
		k.haze(k.view, 0.9, k.Glow, 0.4)
	}
}

func (k *mockup) drawLabel() {
	top := float64(k.view.Max.Y) + k.unit
	room := float64(k.body.Max.Y) - top
	size := min(1.7*k.unit, room*0.55)
	if width := typeface.Builtin().Face(size, typeface.Smooth).Width(k.Label); width > float64(k.view.Dx()) {
		size *= float64(k.view.Dx()) / width
	}
	if size < 5 {
		return
	}
	face, ink := typeface.Builtin().Face(size, typeface.Smooth), rgb(0xa4abb4)
	if k.Colour {
		ink = rgb(0x3d4249)
	}
	face.Draw(k.img, k.Label, (float64(k.body.Min.X+k.body.Max.X)-face.Width(k.Label))/2, round(top+room/2+size*0.3), ink)
}
