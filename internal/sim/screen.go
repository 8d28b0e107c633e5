package sim

import (
	"image"
	"image/color"
	"math"
	"slices"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/optics"
	"github.com/lcdlab/lcdlab/internal/picture"
	"github.com/lcdlab/lcdlab/internal/render"
	"github.com/lcdlab/lcdlab/internal/script"
)

// View is a way of looking at a module.
type View uint8

const (
	// Glass is the light that reaches the eye.
	Glass View = iota
	// Dots is what the chip puts on the glass, with no optics.
	Dots
	// RAM is all of the chip's memory.
	RAM
)

// Screen draws runs. It keeps its tables and buffers from one picture to the next, so a new frame allocates nothing.
type Screen struct {
	frame  render.Frame
	shader render.Shader
	scaler render.Scaler
	scan   chip.Scan
	dots   *image.RGBA
	gap    color.RGBA

	// What the tables were made for.
	machine *chip.Machine
	view    View
	regs    chip.Regs
	scene   script.Scene
	cell    optics.Cell
}

// Draw gives the view at one pixel a dot. The next call overwrites it.
func (s *Screen) Draw(r *Run, view View) *image.RGBA {
	s.dots = render.Reuse(s.dots, r.Size(view))
	s.DrawInto(s.dots, r, view)
	return s.dots
}

// DrawInto is Draw into an image of the view's Size.
func (s *Screen) DrawInto(dst *image.RGBA, r *Run, view View) {
	if s.stale(r, view) {
		s.machine, s.view, s.scene, s.cell = r.Machine, view, r.Script.Scene, r.Optics.Cell
		s.regs = append(s.regs[:0], r.Regs...)
		s.wire(r)
		s.colour(r)
	}
	s.shader.Shade(dst, &s.frame)
	if view == Glass && s.scene.Crosstalk && !r.Spec.Colour {
		s.crosstalk(dst, r)
	}
}

// Size is the dots in a view.
func (r *Run) Size(view View) image.Point {
	if view == RAM {
		return image.Pt(r.RAM.W, r.RAM.H)
	}
	return image.Pt(len(r.Segs), len(r.Coms))
}

func (s *Screen) stale(r *Run, view View) bool {
	if s.machine != r.Machine || s.view != view || s.scene != r.Script.Scene || s.cell != r.Optics.Cell {
		return true
	}
	for i, value := range r.Regs {
		if value != s.regs[i] && !r.Spec.Fields[i].Has(chip.Address) {
			return true
		}
	}
	return false
}

func (s *Screen) wire(r *Run) {
	f := &s.frame
	f.Gray, f.RGB, f.Rows, f.Columns = r.RAM.Gray, r.RAM.RGB, f.Rows[:0], f.Columns[:0]
	r.scanInto(&s.scan, r.Regs)
	size, powered := r.Size(s.view), r.Spec.Powered(r.Regs, r.Setup)
	for x := range size.X {
		if s.view != RAM {
			x = r.RAMColumn(&s.scan, x)
		}
		f.Columns = append(f.Columns, x)
	}
	for y := range size.Y {
		if s.view != RAM {
			y = s.scan.Rows[r.Coms[y]]
		}
		if s.view != RAM && (y == chip.Unscanned || !powered) {
			f.Rows = append(f.Rows, render.Blank)
		} else {
			f.Rows = append(f.Rows, y*r.RAM.W)
		}
	}
}

func (s *Screen) colour(r *Run) {
	s.shader.Blank = color.RGBA{255, 255, 255, 255}
	switch {
	case s.view == Glass && r.Spec.Colour:
		s.lightColour(r)
	case s.view == Glass:
		s.lightGray(r)
	case r.Spec.Colour:
		var codes [256]uint8
		for value := range codes {
			codes[value] = uint8(value)
			if s.view == Dots {
				codes[value] = s.code(r, uint8(value))
			}
		}
		s.shader.SetCodes(&codes, s.channels(r))
	default:
		s.plainGray(r)
	}
}

