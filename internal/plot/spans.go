package plot

import (
	"slices"
	"sort"
)

const spanLabelGap = 9

// span is a Band of a Waves in CSS pixels, with its label's left end, width and line.
type span struct {
	name        string
	left, right float64
	x, width    float64
	line        int
}

// spanRow is spans whose labels do not collide.
type spanRow struct {
	spans  []span
	height float64
}

// layOutSpans uses one line of labels if they fit, and otherwise two in turn.
func (c *Canvas) layOutSpans(bands []Band) (row spanRow) {
	total, room := 0.0, c.width-2*margin+spanLabelGap
	for _, b := range bands {
		if left, right, ok := c.extentOf(b); ok && right > left {
			row.spans = append(row.spans, span{name: b.Name, left: left, right: right})
			total += c.textWidth(b.Name) + spanLabelGap
		}
	}
	if len(row.spans) == 0 {
		return row
	}
	sort.SliceStable(row.spans, func(i, j int) bool { return row.spans[i].left < row.spans[j].left })
	lines := 1
	if total > room {
		lines = 2
	}
	for line := range lines {
		var members []*span
		for i := line; i < len(row.spans); i += lines {
			row.spans[i].line = line
			members = append(members, &row.spans[i])
		}
		c.spreadLabels(members, room)
	}
	row.height = float64(lines)*(lineHeight-2) + bracketHeight
	return row
}

// spreadLabels centres each label on its span, then pushes them apart and into the picture.
func (c *Canvas) spreadLabels(spans []*span, room float64) {
	total := 0.0
	for _, s := range spans {
		total += c.textWidth(s.name) + spanLabelGap
	}
	for _, s := range spans {
		if total > room {
			s.name = c.shortened(s.name, room/float64(len(spans))-spanLabelGap)
		}
		s.width = c.textWidth(s.name)
		s.x = (s.left + s.right - s.width) / 2
	}
	// Pushing left first uses the gutter, which keeps labels nearer their spans.
	limit := c.width - margin
	for _, s := range slices.Backward(spans) {
		s.x = min(s.x, limit-s.width)
		limit = s.x - spanLabelGap
	}
	limit = margin
	for _, s := range spans {
		s.x = max(s.x, limit)
		limit = s.x + s.width + spanLabelGap
	}
}

// drawSpans draws the labels from top, and shades down to bottom.
func (c *Canvas) drawSpans(row spanRow, top, bottom float64) {
	t, bracket := c.theme, top+row.height-3
	line := t.tint(t.muted, 0.7)
	for i, s := range row.spans {
		if i%2 == 0 {
			c.fill(rect{s.left, bracket, s.right, max(bottom, bracket)}, t.tint(t.series[0], 0.08))
		}
	}
	for _, s := range row.spans {
		c.rule(s.left, bracket, s.right, bracket, 1, line)
		c.rule(s.left, bracket-2, s.left, bracket+2, 1, line)
		c.rule(s.right, bracket-2, s.right, bracket+2, 1, line)
		middle := top + 7 + float64(s.line)*(lineHeight-2)
		c.text(s.name, s.x, middle, t.muted)
		if centre := (s.left + s.right) / 2; s.name != "" && (centre < s.x || centre > s.x+s.width) {
			c.leader(Point{min(max(centre, s.x+2), s.x+s.width-2), middle + 6}, Point{centre, bracket - 1}, line)
		}
	}
}
