package wire

import (
	"maps"
	"slices"
)

// pinHabit is how a pin with no name moves while words go out.
type pinHabit struct {
	now, atWord level
	// changes counts the words that found it otherwise than the last did, and frames the times that it rose between words.
	changes, frames      int
	seen, rose, everHigh bool
}

func (w *walker) noteLevel(p *part) {
	const mostPins = 64
	h := w.habits[p.key]
	if h == nil && len(w.habits) < mostPins {
		h = &pinHabit{}
		w.habits[p.key] = h
	}
	if h != nil {
		h.now, h.rose = p.level, h.rose || p.level == high
	}
}

func (h *pinHabit) word() {
	if h.seen && h.now != h.atWord {
		h.changes++
	}
	if h.rose {
		h.frames++
	}
	h.atWord, h.seen, h.rose, h.everHigh = h.now, true, false, h.everHigh || h.now != low
}

// findPins looks among the nameless pins for D/C, which is sometimes low and sometimes high while words go out,
// and for the select, which is always low then and rises between them.
func (c *Code) findPins() {
	const leastFrames = 3
	w := &walker{Code: c, skim: true, dc: unsure, selection: selection{level: unsure}, held: -1, habits: map[string]*pinHabit{}}
	w.parts(c.root.parts, c.root.size)
	changes, frames, selectKey := 0, leastFrames-1, ""
	for _, key := range slices.Sorted(maps.Keys(w.habits)) {
		h := w.habits[key]
		if h.changes > changes && !c.pins.any(saysDC|saysRS) {
			changes, c.namelessDC = h.changes, key
		}
		if h.frames > frames && !h.everHigh && !c.pins.any(saysSelect) {
			frames, selectKey = h.frames, key
		}
	}
	c.selectTrusted = w.selection.isTrusted()
	if selectKey != "" {
		c.learned[selectKey] = saysSelect
	}
}
