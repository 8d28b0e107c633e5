package plot

import (
	"image/color"
	"math"
	"slices"
)

// Chart is curves against two axes. Its Title is only described: the page shows it.
type Chart struct {
	Title, XLabel, YLabel string
	X, Y                  Range
	Series                []Series
	Bands                 []Band
	Markers               []Marker
}

// Series is one curve. One with no Name is not in the legend, and as Dots it takes the colour of the curve before.
type Series struct {
	Name   string
	Points []Point
	Style  Style
}

// Style is how a Series is drawn.
type Style int

// The styles. Dashed is gray, for a target or a reference; Dots are handles with no line between.
const (
	Line Style = iota
	Dashed
	Dots
	Steps
)

// Marker is a labelled point, with a line down to the x axis.
type Marker struct {
	Name string
	At   Point
}

// frame is all that a chart's backdrop depends on, with the legend and bands.
type frame struct {
	x, y           axis
	xLabel, yLabel string
}

// backdrop is the axes, grid, bands and legend as last drawn.
type backdrop struct {
	isValid bool
	frame   frame
	legend  []legendEntry
	bands   []Band
	pix     []uint8
}

func (ch Chart) draw(c *Canvas) {
	inks := ch.inks(c.theme)
	legend, headHeight := c.layOutLegend(ch, inks)
	c.layOutAxes(ch, headHeight)
	now, kept := frame{c.x, c.y, ch.XLabel, ch.YLabel}, &c.backdrop
	if kept.isValid && kept.frame == now && slices.Equal(kept.legend, legend) && slices.Equal(kept.bands, ch.Bands) {
		copy(c.img.Pix, kept.pix)
	} else {
		c.drawBackdrop(ch, legend)
		*kept = backdrop{true, now, legend, slices.Clone(ch.Bands), append(kept.pix[:0], c.img.Pix...)}
	}
	for _, m := range ch.Markers {
		c.drawDropLine(m)
	}
	for _, style := range [...]Style{Dashed, Steps, Line, Dots} {
		for i, s := range ch.Series {
			if s.Style == style {
				c.drawSeries(s, inks[i])
			}
		}
	}
	c.drawMarkersAndLabels(ch)
}

func (ch Chart) inks(t *theme) []color.RGBA {
	inks, used, dashed := make([]color.RGBA, len(ch.Series)), 0, 0
	for i, s := range ch.Series {
		switch {
		case s.Style == Dashed && dashed == 0:
			inks[i] = t.muted
			dashed++
		case s.Style == Dots && s.Name == "" && used > 0:
			inks[i] = t.series[(used-1)%len(t.series)]
		default:
			inks[i] = t.series[used%len(t.series)]
			used++
		}
	}
	return inks
}

// extent is the ranges that hold all the data.
func (ch Chart) extent() (x, y Range) {
	x, y = noData, noData
	include := func(p Point) {
		if p.isFinite() {
			x.include(p.X)
			y.include(p.Y)
		}
	}
	for _, s := range ch.Series {
		for _, p := range s.Points {
			include(p)
		}
	}
	for _, m := range ch.Markers {
		include(m.At)
	}
	for _, b := range ch.Bands {
		x.include(b.From)
		x.include(b.To)
	}
	return x.widened(), y.widened()
}

func (c *Canvas) layOutAxes(ch Chart, headHeight float64) {
	x, y := ch.extent()
	top := headHeight + 10
	bottom := max(c.height-levelAxisHeight(ch.XLabel), top+1)
	if intervals := (bottom - top) / 24; ch.Y.isUsable() {
		c.y = newAxis(ch.Y, intervals)
	} else {
		c.y = newAxis(y, intervals)
		c.y.roundOut()
	}
	c.y.from, c.y.to = bottom, top
	if ch.X.isUsable() {
		x = ch.X
	}
	// Room for three digits keeps the plot still while its range changes.
	left := math.Ceil(margin + max(c.widestTick(c.y), c.textWidth("000")) + 7)
	c.x = c.levelAxis(x, left, max(c.width-2*margin, left+1))
}

func (c *Canvas) plotArea() rect { return rect{c.x.from, c.y.to, c.x.to, c.y.from} }

func (c *Canvas) place(p Point) Point { return Point{c.x.place(p.X), c.y.place(p.Y)} }

// extentOf is the part of the x axis that b covers, if any.
func (c *Canvas) extentOf(b Band) (left, right float64, ok bool) {
	from, to := min(b.From, b.To), max(b.From, b.To)
	return c.x.placeWithin(from), c.x.placeWithin(to), from <= c.x.Max && to >= c.x.Min
}

func (c *Canvas) drawBackdrop(ch Chart, legend []legendEntry) {
	t, area := c.theme, c.plotArea()
	c.clear()
	c.drawGrid(area, t.grid)
	for _, b := range ch.Bands {
		if left, right, ok := c.extentOf(b); ok {
			band := rect{left, area.top, right, area.bottom}
			c.fill(band, t.tint(t.band, 0.12))
			c.drawGrid(band, t.tint(t.band, 0.2))
			c.rule(left, area.top, left, area.bottom, 1, t.tint(t.band, 0.4))
			c.rule(right, area.top, right, area.bottom, 1, t.tint(t.band, 0.4))
		}
	}
	for v, label := range c.y.ticks {
		c.text(label, area.left-7-c.textWidth(label), c.y.place(v), t.muted)
	}
	c.drawLevelAxis(area.bottom, ch.XLabel)
	c.text(c.shortened(ch.YLabel, c.width-2*margin), margin, headMiddle, t.text)
	c.drawLegend(legend)
}

func (c *Canvas) drawGrid(within rect, ink color.RGBA) {
	for v := range c.x.ticks {
		if x := c.x.place(v); x > within.left-0.5 && x < within.right+0.5 {
			c.rule(x, within.top, x, within.bottom, 1, ink)
		}
	}
	for v := range c.y.ticks {
		c.rule(within.left, c.y.place(v), within.right, c.y.place(v), 1, ink)
	}
}
