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
	if banged, ok := c.bitBanged(e, given, inner); ok {
		for _, p := range banged {
			if p.kind == word && p.event == nil && e.Guessed && !p.value.Passed() { // its bits came from a guess
				p.value = run.Value{}
			}
		}
		return banged
	}
	inner = c.learnAddresses(n, given, inner)
	if joined, ok := halves(given, inner); ok {
		return joined
	}
	inner = unscattered(given, inner)
	writes := having(inner, portWrite)
	if len(writes) == 2 && writes[0].key != writes[1].key {
		for _, p := range writes {
			if value := p.event.Args[0].Node; p.event.Kind == run.Store && syntax.Contains(value, func(n *syntax.Node) bool { return n.Text == ">>" && n.Kids[1].N == 8 }) {
				c.upperPort = p.key
			}
		}
	}
	plain := len(writes) > 0 && !slices.ContainsFunc(writes, func(p *part) bool {
		return p.key != writes[0].key || p.value.Kind != run.Int || p.event.Site.Text != "=" && p.event.Site.Text != "|=" || !partOf(p.value, given)
	})
	clocked := slices.ContainsFunc(inner, func(p *part) bool { return p.kind == pinChange || p.kind == word && p.commands }) || n.side() != either || n.any(saysSend)
	setsDC := drivesDC(inner)
	steers := setsDC || n.side() != either && n.any(saysSend)
	inner = slices.Clone(inner)
	for i, p := range inner {
		switch {
		case p.kind == portWrite && plain && clocked:
			w := *p
			if w.kind = word; len(writes) == 2 && len(given.scalars) == 1 && !given.listed {
				w.value.N, w.bits = w.value.N&0xFF, 8
			}
			inner[i] = &w
		case p.kind == word && p.bits == 0 && p.event != nil && isAccessor(p.event) && len(given.scalars) > 0:
			w := *p // an accessor's parameter is wider than what it is given
			w.bits = widthOf(given.scalars[len(given.scalars)-1].Value)
			inner[i] = &w
		case p.kind == opaque && !p.fn.nameless && p.payload.listed && len(p.payload.scalars) == 0 && setsDC:
			p.fn.steered = true
		case p.kind == opaque && p.fn.nameless && steers && passesOn(p.event):
			p.fn.nameless, p.fn.sink = false, true
		}
	}
	if !given.empty() && (steers || n.any(saysSend)) && slices.ContainsFunc(inner, func(p *part) bool { return garbles(p, given) }) {
		return slices.DeleteFunc(inner, (*part).sends)
	}
	return sideAtStrobe(asTwoBytes(given, inner))
}

// asTwoBytes gives their width to the two words that a body makes of one, its high byte first.
func asTwoBytes(given payload, inner []*part) []*part {
	words := having(inner, word)
	if len(words) != 2 || len(given.scalars) != 1 || given.scalars[0].Bits == 8 || words[0].event == nil || words[0].event.Kind != run.Store || words[0].key != words[1].key ||
		words[0].value.N != given.scalars[0].N>>8 || !syntax.Contains(words[0].event.Args[0].Node, func(n *syntax.Node) bool { return n.Text == ">>" }) {
		return inner
	}
	for _, p := range words {
		narrow := *p
		narrow.value.N, narrow.bits = p.value.N&0xFF, 8
		inner[slices.Index(inner, p)] = &narrow
	}
	return inner
}

// handOver adds the words of a buffer that a body leaves for an interrupt or for DMA to send.
func handOver(e *run.Event, given payload, inner []*part) []*part {
	last := -1
	for i, p := range inner {
		if p.kind == word && len(given.list) > 0 && p.value.At != given.list[0].At {
			last = i
		} else if p.sends() {
			return inner
		}
	}
	if last < 0 || !keepsBuffer(e) {
		return inner
	}
	words := make([]*part, len(given.list))
	for i, v := range given.list {
		v.SetPassed()
		words[i] = &part{kind: word, value: v, bits: widthOf(v), link: inner[last].link, at: e.Site.Pos}
	}
	return slices.Concat(inner[:last+1], words, inner[last+1:])
}

