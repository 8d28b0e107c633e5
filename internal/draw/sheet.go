package draw

import (
	"image"
	"image/color"
	"math"

	"github.com/fogleman/gg"

	"github.com/lcdlab/lcdlab/internal/picture"
)

// gradient is a gg.Pattern of evenly spaced colours between two points.
type gradient struct {
	from, along gg.Point
	steps       [256]color.Color
	// halftone, if not zero, is the few grays of a glass: dot densities stand in for those between.
	halftone int
}

func newGradient(from, to gg.Point, colours []color.RGBA) *gradient {
	dx, dy := to.X-from.X, to.Y-from.Y
	squared := max(dx*dx+dy*dy, 1e-9)
	g := &gradient{from: from, along: gg.Point{X: dx / squared, Y: dy / squared}}
	for i := range g.steps {
		at := float64(i*(len(colours)-1)) / 255
		g.steps[i] = mix(colours[int(at)], colours[int(math.Ceil(at))], at-math.Floor(at))
	}
	return g
}

// ColorAt implements gg.Pattern.
func (g *gradient) ColorAt(x, y int) color.Color {
	at := (float64(x)+0.5-g.from.X)*g.along.X + (float64(y)+0.5-g.from.Y)*g.along.Y
	c := g.steps[min(max(round(at*255), 0), 255)]
	if g.halftone > 0 {
		// A few densities make regular textures; many look like dirt.
		v, _, _, _ := c.RGBA()
		level := float32(round(float64(v)/0xffff*float64(g.halftone-1)*4)) / 4
		return gray(picture.Value(int(level+bayer(x, y)), g.halftone))
	}
	return c
}

func mix(a, b color.RGBA, share float64) color.RGBA {
	between := func(a, b uint8) uint8 { return uint8(round(float64(a) + (float64(b)-float64(a))*share)) }
	return color.RGBA{between(a.R, b.R), between(a.G, b.G), between(a.B, b.B), between(a.A, b.A)}
}

// sheet draws a screen that was designed for one size on a glass of any size.
// Places stretch with the glass; lettering and circles keep their shape.
type sheet struct {
	img    *image.RGBA
	dc     *gg.Context
	target picture.Target
	// sx and sy scale places, and scale sizes.
	sx, sy, scale float64
}

func newSheet(img *image.RGBA, target picture.Target, designW, designH float64) *sheet {
	sx, sy := float64(target.W)/designW, float64(target.H)/designH
	return &sheet{img, gg.NewContextForRGBA(img), target, sx, sy, min(sx, sy)}
}

func (s *sheet) at(x, y float64) gg.Point { return gg.Point{X: x * s.sx, Y: y * s.sy} }

// dots is a rectangle on whole dots, at least one each way.
func (s *sheet) dots(x, y, w, h float64) image.Rectangle {
	left, top := round(x*s.sx), round(y*s.sy)
	return box(left, top, max(round((x+w)*s.sx)-left, 1), max(round((y+h)*s.sy)-top, 1))
}

// shade fills the path with colours that run from one point of the design to another.
func (s *sheet) shade(x0, y0, x1, y1 float64, colours ...color.RGBA) {
	g := newGradient(s.at(x0, y0), s.at(x1, y1), colours)
	if s.isCoarse() {
		g.halftone = s.target.Levels[0]
	}
	s.dc.SetFillStyle(g)
	s.dc.Fill()
}

// isCoarse reports whether the glass has too few grays for a smooth gradient.
func (s *sheet) isCoarse() bool { return !s.target.Colour && s.target.Levels[0] <= 4 }

// paint fills the path with one colour.
func (s *sheet) paint(c color.RGBA) {
	if isMono(s.target) && c != black && c != white {
		s.shade(0, 0, 1, 1, c)
		return
	}
	s.dc.SetColor(c)
	s.dc.Fill()
}

// stroke draws along the path.
func (s *sheet) stroke(width float64, c color.RGBA) {
	s.dc.SetColor(c)
	s.dc.SetLineWidth(max(width*s.scale, 1))
	s.dc.Stroke()
}

// rect adds a rectangle with round corners to the path.
func (s *sheet) rect(x, y, w, h, radius float64) *sheet {
	r := s.dots(x, y, w, h)
	x, y, w, h = float64(r.Min.X), float64(r.Min.Y), float64(r.Dx()), float64(r.Dy())
	if radius == 0 {
		s.dc.DrawRectangle(x, y, w, h)
	} else {
		s.dc.DrawRoundedRectangle(x, y, w, h, min(radius*s.scale, w/2, h/2))
	}
	return s
}

