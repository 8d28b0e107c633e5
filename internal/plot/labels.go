package plot

import (
	"image/color"
	"math"
)

const (
	// headMiddle is the middle of the first line, which holds the y label and the legend.
	headMiddle   = margin + capHeight/2
	sampleWidth  = 16
	legendGap    = 12
	markerRadius = 4.5
)

type legendEntry struct {
	name  string
	style Style
	ink   color.RGBA
	at    Point
}

// layOutLegend puts the legend at the right of the y label if it fits there, and otherwise on lines below.
func (c *Canvas) layOutLegend(ch Chart, inks []color.RGBA) (legend []legendEntry, headHeight float64) {
	widthOf := func(e legendEntry) float64 { return sampleWidth + 5 + c.textWidth(e.name) + legendGap }
	total, end := 0.0, c.width-2*margin+legendGap
	for i, s := range ch.Series {
		if s.Name != "" {
			legend = append(legend, legendEntry{name: c.shortened(s.Name, c.width-3*margin-sampleWidth-5), style: s.Style, ink: inks[i]})
			total += widthOf(legend[len(legend)-1])
		}
	}
	if len(legend) == 1 && len(ch.Series) == 1 && ch.YLabel != "" {
		legend = nil // the y label already names a lone curve
	}
	at := Point{end - total, headMiddle}
	if at.X < margin+c.textWidth(ch.YLabel)+legendGap && len(legend) > 0 {
		at.X = margin
		if ch.YLabel != "" {
			at.Y += lineHeight
		}
	}
	for i, e := range legend {
		if at.X > margin && at.X+widthOf(e) > end+0.5 {
			at = Point{margin, at.Y + lineHeight}
		}
		legend[i].at = at
		at.X += widthOf(e)
	}
	return legend, at.Y + lineHeight/2
}

func (c *Canvas) drawLegend(legend []legendEntry) {
	for _, e := range legend {
		if e.style == Dots {
			c.drawHandle(Point{e.at.X + sampleWidth - handleRadius, e.at.Y}, e.ink)
		} else {
			c.moveTo(Point{e.at.X + 2, e.at.Y})
			c.lineTo(Point{e.at.X + sampleWidth, e.at.Y})
			c.stroke(e.style, e.ink)
		}
		c.text(e.name, e.at.X+sampleWidth+5, e.at.Y, c.theme.muted)
	}
}

// markerPlace holds a marker that is off the chart to its edge.
func (c *Canvas) markerPlace(m Marker) Point {
	return Point{c.x.placeWithin(m.At.X), c.y.placeWithin(m.At.Y)}
}

func (c *Canvas) drawDropLine(m Marker) {
	if !m.At.isFinite() {
		return
	}
	at := c.markerPlace(m)
	for y := c.y.from; y > at.Y+markerRadius; y -= 5 {
		c.rule(at.X, y-1, at.X, y-2, 1, c.theme.muted)
		c.inked = append(c.inked, Point{at.X, y})
	}
}

func (c *Canvas) drawMarkersAndLabels(ch Chart) {
	for _, m := range ch.Markers {
		if m.At.isFinite() {
			at := c.markerPlace(m)
			c.disc(at, markerRadius+1.5, c.theme.ground)
			c.disc(at, markerRadius, c.theme.text)
			if !c.plotArea().grown(0.5).holds(c.place(m.At)) {
				c.disc(at, markerRadius-1.25, c.theme.ground) // hollow: the true place is further out
			}
			c.taken = append(c.taken, rect{at.X, at.Y, at.X, at.Y}.grown(markerRadius))
		}
	}
	for _, m := range ch.Markers {
		if m.At.isFinite() {
			c.labelMarker(m)
		}
	}
	for _, b := range ch.Bands {
		if left, right, ok := c.extentOf(b); ok {
			middle, top, bottom := (left+right)/2, c.y.to+9, c.y.from-9
			aside := (right-left+c.textWidth(b.Name))/2 + 4
			c.label(b.Name, c.theme.band, Point{middle, top}, Point{middle, bottom}, Point{middle + aside, top}, Point{middle - aside, top},
				Point{middle + aside, bottom}, Point{middle - aside, bottom}, Point{middle, (top + bottom) / 2})
		}
	}
}

func (c *Canvas) labelMarker(m Marker) {
	at, half := c.markerPlace(m), c.textWidth(m.Name)/2
	var places []Point
	for _, gap := range [...]float64{markerRadius + 3, markerRadius + 12} {
		dx, dy := half+gap, gap+capHeight/2
		for _, d := range [...]Point{{dx, -dy}, {-dx, -dy}, {0, -dy - 2}, {dx + 2, 0}, {-dx - 2, 0}, {dx, dy}, {-dx, dy}} {
			places = append(places, Point{at.X + d.X, at.Y + d.Y})
		}
	}
	c.label(m.Name, c.theme.text, places...)
}

// label centres s, within the axes, on the first of the places where it covers least.
func (c *Canvas) label(s string, ink color.RGBA, places ...Point) {
	if s == "" {
		return
	}
	area := c.plotArea()
	s = c.shortened(s, area.right-area.left-4)
	halfW, halfH := c.textWidth(s)/2, capHeight/2+2.0
	best, least := rect{}, math.Inf(1)
	for _, wanted := range places {
		x := min(max(wanted.X, area.left+halfW+2), area.right-halfW)
		y := min(max(wanted.Y, area.top-7+halfH), area.bottom-halfH)
		r := rect{x - halfW, y - halfH, x + halfW, y + halfH}
		if cost := c.covered(r.grown(1.5)) + (math.Abs(x-wanted.X)+math.Abs(y-wanted.Y))/100; cost < least {
			best, least = r, cost
		}
	}
	c.taken = append(c.taken, best)
	c.text(s, best.left, best.top+halfH, ink)
}

// covered scores what a label at r would hide.
func (c *Canvas) covered(r rect) (cost float64) {
	for _, other := range c.taken {
		if r.overlaps(other) {
			cost += 100
		}
	}
	for _, p := range c.inked {
		if r.holds(p) {
			cost++
		}
	}
	return cost
}
