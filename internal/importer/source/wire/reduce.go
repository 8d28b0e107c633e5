package wire

import (
	"slices"
	"strings"
	"time"

	"github.com/lcdlab/lcdlab/internal/importer/source/run"
	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// mostInlined bounds what a call that sends nothing adds to its caller.
const mostInlined = 256

func (c *Code) reduceAll(events []*run.Event) (parts []*part) {
	var loop idleLoop
	for _, e := range events {
		reduced, done := c.reduced[e]
		if !done {
			reduced = c.reduce(e)
			c.reduced[e] = reduced
		}
		if len(parts) > 1<<20 && len(reduced) > 1 {
			reduced = []*part{{kind: scope, parts: reduced}}
			reduced[0].measure()
			c.reduced[e] = reduced
		}
		if parts = append(parts, reduced...); len(events) >= fewestTurns && loop.grows(c, e, reduced) {
			parts = append(parts, &part{kind: overlooked, event: e, at: e.Site.Pos})
		}
	}
	return parts
}

func (c *Code) reduce(e *run.Event) []*part {
	switch e.Kind {
	case run.Store:
		return c.store(e)
	case run.Spin:
		return []*part{{kind: pause, event: e, at: e.Site.Pos, wait: assumedWait, doubt: lengthUnknown}}
	case run.Doubt:
		return c.doubtfulLoop(e)
	case run.Unparsed:
		if c.names.ofAll(e.Site.Names[:min(1, len(e.Site.Names))]).any(saysAside) {
			return nil
		}
		return []*part{{kind: unread, event: e, at: e.Site.Pos, cause: "its syntax is not understood"}}
	}
	if role := c.given[e.Name]; role != Body && (role != "" || c.isUnfollowed(e)) {
		return []*part{c.opaque(e)}
	}
	if pins := c.controlWord(e); pins != nil {
		return c.notePins(pins...)
	}
	if e.Defined {
		return c.defined(e)
	}
	if e.Name == c.expander && c.expander != "" {
		return []*part{{kind: portWrite, event: e, at: e.Site.Pos, key: e.Name, link: parallelLink}}
	}
	return c.external(e)
}

func (c *Code) notePins(pins ...*part) []*part {
	for _, p := range pins {
		if c.pins |= p.pin; !p.unwired {
			c.wired |= p.pin
		}
	}
	return pins
}

func widthOf(v run.Value) uint8 {
	if v.Bits <= 16 {
		return v.Bits
	}
	return 0
}

func linkOf(n name) link {
	switch {
	case n.any(saysI2C):
		return i2cLink
	case n.any(saysSPI):
		return spiLink
	case n.has("parallel", "fsmc", "fmc", "pmp", "pmdin", "8080"):
		return parallelLink
	}
	return anyLink
}

func (c *Code) doubtfulLoop(e *run.Event) []*part {
	inner := c.reduceAll(e.Inner)
	switch {
	case slices.ContainsFunc(inner, func(p *part) bool { return p.sends() || p.kind == portWrite }):
		return []*part{{kind: unread, event: e, at: e.Site.Pos, value: e.Args[0].Value, cause: "how often this loop runs depends on " + described(e.Name)}}
	case len(inner) > 0 && only(inner, pause) && e.Site.Kids[2] != nil:
		return []*part{{kind: pause, event: e, at: e.Site.Pos, wait: assumedWait, doubt: lengthUnknown}}
	}
	return nil
}

func described(unknown string) string {
	if unknown == "" {
		return "a value that is not known"
	}
	return unknown + ", which is not known"
}

func only(parts []*part, kinds ...partKind) bool {
	return !slices.ContainsFunc(parts, func(p *part) bool { return !slices.Contains(kinds, p.kind) })
}

func having(parts []*part, kind partKind) []*part {
	var found []*part
	for _, p := range parts {
		if p.kind == kind {
			found = append(found, p)
		}
	}
	return found
}

// method is the last part of a dotted name.
func method(dotted string) string { return dotted[strings.LastIndexByte(dotted, '.')+1:] }

// defined reads a call from what its body did.
func (c *Code) defined(e *run.Event) []*part {
	n := c.names.of(e.Name)
	inner := c.strobedConstants(c.reduceAll(e.Inner))
	if c.onlyAsks(e, n, inner) {
		return c.question(e, inner)
	}
	if (n.any(saysPin) || len(e.Args) == 2 && c.pinIn(e.Args[0].Names()) != 0) && n.side() == either && writesFilesOnly(inner) { // Linux's pins are files
		return c.external(e)
	}
	if pin := sideSwitch(e, n); pin != nil {
		return c.notePins(pin)
	}
	if c.setsResetElsewhere(e, n, inner) {
		return c.external(e)
	}
	if pin := c.expanderPin(e, n, inner); pin != nil {
		return c.notePins(pin)
	}
	if isAccessor(e) && e.Args[1].Passed() {
		return []*part{c.accessed(e)}
	}
	isDelay := n.any(saysDelay) && !n.any(saysSend|saysCommand|saysData)
	quiet := !slices.ContainsFunc(inner, func(p *part) bool { return p.sends() && (!isDelay || p.kind != opaque || !p.fn.nameless) })
	if pin := c.pinHelper(e, n, quiet); pin != nil {
		return c.notePins(pin)
	}
	if pin := c.pinObject(e, inner); pin != nil && quiet {
		return c.notePins(pin)
	}
	if quiet {
		if parts, ok := c.namedReset(e, n, inner); ok {
			return parts
		}
		if parts, ok := c.silent(e, n, inner); ok {
			return parts
		}
	}
	payload := c.payloadOf(e)
	inner = handOver(e, payload, c.transfers(e, n, payload, inner))
	p := &part{kind: scope, event: e, at: e.Site.Pos, payload: payload, parts: inner}
	if p.measure(); p.size == 0 {
		if c.looksLikeSender(e, n, payload, inner) {
			sent := c.fromArguments(e, n, payload, inner)
			if e.Func == nil && payload.hasCall() { // a macro's argument may read the chip
				return append(having(inner, question), sent...)
			}
			return sent
		}
		if len(inner) > mostInlined && writeStrobes(inner) > 1 { // a fill that only strobes
			return []*part{p}
		}
		if e.Func != nil {
			inner = slices.DeleteFunc(slices.Clone(inner), func(p *part) bool { return p.kind == portWrite })
		}
		if len(inner) > mostInlined {
			inner = slices.DeleteFunc(slices.Clone(inner), func(p *part) bool { return p.kind == pinChange && !p.pin.any(saysReset|saysDC|saysRS) })
		}
		return inner[:min(len(inner), mostInlined)]
	}
	if p.sender = !payload.empty() && (!n.any(saysInit) || payload.listed) && (carries(inner) || e.Func == nil && n.side() != either); p.sender {
		p.fn = c.function(e, payload)
		p.parts = slices.DeleteFunc(slices.Clone(inner), func(q *part) bool {
			// The small waits and unknown helpers of a sender belong to the bus, not to the sequence.
			return q.kind == pause && (q.doubt != certain || q.wait < time.Millisecond) && !isTableWait(q, payload) ||
				q.kind == unread && q.key != "" && n.any(saysSend|saysCommand|saysData|saysRegister) || q.kind == opaque && q.fn.nameless && !q.payload.passed() && n.side() != either
		})
		markRoutine(p)
	}
	if !p.commands && !n.any(saysInit) {
		p.hint = n.side()
	}
	p.commands = p.commands || p.hint == command
	return []*part{p}
}

func writesFilesOnly(inner []*part) bool {
	isFileWrite := func(p *part) bool {
		return p.event != nil && p.event.Kind == run.Call && !p.event.Defined && (p.event.Name == "write" || p.event.Name == "fwrite" || p.event.Name == "f.write")
	}
	return slices.ContainsFunc(inner, isFileWrite) && !slices.ContainsFunc(inner, func(p *part) bool { return p.sends() && !isFileWrite(p) })
}

// markRoutine marks the waits of a sender that it was not asked for.
func markRoutine(sender *part) {
	for i, p := range sender.parts {
		if p.kind == pause && sender.size <= len(sender.payload.scalars)+len(sender.payload.list)+2 && !isTableWait(p, sender.payload) &&
			!slices.ContainsFunc(p.event.Args, run.Arg.Passed) {
			routine := *p
			routine.routine, sender.parts[i] = true, &routine
		}
	}
}

func isTableWait(wait *part, p payload) bool {
	return slices.ContainsFunc(p.list[:min(len(p.list), longestTable)], func(v run.Value) bool { return v.At == wait.at })
}

// carries reports whether what a body sends was given to it, and not made up by it.
func carries(inner []*part) bool {
	for _, q := range inner {
		if q.kind == word && q.value.Passed() || q.sends() && q.event != nil && slices.ContainsFunc(q.event.Args, func(a run.Arg) bool {
			return a.Passed() && (a.Kind == run.Int || a.IsList()) || len(a.Items) > 0 && (a.Items[0].Passed() || a.Items[len(a.Items)-1].Passed())
		}) {
			return true
		}
	}
	return false
}

// silent reads a body that sent nothing, if it is a delay, one pin change or the edge of a frame.
func (c *Code) silent(e *run.Event, n name, inner []*part) (parts []*part, ok bool) {
	pins, waits := having(inner, pinChange), having(inner, pause)
	switch {
	case n.any(saysDelay) && n.has("init", "initialize", "config", "setup", "calibrate") && (len(waits) == 0 || len(e.Args) == 0 && e.Func != nil) && !slices.ContainsFunc(pins, func(p *part) bool { return p.pin != 0 }):
		return nil, true
	case len(e.Args) == 0 && len(waits) == 0 && n.has("wait") && slices.ContainsFunc(inner, func(p *part) bool { return p.kind == question || p.pin == saysReadStrobe }):
		return nil, true // it polls the status
	case c.relays(e, inner):
		return nil, false
	case n.any(saysDelay) && !slices.ContainsFunc(pins, func(p *part) bool { return p.pin != 0 }) && (len(e.Args) > 0 || len(waits) > 0 || !n.has("sleep")):
		return c.delay(e, waits), true
	case len(pins) <= 4 && !slices.ContainsFunc(pins, func(p *part) bool { return p.pin != 0 }) && c.takesTime(e) && !n.any(saysInit|saysSet|saysSetup|saysSend) && (!n.any(saysAside) || n.has("timer")):
		return c.delay(e, waits), true
	case len(inner) > 0 && len(waits) == len(inner) && n.side() == either && e.Func != nil && !n.any(saysInit|saysReset|saysSend):
		return c.delay(e, waits), true
	case n.any(saysStartOrStop) && (n.any(saysI2C) || len(e.Args) == 0 && c.movesClockAndData(pins)):
		return []*part{{kind: edge, link: i2cLink, event: e}}, true
	case n.has("ack", "nack", "noack"):
		return nil, true
	case len(pins) > 1 || len(pins) == 1 && pins[0].initial || len(pins) == 1 && len(waits) > 0 && pins[0].pin == saysReset:
		return nil, false
	}
	var only *part
	if len(pins) == 1 {
		only = pins[0]
	}
	if len(e.Args) > 0 && !n.any(saysPin) && n.side() != either && n.any(saysSend) || only == nil && len(inner) > 0 && !n.any(saysPin|pinSenses) {
		return nil, false
	}
	isWrite := only != nil && only.pin == 0 && n.any(saysSend) && !n.any(pinSenses) && n.any(saysCommand|saysData|saysRegister|saysSPI|saysI2C|saysDisplay|saysBus)
	if isWrite && len(e.Args) == 1 && e.Args[0].N&^1 == 0 && len(n.words) > 2 && n.words[len(n.words)-2] == "d" { // one line, as in LCD_W_D0
		return []*part{only}, true
	}
	if only != nil && len(e.Args) > 0 && !n.any(saysPin) && (isWrite || n.side() != either || len(inner) > 1+len(waits)) {
		return nil, false
	}
	if pin := c.pinCall(e, only); pin != nil {
		pin.unwired = e.Func != nil && len(e.Inner) == 0 && isStub(e)
		return aroundPin(c.notePins(pin)[0], inner), true
	}
	if n.any(saysReset) && len(e.Inner) == 0 && !n.any(saysSoft) && len(e.Args) == 0 && isStub(e) {
		stub := pulse(e)
		stub[0].unwired = true
		return stub, true
	}
	return nil, false
}

// aroundPin keeps the waits that a function for one pin makes before and after it.
func aroundPin(pin *part, inner []*part) []*part {
	at := slices.IndexFunc(inner, func(p *part) bool { return p.kind == pinChange })
	if at < 0 {
		at = 0
	}
	return slices.Concat(longWaits(inner[:at]), []*part{pin}, longWaits(inner[at:]))
}

func longWaits(parts []*part) []*part {
	return slices.DeleteFunc(having(parts, pause), func(p *part) bool { return p.doubt != certain || p.wait < time.Millisecond })
}

func (c *Code) movesClockAndData(pins []*part) bool {
	return len(pins) > 2 && c.pins.any(saysClock) && !slices.ContainsFunc(pins, func(p *part) bool { return p.pin != saysClock && p.pin != 0 })
}

// isStub reports whether a function's body is left for the reader to fill in.
func isStub(e *run.Event) bool {
	return e.Func != nil && !syntax.Contains(e.Func.Body, func(n *syntax.Node) bool {
		return n.Kind == syntax.Assign || n.Kind == syntax.If || n.Kind == syntax.Return && n.Kids[0] != nil && n.Kids[0].Kind != syntax.Int && n.Kids[0].Kind != syntax.Name
	})
}