// disc adds a circle to the path.
func (s *sheet) disc(x, y, radius float64) *sheet {
	s.dc.DrawEllipse(x*s.sx, y*s.sy, radius*s.scale, radius*s.scale/s.target.Aspect)
	return s
}

// ring adds a band with round ends, between two angles in degrees clockwise from the right.
func (s *sheet) ring(x, y, radius, width, from, to float64) *sheet {
	const steps = 48
	at := func(degrees, radius float64) (float64, float64) {
		sin, cos := math.Sincos(gg.Radians(degrees))
		return x + cos*radius*s.scale/s.sx, y + sin*radius*s.scale/s.sy/s.target.Aspect
	}
	var xy []float64
	for i := range 2 * (steps + 1) {
		step, r := i, radius+width/2
		if i > steps {
			step, r = 2*steps+1-i, radius-width/2
		}
		px, py := at(from+(to-from)*float64(step)/steps, r)
		xy = append(xy, px, py)
	}
	s.line(xy...).dc.ClosePath()
	for _, end := range []float64{from, to} {
		px, py := at(end, radius)
		s.disc(px, py, width/2)
	}
	return s
}

// line adds a run of points, given as x, y, x, y, to the path.
func (s *sheet) line(xy ...float64) *sheet {
	s.dc.NewSubPath()
	for ; len(xy) >= 2; xy = xy[2:] {
		s.dc.LineTo(xy[0]*s.sx, xy[1]*s.sy)
	}
	return s
}

// baseline is the row under lettering whose middle keeps its place however the design is stretched.
func (s *sheet) baseline(y, height float64) int { return round((y-height/2)*s.sy + height/2*s.scale) }

// The point of a text that its x gives.
const (
	left   = 0
	centre = 0.5
	right  = 1
)

// text sets words on a baseline and returns the x at which they end. What would be too small to read is left out.
func (s *sheet) text(words string, x, baseline, size, anchor float64, ink color.RGBA) float64 {
	return s.overstrike(words, x, baseline, size, anchor, ink, 0)
}

// bold is text with thicker stems.
func (s *sheet) bold(words string, x, baseline, size, anchor float64, ink color.RGBA) float64 {
	return s.overstrike(words, x, baseline, size, anchor, ink, size*s.scale/28)
}

func (s *sheet) overstrike(words string, x, baseline, size, anchor float64, ink color.RGBA, spread float64) float64 {
	if size*s.scale < 4.4 {
		return x
	}
	font, y := builtinLettering(size*s.scale, words, s.target), s.baseline(baseline, size*0.75)
	width := font.Width(words)
	start := x*s.sx - anchor*width
	font.Draw(s.img, words, start, y, ink)
	if _, isDots := font.(*dotFont); spread > 0 && !isDots {
		font.Draw(s.img, words, start+spread, y, ink)
	}
	return (start + width + spread) / s.sx
}

// icon is the box of a status bar's icon, 12 by 7 in the design, and the whole dots to each of its own.
func (s *sheet) icon(x, y float64) (image.Rectangle, int) {
	zoom := max(int(s.scale+0.3), 1)
	w, h := 12*zoom, 7*zoom
	if s.scale < 0.9 {
		w, h = 8, 5
	}
	return box(round((x+6)*s.sx-float64(w)/2), round((y+3.5)*s.sy-float64(h)/2), w, h), zoom
}

func (s *sheet) battery(x, y float64, ink color.RGBA) {
	body, zoom := s.icon(x, y)
	outline(s.img, body, ink)
	charge := body.Inset(1 + zoom)
	fill(s.img, box(body.Max.X, charge.Min.Y, zoom, charge.Dy()), ink)
	fill(s.img, box(charge.Min.X, charge.Min.Y, charge.Dx()*3/4, charge.Dy()), ink)
}

func (s *sheet) signal(x, y float64, ink color.RGBA) {
	area, zoom := s.icon(x, y)
	for bar, pitch := 0, area.Dx()/4; bar < 4; bar++ {
		height := zoom + bar*(area.Dy()-zoom)/3
		fill(s.img, box(area.Min.X+bar*pitch, area.Max.Y-height, pitch-zoom, height), ink)
	}
}
