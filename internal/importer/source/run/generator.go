package run

import (
	"slices"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// A generator runs to its end at once, and gives the list of what it yields.
// If it is called in the head of a for or a with, it runs that statement's body at each yield instead.

// consumer is the body of a for, which takes what the generator in its head yields and says whether to go on.
type consumer struct {
	call *syntax.Node
	take func(Value) bool
}

// generate works out the list of a for. A generator there runs the body itself, and leaves nothing in the list.
func (m *machine) generate(loop *syntax.Node) (list Value, ended flow) {
	if m.frame.fn.Lang != syntax.Python || loop.Kids[1].Kind != syntax.Call {
		return m.eval(loop.Kids[1]), onward
	}
	owner, outer := m.frame, m.frame.consumer
	owner.consumer = consumer{loop.Kids[1], func(v Value) bool {
		generator := m.frame
		m.frame = owner
		m.assign(loop.Kids[0], v, true)
		if ended = m.exec(loop.Kids[2]); ended == continued {
			ended = onward
		}
		m.frame = generator
		return ended == onward
	}}
	list = m.eval(loop.Kids[1])
	owner.consumer = outer
	return list, ended
}

// with carries out Python's statement of that name.
func (m *machine) with(n *syntax.Node) (f flow) {
	owner, ran := m.frame, false
	body := func(v Value) {
		inner := m.frame
		m.frame, m.withBody, ran = owner, nil, true
		if n.Kids[1] != nil {
			if v.Kind == Unknown {
				v = m.opaque(path(n.Kids[1]))
			}
			m.assign(n.Kids[1], v, true)
		}
		f = m.exec(n.Kids[2])
		m.frame = inner
	}
	m.withBody = body
	manager := m.eval(n.Kids[0])
	if m.withBody = nil; ran {
		return f
	}
	body(m.special(manager, "__enter__", nil, n, manager))
	m.special(manager, "__exit__", nil, n, manager)
	return f
}

// special calls a method that the language calls by itself. It gives otherwise if the object has none.
func (m *machine) special(self Value, name string, args []Arg, site *syntax.Node, otherwise Value) Value {
	if self.Kind != Ref {
		return otherwise
	}
	if f := m.method(self.object.class, name, args); f != nil {
		return m.invoke(f, self, nil, args, site)
	}
	return otherwise
}

func (m *machine) yield(n *syntax.Node) flow {
	v := m.eval(n.Kids[0])
	m.frame.spoiled = true
	if m.withBody != nil {
		m.withBody(v)
		return onward
	}
	more := []Value{v}
	if n.N == 1 && v.IsList() {
		more = v.Elements()
	}
	if take := m.frame.yieldsTo; take != nil {
		if slices.ContainsFunc(more, func(v Value) bool { return !take(v) }) {
			return returned
		}
		return onward
	}
	m.allocate(int64(len(more)))
	m.state++
	m.frame.yielded = append(m.frame.yielded, more...)
	return onward
}