// code is what a value of colour RAM asks of the glass: 255 for clear.
func (s *Screen) code(r *Run, value uint8) uint8 {
	if s.scan.EightColours {
		value = value >> 7 * 255
	}
	if s.scan.Invert != r.Setup.Glass.Inverted {
		return 255 - value
	}
	return value
}

// channels gives each channel of RAM the colour of the filter that it ends up behind.
func (s *Screen) channels(r *Run) [3]int {
	if s.view != RAM && s.scan.SwapRedBlue != r.Setup.Glass.BGR {
		return [3]int{2, 1, 0}
	}
	return [3]int{0, 1, 2}
}

func (r *Run) mono() bool {
	return r.Layout(r.RecommendedRegs()).Levels[0] == 2
}

func (s *Screen) plainGray(r *Run) {
	var colours [16]color.RGBA
	n := r.Layout(r.Regs).Levels[0]
	for value := range colours {
		var gray uint8
		switch level := int(s.scan.Level[value]); {
		case s.view == RAM && r.mono():
			gray = picture.Value(1-value&1, 2)
		case s.view == RAM:
			gray = picture.Value(15-value, 16)
		case r.Setup.Glass.Inverted:
			gray = picture.Value(level, n)
		default:
			gray = picture.Value(n-1-level, n)
		}
		colours[value] = color.RGBA{gray, gray, gray, 255}
	}
	s.shader.SetGray(&colours, r.mono())
}

// passiveColours gives the colour of passive glass at an RMS voltage.
func (r *Run) passiveColours(d *chip.Drive) func(volts float64) color.RGBA {
	o, m, light := &r.Optics, Multiplex(d), r.light()
	cell := o.Cell.At(r.Setup.Celsius)
	eye := r.viewer([]float64{o.passive(cell, m.RMS(0)), o.passive(cell, m.RMS(1))})
	return func(volts float64) color.RGBA { return encode(light.Scale(eye.see(o.passive(cell, volts)))) }
}

func (s *Screen) lightGray(r *Run) {
	d := r.Drive()
	m, colourAt := Multiplex(&d), r.passiveColours(&d)
	var colours [16]color.RGBA
	for value := range colours {
		colours[value] = colourAt(m.RMS(d.Shares[s.scan.Level[value]]))
	}
	s.shader.SetGray(&colours, r.mono())
	s.shader.Blank, s.gap = colourAt(m.Idle()), colourAt(0)
}

func (s *Screen) lightColour(r *Run) {
	d, light := r.Drive(), r.light()
	levels := r.Optics.Levels(&d, r.Setup.Celsius)
	eye := r.viewer(levels)
	var transmission [256]float64
	for value := range transmission {
		transmission[value] = eye.see(between(levels, s.code(r, uint8(value))))
	}
	var primaries [3]optics.Vector
	toSRGB := r.Module.Optics.Filter.ToSRGB()
	for channel, filter := range s.channels(r) {
		primaries[channel] = toSRGB.Column(filter).Filter(light)
	}
	s.shader.SetLight(&transmission, primaries)
	undriven := 1.0
	if r.Setup.Glass.Inverted {
		undriven = r.Optics.Cell.Floor
	}
	s.shader.Blank, s.gap = encode(light.Scale(undriven)), color.RGBA{4, 4, 5, 255}
}

// between is the light of an 8-bit value: that of a 6-bit code, or of dithering between two.
func between(levels []float64, value uint8) float64 {
	code := uint32(value) >> 2
	if chip.Widen(code) > uint32(value) {
		code--
	}
	if code == chip.Codes-1 {
		return levels[code]
	}
	low, high := chip.Widen(code), chip.Widen(code+1)
	return levels[code] + (levels[code+1]-levels[code])*float64(uint32(value)-low)/float64(high-low)
}

