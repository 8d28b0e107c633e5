package plot

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"
	"strconv"
	"strings"
)

// number has three significant digits, or all of its whole part.
func number(v float64) string {
	if size := math.Abs(v); size >= 100 && size < 1e15 {
		return strconv.FormatFloat(v, 'f', 0, 64)
	}
	return strconv.FormatFloat(v, 'g', 3, 64)
}

func (p Point) describe() string { return number(p.Y) + " at " + number(p.X) }

type sentences []string

func (s *sentences) add(text string) {
	if text != "" {
		*s = append(*s, strings.TrimSuffix(text, ".")+".")
	}
}

func (s *sentences) addBands(bands []Band) {
	for _, b := range bands {
		if isFinite(b.From) && isFinite(b.To) {
			s.add(fmt.Sprintf("%s: from %s to %s", cmp.Or(b.Name, "Band"), number(b.From), number(b.To)))
		}
	}
}

// Describe gives the axes, each curve's ends and extremes, and the bands and markers.
func (ch Chart) Describe() string {
	var s sentences
	s.add(ch.Title)
	if ch.XLabel != "" && ch.YLabel != "" {
		s.add(ch.YLabel + " against " + ch.XLabel)
	}
	for _, series := range ch.Series {
		if series.Name != "" || series.Style != Dots || len(ch.Series) == 1 {
			s.add(cmp.Or(series.Name, "The curve") + " " + describeCurve(series.Points))
		}
	}
	s.addBands(ch.Bands)
	for _, m := range ch.Markers {
		if m.At.isFinite() {
			s.add(cmp.Or(m.Name, "Marked") + ": " + m.At.describe())
		}
	}
	return strings.Join(s, " ")
}

func describeCurve(points []Point) string {
	points = slices.DeleteFunc(slices.Clone(points), func(p Point) bool { return !p.isFinite() })
	if len(points) == 0 {
		return "has no data"
	}
	byY := func(a, b Point) int { return cmp.Compare(a.Y, b.Y) }
	first, last, lowest, highest := points[0], points[len(points)-1], slices.MinFunc(points, byY), slices.MaxFunc(points, byY)
	if lowest.Y == highest.Y {
		return "stays at " + number(first.Y)
	}
	text, ripple := "goes from "+first.describe()+" to "+last.describe(), (highest.Y-lowest.Y)/100
	if highest.Y > max(first.Y, last.Y)+ripple {
		text += ", with a peak of " + highest.describe()
	}
	if lowest.Y < min(first.Y, last.Y)-ripple {
		text += ", with a low of " + lowest.describe()
	}
	if len(points) > 2 && !strings.Contains(text, ", with") {
		text += ", through " + points[len(points)/2].describe()
	}
	return text
}

// Describe gives the axis, each trace's levels and edges, and the spans.
func (w Waves) Describe() string {
	var s sentences
	s.add(w.Title)
	if x := w.extent(); w.XLabel != "" {
		s.add(w.XLabel + " from " + number(x.Min) + " to " + number(x.Max))
	}
	for _, t := range w.Traces {
		s.add(cmp.Or(t.Name, "The trace") + " " + t.describe())
		s.addBands(t.Spans)
	}
	s.addBands(w.Spans)
	return strings.Join(s, " ")
}

func (t Trace) describe() string {
	const mostListed = 8
	var levels []float64
	for _, p := range t.Points {
		if p.isFinite() {
			levels = append(levels, p.Y)
		}
	}
	levels = slices.CompactFunc(levels, isSameLevel)
	changes := len(levels) - 1
	sort.SliceStable(levels, func(i, j int) bool { return levels[i] < levels[j] })
	switch levels = slices.CompactFunc(levels, isSameLevel); {
	case len(levels) == 0:
		return "has no data"
	case len(levels) == 1:
		return "stays at " + t.levelName(levels[0])
	case len(levels) > mostListed:
		levels = []float64{levels[0], levels[len(levels)-1]}
	}
	names := make([]string, len(levels))
	for i, level := range levels {
		names[i] = t.levelName(level)
	}
	times := strconv.Itoa(changes) + " times"
	if changes == 1 {
		times = "once"
	}
	return "steps " + times + " between " + strings.Join(names[:len(names)-1], ", ") + " and " + names[len(names)-1]
}

// isSameLevel allows for rounding in levels that are differences of others.
func isSameLevel(a, b float64) bool { return math.Abs(a-b) <= 1e-9*math.Abs(a) }

func (t Trace) levelName(level float64) string {
	for _, tick := range t.Ticks {
		if tick.Label != "" && isSameLevel(tick.Value, level) {
			return tick.Label
		}
	}
	return number(level)
}
