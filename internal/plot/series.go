package plot

import (
	"image/color"
	"math"
)

const handleRadius = 4

func (c *Canvas) drawSeries(s Series, ink color.RGBA) {
	area := c.plotArea().grown(0.5)
	var run []Point
	flush := func() {
		if len(run) == 1 && area.holds(run[0]) {
			c.disc(run[0], 2, ink)
		}
		c.trace(simplified(run, 0.12/c.scale), area)
		run = run[:0]
	}
	for _, p := range s.Points {
		at := c.place(p)
		switch {
		case !p.isFinite() || !at.isFinite():
			flush()
		case s.Style == Dots:
			if area.holds(at) {
				c.drawHandle(at, ink)
				c.taken = append(c.taken, rect{at.X, at.Y, at.X, at.Y}.grown(handleRadius))
			}
		case s.Style == Steps && len(run) > 0:
			run = append(run, Point{at.X, run[len(run)-1].Y}, at)
		default:
			run = append(run, at)
		}
	}
	flush()
	c.stroke(s.Style, ink)
}

func (c *Canvas) drawHandle(at Point, ink color.RGBA) {
	c.disc(at, handleRadius, ink)
	c.disc(at, handleRadius-1.75, c.theme.ground)
}

// simplified drops, in place, the points that lie within tolerance of the line
// between the points kept: stroking costs by the segment.
func simplified(run []Point, tolerance float64) []Point {
	const longestSkip = 32
	if len(run) < 3 {
		return run
	}
	kept, from := 1, 0
	for i := 2; i < len(run); i++ {
		if i-from > longestSkip || !isStraight(run[from:i+1], tolerance) {
			from = i - 1
			run[kept] = run[from]
			kept++
		}
	}
	run[kept] = run[len(run)-1]
	return run[:kept+1]
}

func isStraight(run []Point, tolerance float64) bool {
	a, b := run[0], run[len(run)-1]
	dx, dy := b.X-a.X, b.Y-a.Y
	squared := dx*dx + dy*dy
	for _, p := range run[1 : len(run)-1] {
		across, along := (p.X-a.X)*dy-(p.Y-a.Y)*dx, (p.X-a.X)*dx+(p.Y-a.Y)*dy
		if across*across > tolerance*tolerance*squared || along < 0 || along > squared || squared == 0 && p != a {
			return false
		}
	}
	return true
}

// trace adds to the path the parts of a line that are within area.
func (c *Canvas) trace(run []Point, area rect) {
	pen := Point{X: math.NaN()}
	for i := 1; i < len(run); i++ {
		a, b, ok := clipped(run[i-1], run[i], area)
		if !ok {
			continue
		}
		if a != pen {
			c.moveTo(a)
		}
		c.lineTo(b)
		pen = b
		const spacing = 4
		steps := math.Ceil((math.Abs(b.X-a.X) + math.Abs(b.Y-a.Y)) / spacing)
		for n := 0.0; n < steps; n++ {
			c.inked = append(c.inked, between(a, b, n/steps))
		}
	}
}

func between(a, b Point, share float64) Point {
	return Point{a.X + (b.X-a.X)*share, a.Y + (b.Y-a.Y)*share}
}

// clipped is the part of the segment from a to b within r.
func clipped(a, b Point, r rect) (from, to Point, ok bool) {
	enter, leave := 0.0, 1.0
	for _, edge := range [4][2]float64{{a.X - b.X, a.X - r.left}, {b.X - a.X, r.right - a.X}, {a.Y - b.Y, a.Y - r.top}, {b.Y - a.Y, r.bottom - a.Y}} {
		switch outward, room := edge[0], edge[1]; {
		case outward < 0:
			enter = max(enter, room/outward)
		case outward > 0:
			leave = min(leave, room/outward)
		case room < 0:
			return a, b, false
		}
	}
	from, to = between(a, b, enter), b
	if leave < 1 {
		to = between(a, b, leave)
	}
	// Rounding can leave the ends of an enormous segment anywhere.
	return from, to, enter < leave && r.grown(1).holds(from) && r.grown(1).holds(to)
}
