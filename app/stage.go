package app

import (
	"fmt"
	"image"
	"math"
	"slices"

	"github.com/lcdlab/lcdlab/internal/render"
	"github.com/lcdlab/lcdlab/internal/sim"
)

// stage is the middle of the page, where the glass is.
type stage struct {
	view sim.View
	// zoom is pixels a dot, or 0 for as many as fit; centre is the dot in the middle while it does not fit.
	zoom     int
	centre   [2]float64
	trueSize bool
	// width and height are the room in CSS pixels, and density the device's pixels to each.
	width, height, density float64
	// panes are the design and what is pinned beside it.
	panes [2]pane
	stale bool

	// pointed is the dot under the pointer or the keyboard's cursor, while pointing.
	pointed  image.Point
	pointing bool
	grab     grab
}

type pane struct {
	screen sim.Screen
	pixels *image.RGBA
	grid   render.Grid
	// cssWidth and cssHeight are the size of the canvas on the page.
	cssWidth, cssHeight float64
}

// grab is a drag on the glass: of a text, or of the view.
type grab struct {
	held   bool
	text   int
	offset image.Point
	last   [2]float64
}

var (
	viewNames = []string{"Glass", "Dots", "RAM"}
	paneIDs   = [2]string{"glass", "pinned-glass"}
	zooms     = []int{1, 2, 3, 4, 6, 8, 12, 18, 24, 36, 48, 72}
)

// bezel is the CSS pixels that the frame round a canvas takes, both sides together.
const bezel = 28

func newStage() stage { return stage{width: 720, height: 440, density: 1, stale: true} }

func init() {
	register(map[string]action{
		"layout":  (*App).layout,
		"view":    (*App).chooseView,
		"zoom":    (*App).zoom,
		"pointer": (*App).pointer,
		"cursor":  (*App).cursor,
		"pin":     (*App).pin,
	})
}

// layout takes the sizes of the stage, a plot and the listing, the pixel density, and in Value the theme.
func (a *App) layout(e Event) error {
	// A finding that comes or goes during a drag resizes the listing alone, and must not repaint the rest.
	s, width, height, density := &a.stage, max(e.number(0), 100), max(e.number(1), 100), min(max(e.number(2), 0.5), 4)
	if width != s.width || height != s.height || density != s.density {
		s.width, s.height, s.density, s.stale, a.plots.stale = width, height, density, true, true
	}
	if size, dark := image.Pt(int(e.number(3)), int(e.number(4))), e.Value == "dark"; size != a.plots.size || dark != a.plots.dark {
		a.plots.size, a.plots.dark, a.plots.stale = size, dark, true
	}
	a.listing.height = e.number(5)
	return nil
}

func (a *App) chooseView(e Event) error {
	a.stage.view, a.stage.stale, a.stage.pointing = sim.View(max(slices.Index(viewNames, e.Key), 0)), true, false
	return nil
}

func (a *App) zoom(e Event) error {
	s := &a.stage
	now, size := s.panes[0].grid.Cell.X, a.current().Size(s.view)
	if s.zoom == 0 {
		s.centre = [2]float64{float64(size.X) / 2, float64(size.Y) / 2}
	}
	if s.pointing && e.Key == "in" {
		s.centre = [2]float64{float64(s.pointed.X) + 0.5, float64(s.pointed.Y) + 0.5}
	}
	at, exact := slices.BinarySearch(zooms, now)
	switch s.trueSize, s.stale = e.Key == "true" && !s.trueSize, true; {
	case e.Key == "in" && exact:
		s.zoom = zooms[min(at+1, len(zooms)-1)]
	case e.Key == "in":
		s.zoom = zooms[min(at, len(zooms)-1)]
	case e.Key == "out":
		s.zoom = zooms[max(at-1, 0)]
	default:
		s.zoom = 0
	}
	return nil
}

func (a *App) pin(Event) (err error) {
	if a.stage.stale = true; a.pinned != nil {
		a.pinned = nil
		return nil
	}
	options := a.options
	options.StopAfter = a.current().Options.StopAfter
	a.pinned, err = sim.Replay(a.run.Script, options)
	return err
}

