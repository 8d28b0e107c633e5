package draw

import (
	"image"
	"image/color"
	"math"
	"strings"

	"github.com/fogleman/gg"
)

// numeralStrokes are the pen strokes of large figures. Each point is two digits, x from 0 to 4
// and y from 0 to 8, and a tilde before it rounds the corner there.
var numeralStrokes = [10]string{
	"04~00~40~48~0804",
	"024048",
	"02~00~40~44~040848",
	"02~00~40~4424 24~44~48~0806",
	"00~0545 4048",
	"400003~43~48~0806",
	"30~00~08~48~4404",
	"00404118",
	"24~04~00~40~4424 24~44~48~08~0424",
	"44~04~00~40~4818",
}

// numerals sets digits, points and colons with an even pen on whole dots, which outline fonts cannot
// do on coarse glass. They stand on baseline, height high; the result is the x at which they end.
func (s *sheet) numerals(figures string, x, baseline, height, anchor float64, ink color.RGBA) float64 {
	h := math.Round(height * s.scale)
	if h < 9 {
		return s.text(figures, x, baseline, (h+1)/s.scale, anchor, ink)
	}
	pen := math.Round(h / 7)
	w, gap := math.Round(h*0.56*min(s.target.Aspect, 1.2)), math.Round(h/8)
	widthOf := func(char rune) float64 {
		switch char {
		case '.', ':':
			return pen
		case '1':
			return math.Round((w-pen)*0.4) + pen
		}
		return w
	}
	total := -gap
	for _, char := range figures {
		total += widthOf(char) + gap
	}
	at := gg.Point{X: math.Round(x*s.sx - anchor*total), Y: float64(s.baseline(baseline, height)) - h}
	for _, char := range figures {
		switch dot := box(int(at.X), int(at.Y+h-pen), int(pen), int(pen)); char {
		case '.':
			fill(s.img, dot, ink)
		case ':':
			fill(s.img, dot.Sub(image.Pt(0, int(h/6))), ink)
			fill(s.img, dot.Sub(image.Pt(0, int(h-pen-h/5))), ink)
		default:
			s.numeral(char, gg.Point{X: at.X + pen/2, Y: at.Y + pen/2}, widthOf(char)-pen, h-pen, pen, ink)
		}
		at.X += widthOf(char) + gap
	}
	return (at.X - gap) / s.sx
}

// numeral strokes one digit, with the middle of the pen within w by h of origin.
func (s *sheet) numeral(digit rune, origin gg.Point, w, h, pen float64, ink color.RGBA) {
	point := func(xy string) gg.Point {
		xy = strings.TrimPrefix(xy, "~")
		return gg.Point{X: origin.X + math.Round(float64(xy[0]-'0')*w/4), Y: origin.Y + math.Round(float64(xy[1]-'0')*h/8)}
	}
	radius := math.Round(h / 4.5)
	towards := func(from, to gg.Point) gg.Point { return from.Interpolate(to, min(radius/from.Distance(to), 1)) }
	for stroke := range strings.FieldsSeq(numeralStrokes[digit-'0']) {
		s.dc.NewSubPath()
		for last := origin; stroke != ""; stroke = strings.TrimPrefix(stroke, "~")[2:] {
			p := point(stroke)
			if stroke[0] == '~' {
				in, out := towards(p, last), towards(p, point(stroke[3:]))
				s.dc.LineTo(in.X, in.Y)
				s.dc.QuadraticTo(p.X, p.Y, out.X, out.Y)
			} else {
				s.dc.LineTo(p.X, p.Y)
			}
			last = p
		}
	}
	s.stroke(pen/s.scale, ink)
}
