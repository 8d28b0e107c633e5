package plot

import (
	"math"
	"strconv"
	"strings"
)

// Range is the extent of an axis. The zero Range is taken from the data.
type Range struct{ Min, Max float64 }

// noData is the Range that including a value starts from.
var noData = Range{math.Inf(1), math.Inf(-1)}

// isFinite also leaves out values so large that their differences would overflow.
func isFinite(v float64) bool { return math.Abs(v) < 1e150 }

func (p Point) isFinite() bool { return isFinite(p.X) && isFinite(p.Y) }

func (r *Range) include(v float64) {
	if isFinite(v) {
		r.Min, r.Max = min(r.Min, v), max(r.Max, v)
	}
}

// isUsable reports whether r is wide enough to be divided into ticks.
func (r Range) isUsable() bool {
	return isFinite(r.Min) && isFinite(r.Max) && r.Max-r.Min > max(1e-9*math.Abs(r.Max), 1e-100)
}

// widened gives empty and flat data some room.
func (r Range) widened() Range {
	switch {
	case r.isUsable():
		return r
	case r.Min > r.Max || math.Abs(r.Min) < 1e-90:
		return Range{0, 1}
	}
	return Range{r.Min - math.Abs(r.Min)/10, r.Max + math.Abs(r.Max)/10}
}

// axis maps a Range onto CSS pixels, with a tick at each multiple of step.
type axis struct {
	Range
	step     float64
	from, to float64
}

// slack absorbs rounding, as a share of a step.
const slack = 1e-6

// newAxis has about as many intervals as asked for, or fewer, each of 1, 2 or 5 times a power of ten.
func newAxis(r Range, intervals float64) axis {
	rough := (r.Max - r.Min) / max(intervals, 2)
	power := math.Pow(10, math.Floor(math.Log10(rough)))
	for _, factor := range [...]float64{1, 2, 5} {
		if factor*power >= rough*(1-slack) {
			return axis{Range: r, step: factor * power}
		}
	}
	return axis{Range: r, step: 10 * power}
}

// roundOut extends the axis to the ticks beyond its ends.
func (a *axis) roundOut() {
	a.Min, a.Max = math.Floor(a.Min/a.step+slack)*a.step, math.Ceil(a.Max/a.step-slack)*a.step
}

func (a axis) place(v float64) float64 { return a.from + (v-a.Min)/(a.Max-a.Min)*(a.to-a.from) }

// placeWithin is place, held to the ends of the axis.
func (a axis) placeWithin(v float64) float64 { return a.place(min(max(v, a.Min), a.Max)) }

func (a axis) value(place float64) float64 {
	if a.from == a.to {
		return a.Min
	}
	return a.Min + (place-a.from)/(a.to-a.from)*(a.Max-a.Min)
}

// ticks yields the value and label of each tick.
func (a axis) ticks(yield func(float64, string) bool) {
	power := int(math.Floor(math.Log10(a.step) + slack))
	largest := max(math.Abs(a.Min), math.Abs(a.Max))
	for n := math.Ceil(a.Min/a.step - slack); n <= a.Max/a.step+slack; n++ {
		v, label := n*a.step, "0"
		switch {
		case n == 0:
		case power < -5 || largest >= 1e7:
			label = strconv.FormatFloat(v, 'g', int(math.Log10(largest/a.step))+2, 64)
		default:
			label = strconv.FormatFloat(v, 'f', max(-power, 0), 64)
		}
		if !yield(v, strings.Replace(label, "-", "−", 1)) {
			return
		}
	}
}

func (c *Canvas) widestTick(a axis) (width float64) {
	for _, label := range a.ticks {
		width = max(width, c.textWidth(label))
	}
	return width
}

// levelAxis is an x axis with as many ticks as their labels leave room for.
func (c *Canvas) levelAxis(r Range, from, to float64) axis {
	a := newAxis(r, (to-from)/38)
	if needed := c.widestTick(a) + 12; a.step/(r.Max-r.Min)*(to-from) < needed {
		a = newAxis(r, (to-from)/needed)
	}
	a.from, a.to = from, to
	return a
}

// levelAxisHeight is the room that drawLevelAxis takes.
func levelAxisHeight(label string) float64 {
	if label == "" {
		return lineHeight + margin
	}
	return 2*lineHeight + margin
}

func (c *Canvas) drawLevelAxis(y float64, label string) {
	line := c.theme.tint(c.theme.muted, 0.6)
	c.rule(c.x.from, y, c.x.to, y, 1, line)
	for v, tick := range c.x.ticks {
		x := c.x.place(v)
		c.rule(x, y, x, y+3, 1, line)
		c.centredText(tick, x, y+12, c.theme.muted)
	}
	c.centredText(label, (c.x.from+c.x.to)/2, y+12+lineHeight, c.theme.text)
}