// keepsBuffer reports whether a function stores the address of a list that it is given outside itself.
func keepsBuffer(e *run.Event) bool {
	if e.Func == nil || e.Func.Lang != syntax.C {
		return false
	}
	return syntax.Contains(e.Func.Body, func(n *syntax.Node) bool {
		if n.Kind != syntax.Assign || n.Text != "=" {
			return false
		}
		value := n.Kids[1]
		for value.Kind == syntax.Cast {
			value = value.Kids[0]
		}
		i := slices.IndexFunc(e.Func.Params, func(p syntax.Param) bool { return p.Name == value.Text })
		isLocal := syntax.Contains(e.Func.Body, func(d *syntax.Node) bool { return d.Kind == syntax.Declare && d.Text == n.Kids[0].Text })
		return value.Kind == syntax.Name && i >= 0 && i < len(e.Args) && e.Args[i].IsList() && !isLocal
	})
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

// relays reports whether a body sets D/C, and hands its argument to something else than that pin or a delay.
func (c *Code) relays(e *run.Event, inner []*part) bool {
	return drivesDC(inner) && slices.ContainsFunc(e.Inner, func(step *run.Event) bool {
		return passesOn(step) && !slices.ContainsFunc(c.reduced[step], func(p *part) bool { return p.kind == pause || p.pin.any(saysDC|saysRS|saysSelect|saysReset) }) &&
			!c.names.of(step.Name).any(saysAside)
	})
}

// looksLikeSender reports whether a body in which no transfer was seen sends its arguments all the same.
func (c *Code) looksLikeSender(e *run.Event, n name, given payload, inner []*part) bool {
	isOther := n.any(saysSetup&^saysActive|saysPin|saysAside) && !n.any(saysSend) || n.any(saysDrawing) && n.side() == either ||
		n.any(saysPanelJob) && !n.any(saysSend) && n.side() == either
	emptyMacro := e.Func == nil && len(having(inner, portWrite)) == 0 && len(e.Inner) == 0
	setsOnePin := len(inner) == 1 && inner[0].pin != 0 && len(given.scalars) == 2 && e.Func != nil && c.names.of(e.Func.Params[len(e.Func.Params)-1].Name).has("level", "state")
	if e.Func != nil && len(e.Func.Params) > 0 && e.Func.Params[0].Name == "pin" && only(inner, pinChange) && len(inner) < 8 {
		return false
	}
	if given.listed && len(inner) > 0 && only(inner, pause) { // a table's row that is a wait
		return false
	}
	clocksOneBit := len(inner) > 1 && len(inner) < 8 && n.has("bit") && !slices.ContainsFunc(inner, func(p *part) bool { return p.kind != pause && p.pin != saysClock })
	if given.empty() || isOther || clocksOneBit || emptyMacro || setsOnePin || len(e.Inner) == 0 && n.any(saysStartOrStop) {
		return false
	}
	if len(inner) == 0 && slices.ContainsFunc(e.Inner, func(step *run.Event) bool { return step.Kind == run.Store && isPictureCell(step.Site.Kids[0]) }) {
		return false
	}
	if c.relays(e, inner) && len(given.scalars) == 1 && !given.listed && !n.any(saysInit) {
		return true
	}
	pins := having(inner, pinChange)
	hardware := len(having(inner, portWrite)) > 0 || len(pins) >= 8 || len(given.scalars) == 1 && writeStrobes(pins) == 1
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
		return p.kind == portWrite || p.kind == pinChange && p.pin.any(strobes|saysClock|saysEnable) && p.level == low
	})
	if moment < 0 { // the strobe has no name, and a test of the busy flag may come first
		for i, p := range inner {
			if p.kind == pinChange && p.level == low && (p.pin == 0 || p.pin == saysSelect) {
				moment = i + 1
			}
		}
	}
	first := slices.IndexFunc(inner, func(p *part) bool { return p.kind == pinChange && p.pin.any(saysDC|saysRS) })
	isStrobe := func(p *part) bool { return p.pin == saysStrobe }
	isLate := first > 0 && slices.ContainsFunc(inner[:first], isStrobe) && !slices.ContainsFunc(inner[first:], isStrobe)
	if first >= moment {
		moment = first + 1
	}
	steered := drivesDC(inner) && !isLate && !slices.ContainsFunc(inner, func(p *part) bool { return p.pin.any(saysDC|saysRS) && p.level == unsure })
	if carried == nil || !steered && (n.side() != either || len(given.scalars) > 1) {
		p := c.opaque(e)
		p.link, p.strobed = c.linkSeen(e, inner), writeStrobes(inner) > 0
		return []*part{p}
	}
	p := &part{kind: scope, event: e, at: e.Site.Pos, payload: given, fn: c.function(e, given), sender: true, hint: n.side(), strobed: writeStrobes(inner) > 0}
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
		if p.kind == portWrite || p.pin.any(strobes) {
			return parallelLink
		}
		if p.pin == saysClock {
			return spiLink
		}
	}
	return anyLink
}
