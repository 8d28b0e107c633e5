package wire

import (
	"slices"

	"github.com/lcdlab/lcdlab/internal/importer/source/run"
)

// writeStrobes counts the times that WR falls and rises again.
func writeStrobes(parts []*part) (count int) {
	last := unsure
	for _, p := range parts {
		if p.pin != saysStrobe {
			continue
		}
		if last == low && p.level == high {
			count++
		}
		last = p.level
	}
	return count
}

// strobedConstants makes a word of each constant that is stored to a port and then strobed in, and drops the others.
func (c *Code) strobedConstants(inner []*part) []*part {
	if !slices.ContainsFunc(inner, func(p *part) bool { return p.kind == portConstant }) {
		return inner
	}
	var out []*part
	var stored, upper *part
	written := false // another port holds a value for the coming strobe
	before, reading := map[sense]level{saysStrobe: unsure, saysEnable: unsure}, false
	for _, p := range inner {
		writes := p.pin == saysStrobe && p.level == high && before[p.pin] == low || p.pin == saysEnable && p.level == low && before[p.pin] == high && !reading
		switch {
		case p.kind == portConstant && p.key == c.upperPort:
			upper = p
			continue
		case p.kind == portConstant:
			if !written {
				stored = p
			}
			continue
		case p.kind == portWrite, p.sends():
			stored, written = nil, p.kind == portWrite
		case p.pin == saysReadStrobe:
			reading = p.level == high
		case writes && stored != nil:
			w := *stored
			w.kind, w.bits = word, max(w.bits, 8)
			if upper != nil && upper.value.N != 0 {
				w.value.N, w.bits = upper.value.N&0xFF<<8|w.value.N&0xFF, 16
			}
			out, stored = append(out, &w), nil
		}
		written = written && !writes
		before[p.pin], out = p.level, append(out, p)
	}
	return out
}

// halves makes one word of a high and a low byte that go to two ports under one strobe.
func halves(given payload, inner []*part) (parts []*part, ok bool) {
	writes := having(inner, portWrite)
	if len(writes) != 2 || len(given.scalars) != 2 || given.listed || writes[0].key == writes[1].key {
		return nil, false
	}
	first, second := slices.Index(inner, writes[0]), slices.Index(inner, writes[1])
	upper, lower := given.scalars[0].Value, given.scalars[1].Value
	stored := [2]int64{writes[0].value.N, writes[1].value.N}
	if upper.Kind != run.Int || lower.Kind != run.Int || upper.N > 0xFF || lower.N > 0xFF || len(having(inner[first:second], pinChange)) > 0 ||
		stored != [2]int64{upper.N, lower.N} && stored != [2]int64{lower.N, upper.N} {
		return nil, false
	}
	whole := *writes[1]
	whole.kind, whole.bits, whole.value.N, whole.value.At = word, 16, upper.N&0xFF<<8|lower.N&0xFF, lower.At
	return slices.Concat(inner[:first], []*part{&whole}, inner[second+1:]), true
}

// unscattered reads a body that spreads its argument, or a high and a low byte, over ports and strobes it in once.
func unscattered(given payload, inner []*part) []*part {
	isStore := func(p *part) bool {
		return p.kind == portWrite || p.kind == word && p.event != nil && p.event.Kind == run.Store
	}
	count := len(given.scalars)
	if given.listed || count == 0 || count > 2 || writeStrobes(inner) != 1 || count == 2 && drivesDC(inner) ||
		slices.ContainsFunc(inner, func(p *part) bool { return p.sends() && !isStore(p) }) {
		return inner
	}
	if count == 1 {
		return slices.DeleteFunc(slices.Clone(inner), func(p *part) bool { return p.kind == word && !partOf(p.value, given) })
	}
	upper, whole := given.scalars[0], given.scalars[1].Value
	const fewestLines = 8
	isFlagged := len(slices.DeleteFunc(slices.Clone(inner), func(p *part) bool { return !isStore(p) })) < 2 && len(having(inner, pinChange)) < fewestLines // the first argument went to a pin
	if upper.Kind != run.Int || upper.Bits != 8 || whole.Bits != 8 || isFlagged {
		return inner
	}
	whole.N = upper.N&0xFF<<8 | whole.N&0xFF
	whole.SetPassed()
	pins := slices.DeleteFunc(slices.Clone(inner), func(p *part) bool { return isStore(p) || p.kind == pinChange && p.pin == 0 })
	return slices.Insert(pins, 0, &part{kind: word, value: whole, bits: 16, link: parallelLink})
}

// sideAtStrobe moves a change of D/C before the word on the data lines, where it comes before the edge that takes that word in.
func sideAtStrobe(inner []*part) []*part {
	word, dc, strobed := -1, -1, writeStrobes(inner) == 1 // a shift register may hold the lines
	for i, p := range inner {
		isDC := p.kind == pinChange && p.pin.any(saysDC|saysRS)
		takes := p.level == high && (p.pin == saysStrobe || p.pin == saysSelect) || p.level == low && p.pin == saysEnable
		switch {
		case p.sends() && (p.link == parallelLink || strobed) && (dc < 0 || word >= 0 || strobed):
			word, dc = i, -1
		case p.sends():
			word, dc = -1, -1
		case isDC:
			dc = i
		case p.kind == pinChange && takes && (word >= 0 || p.pin != saysSelect):
			if word >= 0 && dc > word {
				change := inner[dc]
				copy(inner[word+1:], inner[word:dc])
				inner[word] = change
			}
			word, dc = -1, -1
		}
	}
	return inner
}

// latch is what the data lines of a parallel bus hold.
type latch struct {
	// word is one more than the index of the beat that was last put on them, or 0.
	word int
	// waiting: no strobe has taken it yet. disturbed: the lines may have changed since.
	waiting, disturbed bool
	active, deselected bool
}

// strobe follows WR or E, which take a word as they leave their active level. A pulse with nothing new on the data lines writes the same word again, as fast fills do.
func (w *walker) strobe(p *part, active level) {
	l := &w.latch
	ends := l.active && p.level != active && p.level != unsure
	if l.active = p.level == active; !ends || l.word == 0 || active == high && w.reading {
		return
	}
	held := &w.beats[l.word-1]
	switch {
	case l.waiting:
		if l.waiting = false; held.link == anyLink {
			held.link = parallelLink
		}
	case l.deselected, held.link != parallelLink, active == low && w.pins.any(saysEnable):
	case l.disturbed:
		w.beats = append(w.beats, beat{kind: unread, at: p.at, from: &part{cause: "what the data lines hold at this write strobe is not known"}})
	default:
		w.send(*held, either)
		l.waiting = false
	}
}

func isConstantStore(e *run.Event) bool { return e.Args[0].Kind == run.Int && e.Site.Text == "=" }