// dotAt takes a place on the first canvas, in CSS pixels, to a dot.
func (s *stage) dotAt(x, y float64) image.Point {
	p := &s.panes[0]
	scale := float64(p.pixels.Rect.Dx()) / p.cssWidth
	return image.Pt(
		int(math.Floor((x*scale-float64(p.grid.Origin.X))/float64(p.grid.Cell.X))),
		int(math.Floor((y*scale-float64(p.grid.Origin.Y))/float64(p.grid.Cell.Y))))
}

// pointer has the Key down, move, up or leave, and a place on the glass.
func (a *App) pointer(e Event) error {
	s, at := &a.stage, [2]float64{e.number(0), e.number(1)}
	if s.panes[0].pixels == nil {
		return nil
	}
	dot := s.dotAt(at[0], at[1])
	s.pointed, s.pointing = dot, e.Key != "leave"
	switch g := &s.grab; {
	case e.Key == "down":
		*g = grab{held: true, text: -1, last: at}
		if s.view != sim.RAM {
			g.text = a.textAt(dot)
		}
		if g.text >= 0 {
			text := a.run.Script.Art.Texts[g.text]
			g.offset = image.Pt(text.X, text.Y).Sub(a.inPicture(dot))
		}
	case !g.held:
	case g.text >= 0 && g.text < len(a.run.Script.Art.Texts):
		if g.held = e.Key == "move"; at != g.last || a.dragging {
			return a.moveText(g.text, a.inPicture(dot).Add(g.offset), g.held)
		}
	default:
		cell := s.panes[0].grid.Cell
		s.centre[0] -= (at[0] - g.last[0]) * s.density / float64(cell.X)
		s.centre[1] -= (at[1] - g.last[1]) * s.density / float64(cell.Y)
		g.held, g.last, s.stale = e.Key == "move", at, s.zoom != 0
	}
	return nil
}

// cursor moves the pointed dot by the keyboard, and the view with it.
func (a *App) cursor(e Event) error {
	s, size := &a.stage, a.current().Size(a.stage.view)
	if !s.pointing {
		s.pointed, s.pointing = size.Div(2), true
	}
	s.pointed = image.Pt(min(max(s.pointed.X+int(e.number(0)), 0), size.X-1), min(max(s.pointed.Y+int(e.number(1)), 0), size.Y-1))
	s.centre, s.stale = [2]float64{float64(s.pointed.X) + 0.5, float64(s.pointed.Y) + 0.5}, s.zoom != 0
	return nil
}

// paintStage redraws the canvases, if anything that they show has changed.
func (a *App) paintStage() {
	s := &a.stage
	if !s.stale {
		a.show("panes", a.panesView())
		return
	}
	s.stale = false
	runs := []*sim.Run{a.current()}
	if a.player != nil {
		runs[0] = a.player.Run
	}
	if a.pinned != nil {
		runs = append(runs, a.pinned)
	}
	for i, run := range runs {
		p := &s.panes[i]
		var dots *image.RGBA
		if i == 0 && a.player != nil {
			dots = a.player.Draw(&p.screen, s.view)
		} else {
			dots = p.screen.Draw(run, s.view)
		}
		p.pixels = render.Reuse(p.pixels, s.arrange(p, run, len(runs), s.sideBySide(runs[0])))
		p.screen.Enlarge(p.pixels, dots, p.grid)
	}
	a.show("panes", a.panesView())
	for i := range runs {
		a.host.Paint(paneIDs[i], s.panes[i].pixels)
	}
}

