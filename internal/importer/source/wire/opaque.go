package wire

import (
	"slices"
	"strings"
	"time"

	"github.com/lcdlab/lcdlab/internal/importer/source/run"
	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

func (w *walker) opaque(p *part) {
	role := w.role(p.fn)
	if role == unknownRole && !p.event.Defined && (w.asking != nil || w.isStranger(p.event)) {
		w.account.leaveOut(p.event.Name)
		return
	}
	if p.fn.title == run.DMAWrite && !w.begun && len(p.payload.list) > bulky { // a channel that is only being set up
		return
	}
	w.account.read(Reading{p.fn.title, role, w.why(p.fn, role)})
	if p.event.Defined || p.link != spiLink || p.fn.name.any(saysDisplay|saysCommand) { // it may drive the select itself
		w.selection.level = unsure
	}
	load := p.payload
	if p.fn.counted && len(load.scalars) > 1 {
		load.scalars = slices.Delete(slices.Clone(load.scalars), 1, 2)
	}
	if p.fn.numbered && len(load.scalars) > 1 {
		load.scalars = load.scalars[:len(load.scalars)-1]
	}
	if w.skim && (len(load.list) > longestTable || len(load.list) > bulky && (role == Data || w.dc == high)) {
		load.list = load.list[:bulky]
	}
	first := len(w.beats)
	switch role {
	case Ignore:
	case unknownRole:
		w.unreadable(p)
	case ResetPulse:
		w.beats = append(w.beats, beat{kind: reset, at: p.at})
	case DelayMs, DelayUs, DelayS:
		w.part(waitOf(p.event, map[Role]time.Duration{DelayMs: time.Millisecond, DelayUs: time.Microsecond, DelayS: time.Second}[role], true))
	case Bytes:
		w.bytes(p, load, either)
	case Data:
		if w.given[p.fn.title] == Data {
			w.sided(p, load.values(), data, data)
		} else {
			w.bytes(p, load, data)
		}
	case Command:
		w.sided(p, load.values(), command, command)
	case CommandThenData:
		if values := load.values(); len(values) > 0 && values[0].Kind == run.Int && values[0].N == -1 && strings.HasPrefix(p.fn.title, espSenders) { // no command
			w.sided(p, values[1:], data, data)
		} else {
			w.sided(p, values, command, data)
		}
	case FlagFirst, FlagFirstInverted, FlagLast, FlagLastInverted:
		flag, rest, ok := splitFlag(load, role == FlagFirst || role == FlagFirstInverted)
		if s := w.flagged(flag, role == FlagFirstInverted || role == FlagLastInverted); ok && s != either {
			w.sided(p, rest.values(), s, s)
		} else {
			w.unreadable(p)
		}
	default:
		w.table(p, role, load)
	}
	w.allowUnfollowed(p.event, w.beats[first:])
}

func (w *walker) unreadable(p *part) {
	if w.asking != nil {
		return
	}
	w.misfits++
	from := undefined(p.event)
	if p.event.Defined || w.role(p.fn) != unknownRole || p.event.Site.Kind == syntax.Declare {
		from.key, from.cause = "", "no known layout or reading fits "+p.fn.title
	}
	w.beats = append(w.beats, beat{kind: unread, at: p.at, from: from})
}

func (w *walker) sided(p *part, values []run.Value, first, rest side) {
	for _, v := range values {
		w.add(wordBeat(v, first, p))
		first = rest
	}
	w.dc = unsure // the function has driven it
}

// bytes sends what a bus function is given. Numbers before the bytes choose a port or an address.
func (w *walker) bytes(p *part, load payload, own side) {
	framed := load.listed || len(load.scalars) > 1
	if framed {
		w.beats = append(w.beats, beat{kind: edge, soft: p.link != i2cLink || len(load.scalars) == 0 || w.framing != controlBytes})
	}
	passed := load.passed()
	if w.names.of(p.fn.title).has("shift", "shiftout") { // the pins come first
		load.scalars = load.scalars[max(len(load.scalars)-1, 0):]
	}
	for i, a := range load.scalars {
		b := wordBeat(a.Value, either, p)
		if b.bits == 0 && p.fn.name.has("byte") {
			b.bits = 8
		}
		if b.preamble = own == either && (load.listed || passed && !a.Passed() || (!passed || a.Kind != run.Int && slices.ContainsFunc(load.scalars[i+1:], run.Arg.Passed)) && i < len(load.scalars)-1); b.preamble {
			if b.raw = true; i < 2 {
				w.beats = append(w.beats, b)
			}
		} else {
			w.send(b, own)
		}
	}
	if len(load.list) > 0 && load.list[0].Kind == run.Ref {
		load.list = flatten(load.list, 0)
	}
	for _, v := range load.list {
		w.send(wordBeat(v, either, p), own)
	}
	if framed {
		w.beats = append(w.beats, beat{kind: edge, soft: true})
	}
}

func (w *walker) table(p *part, role Role, load payload) {
	if w.chip.Spec == nil {
		return
	}
	t := &table{walker: w, entries: flatten(load.list, 0), nested: load.list, from: p}
	if i := slices.IndexFunc(layouts, func(l layout) bool { return l.role == role }); i >= 0 && len(t.entries) > 0 {
		layouts[i].read(t)
	}
	if t.broken || len(t.entries) > 0 || !slices.ContainsFunc(t.out, func(b beat) bool { return b.kind == word }) {
		w.unreadable(p)
		return
	}
	w.beats, w.dc, w.commanded, w.begun = append(w.beats, t.out...), unsure, true, true
}

func (w *walker) circuitPython() bool { return w.program.Top.Lang == syntax.Python }
