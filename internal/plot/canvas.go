// Package plot draws charts and waveforms, fast enough to follow a knob. It knows nothing of chips.
package plot

import (
	"image"
	"image/color"
	"math"

	"github.com/fogleman/gg"

	"github.com/lcdlab/lcdlab/internal/draw/typeface"
)

// Figure is a Chart or Waves.
type Figure interface {
	// Describe is the text alternative.
	Describe() string
	draw(c *Canvas)
}

// Point is a place in the data's units. One that is not finite is left out, and breaks a line.
type Point struct{ X, Y float64 }

// Band is a named stretch of the x axis.
type Band struct {
	Name     string
	From, To float64
}

type theme struct {
	ground, text, muted, grid, band color.RGBA
	// series starts with the accent.
	series [4]color.RGBA
}

func rgb(hex uint32) color.RGBA {
	return color.RGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 255}
}

var (
	lightTheme = theme{rgb(0xffffff), rgb(0x1c2128), rgb(0x59636e), rgb(0xe6e9ed), rgb(0x1a7f37),
		[4]color.RGBA{rgb(0x0b6bcb), rgb(0xbc4c00), rgb(0x8250df), rgb(0x1b7c83)}}
	darkTheme = theme{rgb(0x161b22), rgb(0xe6edf3), rgb(0x9aa4af), rgb(0x2a313a), rgb(0x3fb950),
		[4]color.RGBA{rgb(0x58a6ff), rgb(0xf0883e), rgb(0xbc8cff), rgb(0x39c5cf)}}
)

// tint is the ground with a share of c in it.
func (t *theme) tint(c color.RGBA, share float64) color.RGBA {
	between := func(a, b uint8) uint8 { return uint8(float64(a) + (float64(b)-float64(a))*share + 0.5) }
	return color.RGBA{between(t.ground.R, c.R), between(t.ground.G, c.G), between(t.ground.B, c.B), 255}
}

// Lengths in CSS pixels.
const (
	fontSize = 11.5
	// capHeight is that of digits and capitals.
	capHeight  = 8
	lineHeight = 15
	margin     = 6
	// longestSide bounds the picture, in device pixels.
	longestSide = 4096
)

// Canvas draws figures, and keeps what it can from one drawing to the next, so
// each plot on a page should have its own. The zero value is ready to use.
type Canvas struct {
	img   *image.RGBA
	dc    *gg.Context
	face  *typeface.Face
	discs map[float64]*image.Alpha
	theme *theme
	// width and height are in CSS pixels, as are all places outside this file.
	width, height, scale float64
	x, y                 axis
	backdrop             backdrop
	// taken holds the boxes, and inked the places on curves, that a label should keep off.
	taken []rect
	inked []Point
}

// Draw renders f at width by height CSS pixels, with scale device pixels to each.
// The picture is opaque, and is overwritten by the next Draw.
func (c *Canvas) Draw(f Figure, width, height int, scale float64, dark bool) *image.RGBA {
	if !(scale > 0) {
		scale = 1
	}
	scale = min(max(scale, 0.25), 8)
	device := func(css int) int { return int(min(max(math.Round(float64(css)*scale), 1), longestSide)) }
	bounds, colours := image.Rect(0, 0, device(width), device(height)), &lightTheme
	if dark {
		colours = &darkTheme
	}
	if c.img == nil || c.img.Rect != bounds || c.scale != scale || c.theme != colours {
		c.backdrop.isValid = false
	}
	if c.img == nil || c.img.Rect != bounds {
		c.img = image.NewRGBA(bounds)
		c.dc = gg.NewContextForRGBA(c.img)
	}
	if c.scale != scale {
		c.face, c.discs = typeface.Builtin().Face(fontSize*scale, typeface.Smooth), map[float64]*image.Alpha{}
	}
	c.width, c.height, c.scale, c.theme = float64(bounds.Dx())/scale, float64(bounds.Dy())/scale, scale, colours
	c.taken, c.inked = c.taken[:0], c.inked[:0]
	f.draw(c)
	return c.img
}

// ValueAt turns CSS pixels into the units of the figure last drawn; for Waves, Y is 0.
// Places outside the axes give values outside their ranges.
func (c *Canvas) ValueAt(x, y float64) Point { return Point{c.x.value(x), c.y.value(y)} }

type rect struct{ left, top, right, bottom float64 }

func (r rect) holds(p Point) bool {
	return p.X >= r.left && p.X <= r.right && p.Y >= r.top && p.Y <= r.bottom
}

func (r rect) overlaps(o rect) bool {
	return r.left < o.right && o.left < r.right && r.top < o.bottom && o.top < r.bottom
}

