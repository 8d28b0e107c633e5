package run

import (
	"slices"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// flow is how a statement ended.
type flow uint8

const (
	onward flow = iota
	broke
	continued
	returned
	jumped
)

func (m *machine) exec(n *syntax.Node) flow {
	if n == nil {
		return onward
	}
	if m.halted || m.overdue() {
		return returned
	}
	if n.Pos != 0 {
		m.here = n.Pos
	}
	if n.Kind != syntax.Bad && n.Kind < syntax.Block {
		m.frame.result = m.eval(n)
		m.bare(n)
		return onward
	}
	m.enter()
	f := m.statement(n)
	m.leave()
	return f
}

// bare reports a name that stands alone as a statement: a macro from a missing header.
func (m *machine) bare(n *syntax.Node) {
	if n.Kind == syntax.Name && m.frame.fn.Lang == syntax.C && m.frame.result.Kind == Unknown && !m.variable(n.Text).exists() {
		m.emit(&Event{Name: n.Text, Site: n})
	}
}

func (m *machine) statement(n *syntax.Node) flow {
	switch n.Kind {
	case syntax.Bad:
		if m.frame.result = (Value{}); n.N == 1 {
			m.emit(&Event{Kind: Unparsed, Site: n})
		}
	case syntax.Block:
		return m.block(n.Kids, 0, n.N == 0)
	case syntax.Declare:
		m.declare(n)
	case syntax.If:
		return m.branch(n)
	case syntax.Switch:
		return m.selection(n)
	case syntax.Loop:
		return m.loop(n)
	case syntax.Each:
		return m.each(n)
	case syntax.Return:
		if typ := m.frame.fn.Result; typ != nil && m.Classes[typ.Name] != nil && n.Kids[0] != nil && n.Kids[0].Kind == syntax.List {
			m.frame.result = m.typedValue(n.Kids[0], typ, typ.Dims)
		} else {
			m.frame.result = m.answer(n.Kids[0])
		}
		if p := m.referent(m.frame.fn.Result, n.Kids[0]); p.exists() {
			m.lastReturned, m.frame.spoiled = p, true
		}
		return returned
	case syntax.Break:
		return broke
	case syntax.Continue:
		return continued
	case syntax.Goto:
		m.frame.label = n.Text
		return jumped
	case syntax.Defer:
		m.allocate(1)
		m.frame.deferred = append(m.frame.deferred, n.Kids[0])
	case syntax.With:
		return m.with(n)
	case syntax.Yield:
		return m.yield(n)
	case syntax.Finally:
		return m.finally(n)
	case syntax.Macro:
		return m.macro(n)
	}
	return onward
}

func (m *machine) finally(n *syntax.Node) flow {
	f := m.exec(n.Kids[0])
	result := m.frame.result
	if last := m.exec(n.Kids[1]); last != onward {
		return last
	}
	m.frame.result = result
	return f
}

func (m *machine) block(statements []*syntax.Node, from int, scoped bool) (f flow) {
	frame := m.frame
	scope, outer, guards := frame.scope, frame.block, len(frame.guards)
	if scoped = scoped && scope != m.globals; scoped {
		frame.block = len(scope.cells)
	}
	for i := from; i < len(statements) && f == onward; i++ {
		if f = m.exec(statements[i]); f == jumped {
			m.spend(len(statements) / 4)
			if label := slices.IndexFunc(statements, func(n *syntax.Node) bool { return n.Kind == syntax.Label && n.Text == frame.label }); label >= 0 && label < i && statements[i].Kind == syntax.Goto && !m.mayLeave(statements[label:i]) { // a main loop
				m.halted, f = m.halted || m.deadline == 0, returned
			} else if label >= 0 {
				i, f = label, onward
			}
		}
	}
	if scoped {
		m.dropGuards(guards)
		scope.cells, scope.names, frame.block = scope.cells[:frame.block], scope.names[:frame.block], outer
	}
	return f
}

// longestTable is more turns than it takes to walk an init's table.
const longestTable = 1024

// longestCount is more turns than it takes to work a setting out. A loop that only counts for longer is a delay.
const longestCount = 512

func (m *machine) loop(n *syntax.Node) flow {
	start, condition, step, body := n.Kids[0], n.Kids[1], n.Kids[2], n.Kids[3]
	m.exec(start)
	m.unstamp(step)
	shape := m.shapeOf(n)
	if m.trace.Looped = m.trace.Looped || shape.endless; shape.endless && m.options.NoMainLoop && m.deadline == 0 {
		m.halted = true
		return returned
	}
	for turn := 0; ; turn++ {
		state, doubts, ownDoubts := m.state, m.doubts, m.frame.doubts
		m.here = n.Pos
		holds := Integer(1)
		if condition != nil && (turn > 0 || n.N == 0) {
			holds = m.eval(condition)
		}
		switch {
		case holds.known() && !m.isTrue(holds):
			return onward
		case holds.known() && m.awaitsInterrupt(n), shape.waitsOnFlag && holds.known():
			m.settle(condition, false, true)
			return onward
		case shape.results != nil && holds.known() && turn < longestCount:
		case shape.spins && (holds.known() || step != nil || m.shapeOf(condition).counts):
			if turn == longestCount {
				for _, counter := range shape.results {
					m.assign(counter, m.unknown(path(counter)), false)
				}
			}
			m.emit(&Event{Kind: Spin, Site: n})
			return onward
		case !holds.known() && turn == 0 && m.watchesClock(n):
			return onward
		case !holds.known() && turn == 0 && m.awaitsDeadline(n):
			m.emit(&Event{Kind: Spin, Site: n})
			return onward
		case !holds.known():
			if turn == 0 || step != nil {
				m.doubt(n, holds, body)
			}
			return onward
		}
		switch f := m.exec(body); f {
		case broke:
			return onward
		case returned, jumped:
			return f
		}
		if shape.endless {
			m.halted = m.halted || m.deadline == 0
			return returned
		}
		if step != nil {
			m.eval(step)
		}
		// A turn that changed nothing, or hung on an unknown way out, is waiting for hardware.
		if m.state == state && (turn > 0 || n.N == 0) || shape.unconditional && (m.frame.doubts > ownDoubts || m.doubts > doubts && turn > longestTable) {
			return onward
		}
	}
}

// awaitsInterrupt reports whether a loop tests a volatile global that only other functions change.
func (m *machine) awaitsInterrupt(loop *syntax.Node) bool {
	s := m.shapeOf(loop)
	return s.volatile != "" && m.variable(s.volatile).object == m.globals
}

// unstamp clears the line of a loop's counter: a value made from it is edited where it is used.
func (m *machine) unstamp(step *syntax.Node) {
	syntax.Walk(step, func(n *syntax.Node) bool {
		if n.Kind == syntax.Name {
			if p := m.variable(n.Text); p.exists() && !p.object.cells[p.at].Passed() {
				p.object.cells[p.at].At = 0
			}
		}
		return true
	})
}

// doubt runs the body of a loop once, to show what it would have repeated.
func (m *machine) doubt(n *syntax.Node, cause Value, body *syntax.Node) {
	halted := m.halted
	inner := m.gather(func() { m.exec(body) })
	if m.halted = halted; len(inner) > 0 {
		m.emit(&Event{Kind: Doubt, Name: cause.Name(), Site: n, Inner: inner, Args: []Arg{{Value: cause}}})
	}
}
