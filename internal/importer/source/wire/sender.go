package wire

import (
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/run"
	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

func drivesDC(parts []*part) bool {
	return slices.ContainsFunc(parts, func(p *part) bool { return p.kind == pinChange && p.pin.any(saysDC|saysRS) })
}

// transfers finds the words among the pin changes and port writes of one body.
func (c *Code) transfers(e *run.Event, n name, given payload, inner []*part) []*part {
	if banged, ok := bitBanged(n, given, inner); ok {
		return banged
	}
	writes := having(inner, portWrite)
	plain := len(writes) > 0 && !slices.ContainsFunc(writes, func(p *part) bool {
		return p.key != writes[0].key || p.value.Kind != run.Int || p.event.Site.Text != "=" && p.event.Site.Text != "|=" || !partOf(p.value, given)
	})
	strobes := slices.ContainsFunc(inner, func(p *part) bool { return p.kind == pinChange }) || n.side() != either || n.any(saysSend)
	steers := drivesDC(inner) || n.side() != either && n.any(saysSend)
	inner = slices.Clone(inner)
	for i, p := range inner {
		switch {
		case p.kind == portWrite && plain && strobes:
			w := *p
			if w.kind = word; len(writes) == 2 && len(given.scalars) == 1 && !given.listed {
				w.value.N, w.bits = w.value.N&0xFF, 8
			}
			inner[i] = &w
		case p.kind == opaque && p.fn.nameless && steers && passesOn(p.event):
			p.fn.nameless, p.fn.sink = false, true
		}
	}
	if !given.empty() && (steers || n.any(saysSend)) && slices.ContainsFunc(inner, func(p *part) bool { return garbles(p, given) }) {
		return slices.DeleteFunc(inner, (*part).sends)
	}
	return inner
}

func passesOn(e *run.Event) bool {
	return slices.ContainsFunc(e.Args, func(a run.Arg) bool {
		return a.Passed() && (a.Kind == run.Int || a.IsList()) || len(a.Items) > 0 && a.IsList() && a.Items[len(a.Items)-1].Passed()
	})
}

// garbles reports whether a body lost track of arguments that were known: they went through something we could not follow.
func garbles(p *part, given payload) bool {
	if slices.ContainsFunc(given.scalars, func(a run.Arg) bool { return a.Kind != run.Int }) || len(given.list) > 0 && given.list[0].Kind != run.Int {
		return false
	}
	lost := func(v run.Value) bool {
		return v.Kind != run.Int && (v.Passed() || v.Name() == "" || strings.ContainsAny(v.Name(), ".("))
	}
	if p.kind == word {
		return lost(p.value)
	}
	return p.sends() && !p.payload.listed && len(p.payload.scalars) > 0 && !slices.ContainsFunc(p.payload.scalars, func(a run.Arg) bool { return !lost(a.Value) })
}

// partOf reports whether a value is one of the arguments, or a byte of one.
func partOf(v run.Value, given payload) bool {
	return given.listed || given.empty() || slices.ContainsFunc(given.scalars, func(a run.Arg) bool {
		return v.N == a.N || v.N == a.N&0xFF || v.N == a.N>>8
	})
}

// looksLikeSender reports whether a body in which no transfer was seen sends its arguments all the same.
func (c *Code) looksLikeSender(e *run.Event, n name, given payload, inner []*part) bool {
	if given.empty() || n.any(saysSetup&^saysActive|saysPin|saysAside) && !n.any(saysSend) || n.any(saysDrawing) && n.side() == either || e.Func == nil && len(having(inner, portWrite)) == 0 && len(e.Inner) == 0 {
		return false
	}
	pins := having(inner, pinChange)
	hardware := len(having(inner, portWrite)) > 0 || len(pins) >= 8
	switch {
	case n.any(saysCommand | saysRegister | saysData), n.any(saysSend) && n.any(saysSPI|saysI2C|saysDisplay|saysBus), n.any(saysSPI) && len(n.words) <= 2:
		return len(e.Inner) > 0 || isStub(e)
	case n.any(saysSend):
		return hardware || len(pins) > 1 || drivesDC(inner) || slices.ContainsFunc(e.Inner, func(e *run.Event) bool { return linkOf(c.names.of(e.Name)) != anyLink })
	}
	return hardware && len(pins) > 1 && !n.any(saysReset) && !slices.ContainsFunc(pins, func(p *part) bool { return p.pin == saysReset })
}

// fromArguments reads a sender whose way of sending could not be followed. What it does with D/C still counts.
func (c *Code) fromArguments(e *run.Event, n name, given payload, inner []*part) []*part {
	carried := given.values()
	if len(given.scalars) > 1 || given.listed && len(given.scalars) > 0 {
		carried = c.withoutFlag(e, given)
	}
	moment := slices.IndexFunc(inner, func(p *part) bool {
		return p.kind == portWrite || p.kind == pinChange && p.pin.any(saysStrobe|saysClock|saysEnable) && p.level == low
	})
	if first := slices.IndexFunc(inner, func(p *part) bool { return p.kind == pinChange && p.pin.any(saysDC|saysRS) }); first >= moment {
		moment = first + 1
	}
	steered := drivesDC(inner) && !slices.ContainsFunc(inner, func(p *part) bool { return p.pin.any(saysDC|saysRS) && p.level == unsure })
	if carried == nil || !steered && (n.side() != either || len(given.scalars) > 1) {
		p := c.opaque(e)
		p.link = c.linkSeen(e, inner)
		return []*part{p}
	}
	p := &part{kind: scope, event: e, at: e.Site.Pos, payload: given, fn: c.function(e, given), sender: true, hint: n.side()}
	p.commands = p.hint == command
	seen := c.linkSeen(e, inner)
	for i := 0; i <= len(inner); i++ {
		for _, v := range carried[:len(carried)*int(syntax.Truth(i == moment))] {
			v.SetPassed()
			p.parts = append(p.parts, &part{kind: word, event: e, value: v, bits: widthOf(v), link: seen, at: e.Site.Pos})
		}
		if i < len(inner) && inner[i].kind == pinChange && inner[i].pin.any(saysDC|saysRS|saysSelect) {
			p.parts = append(p.parts, inner[i])
		}
	}
	p.measure()
	return []*part{p}
}

// withoutFlag is what a sender with a D/C parameter sends, or nil if that is not plain.
func (c *Code) withoutFlag(e *run.Event, given payload) []run.Value {
	if e.Func == nil || len(given.scalars)+int(syntax.Truth(given.listed)) != 2 {
		return nil
	}
	for i, param := range e.Func.Params[:min(len(e.Func.Params), len(e.Args))] {
		n := c.names.of(param.Name)
		if n.any(saysDC|saysRS|saysFlag) || n.any(saysCommand) && n.any(saysData) || param.Type != nil && (param.Type.Name == "bool" || param.Type.Name == "bit") {
			flag := slices.IndexFunc(given.scalars, func(a run.Arg) bool { return a.Node == e.Args[i].Node })
			if flag >= 0 {
				given.scalars = slices.Delete(slices.Clone(given.scalars), flag, flag+1)
				return given.values()
			}
		}
	}
	return nil
}

func (c *Code) linkSeen(e *run.Event, inner []*part) link {
	for _, named := range append([]*run.Event{e}, e.Inner[:min(len(e.Inner), 16)]...) {
		if l := linkOf(c.names.of(named.Name)); l != anyLink {
			return l
		}
	}
	for _, p := range inner {
		if p.kind == portWrite || p.pin == saysStrobe {
			return parallelLink
		}
		if p.pin == saysClock {
			return spiLink
		}
	}
	return anyLink
}

// serialPins finds a clock and a data line by how they move, not by their names.
func serialPins(inner []*part) (clock, line string, ok bool) {
	type tally struct {
		writes, rises, flips int
		last                 level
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
	if len(keys) < 2 {
		return "", "", false
	}
	slices.SortStableFunc(keys, func(a, b string) int { return tallies[b].rises - tallies[a].rises })
	clock = keys[0]
	line = slices.MaxFunc(keys[1:], func(a, b string) int { return tallies[a].writes - tallies[b].writes })
	return clock, line, tallies[clock].rises >= 8 && tallies[line].writes >= 7
}

// bitBanged decodes a body that shifts bits out by hand, taking each on the clock's rising edge.
func bitBanged(n name, given payload, inner []*part) (parts []*part, ok bool) {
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
		words, sound := wordsOf(bits, n, given)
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
		return slices.IndexFunc(sources[:min(len(sources), 16)], func(v run.Value) bool { return v.N&0xFF == b || v.N>>8&0xFF == b })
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
		v := run.Value{Kind: run.Int, N: number(bits[i : i+width])}
		source := among(v.N & 0xFF)
		if len(sources) == len(bits)/width {
			source = i / width
			matched = matched || sources[source].N&0xFF == v.N&0xFF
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