// arrange gives a pane its grid and its size on the page, and returns its size in pixels.
func (s *stage) arrange(p *pane, run *sim.Run, panes int, sideBySide bool) image.Point {
	const caption, between = 26, 16
	room, size := [2]float64{s.width - bezel, s.height - bezel}, run.Size(s.view)
	if panes > 1 && sideBySide {
		room = [2]float64{(s.width-between)/2 - bezel, room[1] - caption}
	} else if panes > 1 {
		room[1] = (s.height-between)/2 - bezel - caption
	}
	room = [2]float64{max(room[0], 40) * s.density, max(room[1], 40) * s.density}
	var margin [2]float64
	if s.view == sim.Glass {
		margin[0], margin[1] = run.Margin()
	}
	whole := func(scale int) image.Point {
		cell := p.screen.Grid(run, scale).Cell
		return image.Pt(cell.X*size.X+2*int(margin[0]*float64(cell.X)), cell.Y*size.Y+2*int(margin[1]*float64(cell.Y)))
	}
	scale, shrink := s.scaleFor(run, whole, room)
	p.grid = p.screen.Grid(run, scale)
	canvas := whole(scale)
	p.grid.Origin = canvas.Sub(image.Pt(p.grid.Cell.X*size.X, p.grid.Cell.Y*size.Y)).Div(2)
	if shrink == 1 && !s.trueSize {
		centre := s.centre
		canvas.X, p.grid.Origin.X = window(canvas.X, p.grid.Origin.X, room[0], p.grid.Cell.X, &centre[0])
		canvas.Y, p.grid.Origin.Y = window(canvas.Y, p.grid.Origin.Y, room[1], p.grid.Cell.Y, &centre[1])
		if p == &s.panes[0] { // smaller glass beside it must not hold the view back
			s.centre = centre
		}
	} else { // gaps would beat against the browser's resampling
		p.grid.FillX, p.grid.FillY = 1, 1
	}
	p.cssWidth, p.cssHeight = float64(canvas.X)*shrink/s.density, float64(canvas.Y)*shrink/s.density
	if pitch := run.Setup.Glass.Pitch; s.trueSize {
		p.cssWidth, p.cssHeight = float64(canvas.X)/float64(p.grid.Cell.X)*pitch.W*cssPerMM, float64(canvas.Y)/float64(p.grid.Cell.Y)*pitch.H*cssPerMM
	}
	return canvas
}

const cssPerMM = 96 / 25.4

// mostPixels bounds a canvas at true size. The browser enlarges what is larger.
const mostPixels = 8 << 20

func (s *stage) sideBySide(run *sim.Run) bool {
	size := run.Size(s.view)
	return s.width/float64(size.X) >= s.height/float64(size.Y)
}

// scaleFor gives the pixels a dot, and how much the browser is to shrink them. That is needed only where
// a whole number of pixels a dot would overflow, or waste much of a small stage.
func (s *stage) scaleFor(run *sim.Run, whole func(scale int) image.Point, room [2]float64) (scale int, shrink float64) {
	fits := func(scale int) float64 {
		size := whole(scale)
		return min(room[0]/float64(size.X), room[1]/float64(size.Y))
	}
	switch {
	case s.trueSize:
		scale = max(2, int(math.Ceil(run.Setup.Glass.Pitch.W*cssPerMM*s.density)))
		for scale > 2 && whole(scale).X*whole(scale).Y > mostPixels {
			scale--
		}
		return scale, 1
	case s.zoom > 0:
		return s.zoom, 1
	}
	for scale = 1; scale < zooms[len(zooms)-1] && fits(scale+1) >= 1; {
		scale++
	}
	if spare := fits(scale); spare < 1 || scale == 1 && spare > 1.1 {
		return 2, fits(2)
	}
	return scale, 1
}

// window cuts one axis of the canvas down to the room, round a centre that it keeps within the glass.
func window(length, origin int, room float64, cell int, centre *float64) (newLength, newOrigin int) {
	if float64(length) <= room {
		return length, origin
	}
	left := min(max(float64(origin)+*centre*float64(cell)-room/2, 0), float64(length)-room)
	*centre = (left + room/2 - float64(origin)) / float64(cell)
	return int(room), origin - int(left)
}

// pointedBox is the outline of the pointed dot, as a style for an element over the canvas.
func (s *stage) pointedBox() string {
	p := &s.panes[0]
	scale := p.cssWidth / float64(p.pixels.Rect.Dx())
	corner := p.grid.Origin.Add(image.Pt(s.pointed.X*p.grid.Cell.X, s.pointed.Y*p.grid.Cell.Y))
	return fmt.Sprintf("left:%.1fpx;top:%.1fpx;width:%.1fpx;height:%.1fpx",
		float64(corner.X)*scale, float64(corner.Y)*scale, float64(p.grid.Cell.X)*scale, float64(p.grid.Cell.Y)*scale)
}
