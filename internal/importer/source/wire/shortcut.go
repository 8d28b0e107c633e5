package wire

import (
	"maps"
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/importer/source/run"
	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// However strange a platform is, an init hands its bytes to a few functions. Where their bodies
// make no sense, the run is read again with those functions taken to send their arguments.

// FromArguments is that second reading. It is nil if no function is fit for it.
func (c *Code) FromArguments(trace *run.Trace) (*Code, error) {
	const manySites = 4
	sites := map[string]map[*syntax.Node]bool{}
	senders, understood := map[string]bool{}, map[string]bool{}
	seen := map[*run.Event]bool{}
	var look func(events []*run.Event)
	look = func(events []*run.Event) {
		for _, e := range events {
			if e.Kind != run.Call || !e.Defined || seen[e] {
				continue
			}
			seen[e] = true
			look(e.Inner)
			n, load := c.names.of(e.Name), c.payloadOf(e)
			if !maySendArguments(n, load) || onlyMakesBytes(e) || c.takesPlace(e) {
				continue
			}
			if sites[e.Name] == nil {
				sites[e.Name] = map[*syntax.Node]bool{}
			}
			if !load.passed() && !load.listed {
				sites[e.Name][e.Site] = true
			}
			senders[e.Name] = senders[e.Name] || len(sites[e.Name]) >= manySites || isNamedSender(n, load)
			understood[e.Name] = understood[e.Name] || c.isUnderstood(e, load)
		}
	}
	look(trace.Events)
	maps.DeleteFunc(senders, func(name string, sends bool) bool { return !sends || understood[name] })
	if len(senders) == 0 {
		return nil, nil
	}
	short, err := analyse(c.program, trace, c.given, senders, maps.Clone(c.mapped))
	if err == nil {
		short.followed, short.misshifted = c.reduced, c.misshifted
	}
	return short, err
}

func (c *Code) isUnfollowed(e *run.Event) bool {
	if !c.unfollowed[e.Name] {
		return false
	}
	load := c.payloadOf(e)
	return !load.empty() && (e.Func != nil || !load.hasCall())
}

func maySendArguments(n name, load payload) bool {
	const most = 3
	return !load.empty() && len(load.scalars) <= most && !n.any(saysDelay|saysPin|saysInit|saysRead|saysTable) && !n.isElsewhere() &&
		(!n.any(saysAside|saysDrawing|saysPanelJob) || n.any(saysSend) && n.side() != either)
}

// onlyMakesBytes reports whether a function does nothing but return a list.
func onlyMakesBytes(e *run.Event) bool {
	return len(e.Inner) == 0 && e.Func != nil && syntax.Contains(e.Func.Body, func(n *syntax.Node) bool {
		return n.Kind == syntax.Return && n.Kids[0] != nil && n.Kids[0].Kind == syntax.List
	})
}

func isNamedSender(n name, load payload) bool {
	if load.listed {
		return n.side() == data && len(load.scalars) == 0 || n.side() == command && n.any(saysSend) && len(load.scalars) == 1
	}
	return n.side() != either && len(load.scalars) == 1 && (n.any(saysSend) || !n.any(saysSet|saysSetup)) ||
		n.any(saysRegister) && n.any(saysSend) && len(load.scalars) == 2
}

// isUnderstood reports whether a call was a wait or a pin change, or drove D/C and sent just its arguments.
func (c *Code) isUnderstood(e *run.Event, load payload) bool {
	parts := c.reduced[e]
	if len(parts) == 1 && parts[0].kind == scope {
		return parts[0].sendsJust(load) && drivesDCWithin(parts[0])
	}
	return len(parts) == 1 && parts[0].kind != word && parts[0].kind != unread
}

// opening is as much of a body as is searched to learn what kind of function it is.
func (p *part) opening() []*part {
	const most = 64
	return p.parts[:min(len(p.parts), most)]
}

// anyWithin reports whether a test holds for a part, or for one a few calls down in it.
func (p *part) anyWithin(depth int, test func(*part) bool) bool {
	const deepest = 3
	return test(p) || depth < deepest && slices.ContainsFunc(p.opening(), func(q *part) bool { return q.anyWithin(depth+1, test) })
}

func drivesDCWithin(p *part) bool {
	return p.anyWithin(0, func(q *part) bool { return drivesDC(q.opening()) })
}

// noteUnfollowed says which bodies the reading passed over.
func (a *account) noteUnfollowed(c *Code) {
	var names []string
	for _, r := range a.readings {
		if c.unfollowed[r.Function] && c.given[r.Function] == "" {
			names = append(names, r.Function)
		}
	}
	if names != nil {
		a.note("These are taken to send just their arguments, since their bodies could not be followed to the bus: " + strings.Join(names, ", ") + ".")
	}
}

// readsByName reports whether a sender is the innermost one that its name or its arguments explain.
func (w *walker) readsByName(p *part) bool {
	if p.event.Func == nil && p.payload.hasCall() {
		return false
	}
	if p.hint == either {
		wraps := slices.ContainsFunc(p.opening(), func(q *part) bool { return q.sender && len(q.payload.scalars) > 1 })
		return !p.commands && len(p.payload.scalars) > 1 && !w.takesPlace(p.event) && !wraps && !p.steersOneWord()
	}
	// A body that drives D/C and sends just its argument leaves no room for doubt.
	return !drivesDC(p.opening()) || !p.sendsJust(p.payload)
}

// steersOneWord reports whether a body puts its flag on the D/C pin, and sends just the rest.
func (p *part) steersOneWord() bool {
	inner := p.opening()
	return len(p.payload.scalars) == 2 && p.size <= 2 && drivesDC(inner) &&
		!slices.ContainsFunc(inner, func(q *part) bool { return q.pin.any(saysDC|saysRS) && q.level == unsure })
}

// sendsJust reports whether a call sends as many words as it is given. Handing a list on counts as one more.
func (p *part) sendsJust(given payload) bool {
	extra := p.size - len(given.scalars) - len(given.list)
	return extra == 0 || extra == 1 && (given.listed || p.anyWithin(0, (*part).handsListOn))
}

func (p *part) handsListOn() bool {
	return p.kind == opaque && p.payload.listed && len(p.payload.scalars) == 0
}

// takesPlace reports whether a function is given a place on the glass, which it has to turn into commands.
func (c *Code) takesPlace(e *run.Event) bool {
	arePlace := func(pair []syntax.Param) bool {
		return !slices.ContainsFunc(pair, func(p syntax.Param) bool {
			return !c.names.of(p.Name).has("x", "y", "w", "h", "col", "column", "row", "page", "width", "height")
		})
	}
	return e.Func != nil && len(e.Func.Params) > 1 && (arePlace(e.Func.Params[:2]) || arePlace(e.Func.Params[len(e.Func.Params)-2:]))
}

// opensData reports whether a call only sends the start byte for data.
func (p *part) opensData() bool {
	sent := slices.DeleteFunc(slices.Clone(p.parts[:min(len(p.parts), 8)]), func(q *part) bool { return !q.sends() })
	return !p.sender && p.size == 1 && len(sent) == 1 && len(p.event.Args) == 0 && len(sent[0].payload.scalars) == 1 && startsData(sent[0].payload.scalars[0].N)
}

// startsData reports whether a start byte opens a write of data, whatever its ID bit.
func startsData(n int64) bool { return n&^4 == bus.StartData }

// firstSent is the first value that a body puts on the bus, or 0.
func (p *part) firstSent(depth int) int64 {
	const deepest, most = 4, 16
	i := slices.IndexFunc(p.parts[:min(len(p.parts), most)], (*part).sends)
	switch {
	case p.kind == word:
		return p.value.N
	case p.kind == opaque && len(p.payload.list) > 0:
		return p.payload.list[0].N
	case p.kind == opaque && len(p.payload.scalars) > 0:
		return p.payload.scalars[len(p.payload.scalars)-1].N
	case i < 0 || depth > deepest:
		return 0
	}
	return p.parts[i].firstSent(depth + 1)
}

// mostFramed is the most words that framing makes of one argument.
const mostFramed = 3