func (r rect) grown(by float64) rect {
	return rect{r.left - by, r.top - by, r.right + by, r.bottom + by}
}

func (c *Canvas) device(css float64) int { return int(math.Floor(css*c.scale + 0.5)) }

func (c *Canvas) clear() { c.fillPixels(c.img.Rect, c.theme.ground) }

// fill paints a rectangle on whole device pixels, at least one wide.
func (c *Canvas) fill(r rect, ink color.RGBA) {
	left := c.device(r.left)
	c.fillPixels(image.Rect(left, c.device(r.top), max(c.device(r.right), left+1), c.device(r.bottom)), ink)
}

// rule paints a level or upright line, sharp at any scale.
func (c *Canvas) rule(x0, y0, x1, y1, width float64, ink color.RGBA) {
	thick := max(int(width*c.scale+0.25), 1)
	r := image.Rect(c.device(x0), c.device(y0), c.device(x1), c.device(y1)).Sub(image.Pt(thick/2, thick/2))
	r.Max = r.Max.Add(image.Pt(thick, thick))
	c.fillPixels(r, ink)
}

func (c *Canvas) fillPixels(r image.Rectangle, ink color.RGBA) {
	if r = r.Intersect(c.img.Rect); r.Empty() {
		return
	}
	first := c.img.Pix[c.img.PixOffset(r.Min.X, r.Min.Y):][:4*r.Dx()]
	first[0], first[1], first[2], first[3] = ink.R, ink.G, ink.B, 255
	for done := 4; done < len(first); done *= 2 {
		copy(first[done:], first[:done])
	}
	for y := r.Min.Y + 1; y < r.Max.Y; y++ {
		copy(c.img.Pix[c.img.PixOffset(r.Min.X, y):], first)
	}
}

// disc stamps a circle that is rasterised once.
func (c *Canvas) disc(at Point, radius float64, ink color.RGBA) {
	mask := c.discs[radius]
	if mask == nil {
		half := int(radius*c.scale) + 2
		dc := gg.NewContext(2*half, 2*half)
		dc.DrawCircle(float64(half), float64(half), radius*c.scale)
		dc.SetColor(color.Black)
		dc.Fill()
		mask = dc.AsMask()
		mask.Rect = mask.Rect.Sub(image.Pt(half, half))
		c.discs[radius] = mask
	}
	typeface.Stamp(c.img, mask, image.Pt(c.device(at.X), c.device(at.Y)), ink)
}

func (c *Canvas) moveTo(p Point) { c.dc.MoveTo(p.X*c.scale, p.Y*c.scale) }
func (c *Canvas) lineTo(p Point) { c.dc.LineTo(p.X*c.scale, p.Y*c.scale) }

func (c *Canvas) stroke(style Style, ink color.RGBA) {
	c.dc.SetColor(ink)
	if style == Dashed {
		c.dc.SetLineWidth(1.4 * c.scale)
		c.dc.SetDash(5*c.scale, 3.5*c.scale)
		c.dc.SetLineCapButt()
	} else {
		c.dc.SetLineWidth(2 * c.scale)
		c.dc.SetDash()
		c.dc.SetLineCapRound()
	}
	c.dc.Stroke()
}

// leader is a thin line from a label to what it names.
func (c *Canvas) leader(from, to Point, ink color.RGBA) {
	c.moveTo(from)
	c.lineTo(to)
	c.dc.SetColor(ink)
	c.dc.SetLineWidth(c.scale)
	c.dc.SetDash()
	c.dc.Stroke()
}

func (c *Canvas) textWidth(s string) float64 { return c.face.Width(s) / c.scale }

// text sets s from x, with its capitals centred on middle.
func (c *Canvas) text(s string, x, middle float64, ink color.RGBA) {
	c.face.Draw(c.img, s, x*c.scale, c.device(middle+capHeight/2), ink)
}

// centredText is moved sideways where it would leave the picture.
func (c *Canvas) centredText(s string, x, middle float64, ink color.RGBA) {
	s = c.shortened(s, c.width-2)
	width := c.textWidth(s)
	c.text(s, min(max(x-width/2, 1), c.width-1-width), middle, ink)
}

// shortened is s, cut with an ellipsis if it is wider than room.
func (c *Canvas) shortened(s string, room float64) string {
	if c.textWidth(s) <= room {
		return s
	}
	room -= c.textWidth("…")
	for i, char := range s {
		if room -= c.textWidth(string(char)); room < 0 {
			return s[:i] + "…"
		}
	}
	return s
}
