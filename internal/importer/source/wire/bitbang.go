package wire

import (
	"slices"

	"github.com/lcdlab/lcdlab/internal/importer/source/run"
	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// serialPins finds a clock and a data line by how they move, not by their names.
func serialPins(inner []*part) (clock, line string, ok bool) {
	type tally struct {
		writes, rises int
		last          level
	}
	tallies := map[string]*tally{}
	var keys []string
	for _, p := range inner {
		if p.kind != pinChange || p.pin.any(saysDC|saysRS|saysReset|saysSelect) {
			continue
		}
		t := tallies[p.key]
		if t == nil {
			t = &tally{last: unsure}
			tallies[p.key], keys = t, append(keys, p.key)
		}
		t.writes++
		t.rises += int(syntax.Truth(p.level == high && t.last != high))
		t.last = p.level
	}
	if len(keys) < 2 || len(keys) > 8 { // eight lines and a strobe are a parallel bus
		return "", "", false
	}
	slices.SortStableFunc(keys, func(a, b string) int { return tallies[b].rises - tallies[a].rises })
	clock = keys[0]
	line = slices.MaxFunc(keys[1:], func(a, b string) int { return tallies[a].writes - tallies[b].writes })
	return clock, line, tallies[clock].rises >= 7 && tallies[line].writes >= 7
}

// bitBanged decodes a body that shifts bits out by hand, taking each on the clock's rising edge.
func (c *Code) bitBanged(e *run.Event, given payload, inner []*part) (parts []*part, ok bool) {
	if len(inner) < 16 {
		return nil, false
	}
	clockKey, lineKey, ok := serialPins(inner)
	if !ok {
		return nil, false
	}
	var bits []level
	clock, line := unsure, unsure
	flush := func() {
		words, sound := wordsOf(bits, c.names.of(e.Name), given)
		if !sound || words == nil {
			c.noteShifted(e, given, bits)
		}
		parts, ok, bits = append(parts, words...), ok && sound, nil
	}
	for _, p := range inner {
		switch {
		case p.kind == pause:
		case p.kind == pinChange && p.key == lineKey && p.key != "":
			line = p.level
		case p.kind == pinChange && p.key == clockKey && p.key != "":
			if p.level == high && clock != high && (line != unsure || len(bits) > 0) {
				bits = append(bits, line)
			}
			clock = p.level
		default:
			if p.sends() || p.kind == edge || p.pin.any(saysDC|saysRS|saysSelect) {
				flush()
			}
			parts = append(parts, p)
		}
	}
	flush()
	return parts, ok && slices.ContainsFunc(parts, (*part).sends)
}

func wordsOf(bits []level, n name, given payload) (words []*part, ok bool) {
	if len(bits) < 8 {
		return nil, true // the clock going to its idle level
	}
	number := func(bits []level) (n int64) {
		for _, bit := range bits {
			n = n<<1 | int64(bit&1)
		}
		return n
	}
	sources := given.values()
	among := func(b int64) int {
		return slices.IndexFunc(sources[:min(len(sources), 16)], func(v run.Value) bool { return v.Kind == run.Int && (v.N&0xFF == b || v.N>>8&0xFF == b) })
	}
	width, l := 8, max(linkOf(n), spiLink)
	switch {
	case len(bits)%8 == 0 && (len(bits)%9 != 0 || !given.listed):
	case len(bits)%9 == 0 && l != i2cLink && among(number(bits[1:9])) >= 0:
		width = 9
	case len(bits)%8 == 1 && among(number(bits[:8])) >= 0: // an acknowledge, or the clock going idle
		bits = bits[:len(bits)-1]
	case len(bits)%8 != 0:
		return nil, false
	}
	if slices.Contains(bits, unsure) || !given.empty() && !slices.ContainsFunc(sources, func(v run.Value) bool { return v.Kind == run.Int }) {
		return nil, false
	}
	matched := given.empty()
	for i := 0; i < len(bits); i += width {
		v := run.Integer(number(bits[i : i+width]))
		source := among(v.N & 0xFF)
		if len(sources) == len(bits)/width {
			source = i / width
			if matched = matched || sources[source].N&0xFF == v.N&0xFF; sources[source].Kind != run.Int {
				v = sources[source]
			}
		} else {
			matched = matched || source >= 0
		}
		if source >= 0 {
			v.At = sources[source].At
			v.SetPassed()
		}
		words = append(words, &part{kind: word, value: v, bits: uint8(width), link: l})
	}
	return words, matched || len(sources) > 1
}
