package run

import (
	"maps"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// macro runs a statement that a macro stands for, and reports it like a call.
// Its arguments are worked out on the side, without doing again what they do.
func (m *machine) macro(n *syntax.Node) (f flow) {
	event := Event{Defined: true, Name: n.Text, Site: n, Args: make([]Arg, len(n.Kids)-1)}
	outer, late := m.results, false
	for i, arg := range n.Kids[1:] {
		if m.shapeOf(arg).calls > 0 {
			late = true
		} else {
			event.Args[i] = m.peek(arg)
		}
	}
	if late {
		m.results = map[string]Value{}
	}
	event.Inner = m.gather(func() { f = m.exec(n.Kids[0]) })
	for i, arg := range n.Kids[1:] {
		if m.shapeOf(arg).calls > 0 {
			event.Args[i] = m.peek(arg)
		}
	}
	if outer != nil && late {
		maps.Copy(outer, m.results)
	}
	m.results = outer
	m.emitAgain(event)
	return f
}

// peek evaluates with no effect: ++ changes nothing, and a call gives what it last gave.
func (m *machine) peek(n *syntax.Node) Arg {
	var v Value
	if s := m.shapeOf(n); !s.assigns && (!s.counts || s.calls == 0) {
		peeking := m.peeking
		m.peeking = true
		m.gather(func() { v = m.eval(n) })
		m.peeking = peeking
	}
	return m.snapshot(Arg{Value: stamp(v, n.Pos), Node: n})
}

// noted makes a call, and keeps its result for the macro that it is in.
func (m *machine) noted(call *syntax.Node) Value {
	name := call.Kids[0].Text
	if m.peeking && !strings.Contains(name, "pgm_read") { // that one is not counted as a call
		return m.results[name]
	}
	v := m.call(call)
	if earlier, again := m.results[name]; again && earlier.N != v.N { // there is no telling which call is meant
		m.results[name] = Value{}
	} else if m.results != nil && !again {
		m.results[name] = v
	}
	return v
}