// crosstalk draws each column again with the voltage that its edges leave it.
func (s *Screen) crosstalk(dst *image.RGBA, r *Run) {
	d := r.Drive()
	m, colourAt := Multiplex(&d), r.passiveColours(&d)
	byEdges := map[int]*[16]color.RGBA{}
	for x, column := range s.frame.Columns {
		edges := s.edges(&d, column)
		if byEdges[edges] == nil {
			byEdges[edges] = new([16]color.RGBA)
			for level, share := range d.Shares[:d.Levels] {
				byEdges[edges][level] = colourAt(m.Crosstalk(m.RMS(share), d.FrameHz, edges))
			}
		}
		colours := byEdges[edges]
		for y, row := range s.frame.Rows {
			if row != render.Blank {
				dst.SetRGBA(dst.Rect.Min.X+x, dst.Rect.Min.Y+y, colours[s.scan.Level[s.frame.Gray[row+column]&15]])
			}
		}
	}
}

// edges counts a column's changes of level in a frame, those of polarity included.
func (s *Screen) edges(d *chip.Drive, column int) int {
	const fewest = 2 // the frame's own change of polarity, there and back
	edges, line, last := 0, 0, false
	for _, row := range s.frame.Rows {
		if row == render.Blank {
			continue
		}
		level := d.Shares[s.scan.Level[s.frame.Gray[row+column]&15]] >= 0.5
		if d.InvertEvery > 0 && line/d.InvertEvery%2 == 1 {
			level = !level
		}
		edges += chip.Bit(line > 0 && level != last)
		line, last = line+1, level
	}
	return max(edges, fewest)
}

// Grid is the dots and gaps of the last view drawn, at so many pixels from one column to the next.
func (s *Screen) Grid(r *Run, scale int) render.Grid {
	grid := render.Grid{Cell: image.Pt(scale, scale), FillX: 1, FillY: 1, Gap: color.RGBA{128, 128, 128, 255}}
	if s.view != Glass {
		return grid
	}
	g := r.Setup.Glass
	if scale > 1 {
		grid.Cell.Y = max(1, int(math.Round(float64(scale)*g.Pitch.H/g.Pitch.W)))
	}
	grid.FillX, grid.FillY, grid.Gap = g.Dot.W/g.Pitch.W, g.Dot.H/g.Pitch.H, s.gap
	const stripesFrom = 12
	if r.Spec.Colour && scale >= stripesFrom {
		grid.Stripes = &[3]int{0, 1, 2}
		if g.BGR {
			slices.Reverse(grid.Stripes[:])
		}
	}
	return grid
}

// Margin is the clear glass on each side of the dots, in dots.
func (r *Run) Margin() (x, y float64) {
	g, viewing := r.Setup.Glass, r.Module.Viewing
	if r.Custom || viewing.W == 0 {
		const assumedMM = 1.2
		return assumedMM / g.Pitch.W, assumedMM / g.Pitch.H
	}
	return (viewing.W/g.Pitch.W - float64(g.W)) / 2, (viewing.H/g.Pitch.H - float64(g.H)) / 2
}

// Enlarge fills dst with dots, a picture from Draw, on a grid.
func (s *Screen) Enlarge(dst, dots *image.RGBA, grid render.Grid) { s.scaler.Scale(dst, dots, grid) }

// Picture is a view at a scale, in a new image. With margin, the glass view includes the clear glass round the dots.
func (s *Screen) Picture(r *Run, view View, scale int, margin bool) *image.RGBA {
	dots := s.Draw(r, view)
	grid := s.Grid(r, scale)
	if margin && view == Glass {
		x, y := r.Margin()
		grid.Origin = image.Pt(int(x*float64(grid.Cell.X)), int(y*float64(grid.Cell.Y)))
	}
	size := image.Pt(dots.Rect.Dx()*grid.Cell.X, dots.Rect.Dy()*grid.Cell.Y).Add(grid.Origin.Mul(2))
	img := image.NewRGBA(image.Rectangle{Max: size})
	s.Enlarge(img, dots, grid)
	return img
}
