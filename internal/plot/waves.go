package plot

import (
	"image/color"
	"math"
	"slices"
	"sort"
)

// Waves is step traces stacked over one x axis. Its Title is only described.
type Waves struct {
	Title string
	// XLabel names the x axis. Without it the axis is left out, as suits a diagram that is not to scale.
	XLabel string
	Traces []Trace
	// Spans are labelled above all the traces, and every other one is shaded.
	Spans []Band
}

// Trace is one signal.
type Trace struct {
	Name string
	// Points are in order of X. Each Y holds until the next point, and the last to the end of the axis.
	Points []Point
	// Ticks name levels. Where their labels would collide, the outermost are kept.
	Ticks []Tick
	// Spans are labelled above this trace alone.
	Spans []Band
}

// Tick is a named level.
type Tick struct {
	Value float64
	Label string
}

const (
	laneGap = 14
	// bracketHeight is the room for the line that marks a span, below its label.
	bracketHeight = 8
)

func (w Waves) extent() Range {
	x := noData
	includeSpans := func(spans []Band) {
		for _, b := range spans {
			x.include(b.From)
			x.include(b.To)
		}
	}
	includeSpans(w.Spans)
	for _, t := range w.Traces {
		includeSpans(t.Spans)
		for _, p := range t.Points {
			x.include(p.X)
		}
	}
	return x.widened()
}

func (t Trace) levels() Range {
	y := noData
	for _, p := range t.Points {
		y.include(p.Y)
	}
	for _, tick := range t.Ticks {
		y.include(tick.Value)
	}
	return y
}

// weight is the trace's share of the height: more for one with many levels.
func (t Trace) weight() float64 {
	if len(t.Ticks) > 2 {
		return 2
	}
	return 1
}

func (w Waves) draw(c *Canvas) {
	var nameWidth, tickWidth, weights float64
	for _, t := range w.Traces {
		nameWidth, weights = max(nameWidth, c.textWidth(t.Name)+8), weights+t.weight()
		for _, tick := range t.Ticks {
			tickWidth = max(tickWidth, min(c.textWidth(tick.Label), c.width/5)+6)
		}
	}
	// Names stand beside their traces if that leaves the traces enough width, and otherwise above.
	nameHeight := 0.0
	if nameWidth+tickWidth > c.width*0.3 {
		nameWidth, nameHeight = 0, lineHeight-4
	}
	left := math.Ceil(margin + nameWidth + tickWidth)
	c.x, c.y = c.levelAxis(w.extent(), left, max(c.width-2*margin, left+1)), axis{}
	bottom := c.height - margin
	if w.XLabel != "" {
		bottom = c.height - levelAxisHeight(w.XLabel)
	}
	c.clear()
	shared := c.layOutSpans(w.Spans)
	top := 2 + shared.height
	c.drawSpans(shared, 2, bottom)
	own, room := make([]spanRow, len(w.Traces)), bottom-top
	for i, t := range w.Traces {
		own[i] = c.layOutSpans(t.Spans)
		room -= own[i].height + nameHeight + laneGap
	}
	for i, t := range w.Traces {
		lane := rect{left, top + own[i].height + nameHeight + laneGap/2, c.x.to, 0}
		lane.bottom = lane.top + max(room*t.weight()/weights, 2)
		if len(own[i].spans) > 0 { // its own spans replace the shared ones
			c.fill(rect{0, top, c.width, lane.bottom + laneGap/2}, c.theme.ground)
		}
		c.drawSpans(own[i], top+nameHeight+3, lane.bottom+laneGap/2)
		if nameHeight > 0 {
			c.text(c.shortened(t.Name, c.width-2*margin), margin, top+6, c.theme.text)
		} else {
			c.text(t.Name, margin, (lane.top+lane.bottom)/2, c.theme.text)
		}
		c.drawTrace(t, lane, c.theme.series[0])
		top = lane.bottom + laneGap/2
	}
	if w.XLabel != "" {
		c.drawLevelAxis(bottom, w.XLabel)
	}
}

func (c *Canvas) drawTrace(t Trace, lane rect, ink color.RGBA) {
	y := axis{Range: t.levels().widened(), from: lane.bottom, to: lane.top}
	c.drawLevels(t.Ticks, y)
	const width = 1.5
	for i, p := range t.Points {
		if !p.isFinite() {
			continue
		}
		level, end := y.place(p.Y), lane.right
		if i+1 < len(t.Points) && isFinite(t.Points[i+1].X) {
			next := t.Points[i+1]
			if end = c.x.place(next.X); next.isFinite() {
				c.rule(end, level, end, y.place(next.Y), width, ink)
			}
		}
		c.rule(c.x.place(p.X), level, end, level, width, ink)
	}
}

// drawLevels rules every tick, and labels those that have room: the outermost first, then from the middle out.
func (c *Canvas) drawLevels(ticks []Tick, y axis) {
	priority := func(t Tick) float64 {
		if t.Value == y.Min || t.Value == y.Max {
			return -1
		}
		return math.Abs(t.Value - (y.Min+y.Max)/2)
	}
	var labelled []float64
	ticks = slices.Clone(ticks)
	sort.SliceStable(ticks, func(i, j int) bool { return priority(ticks[i]) < priority(ticks[j]) })
	for _, tick := range ticks {
		if !isFinite(tick.Value) {
			continue
		}
		at := y.place(tick.Value)
		c.rule(c.x.from, at, c.x.to, at, 1, c.theme.grid)
		if tick.Label != "" && !slices.ContainsFunc(labelled, func(other float64) bool { return math.Abs(other-at) < capHeight+2.5 }) {
			label := c.shortened(tick.Label, c.width/5)
			c.text(label, c.x.from-6-c.textWidth(label), at, c.theme.muted)
			labelled = append(labelled, at)
		}
	}
}
