package run

import "github.com/lcdlab/lcdlab/internal/importer/source/syntax"

// A generator runs to its end at once, and gives the list of what it yields.
// As a context manager, it runs the body of the with at its yield.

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

func (m *machine) yield(n *syntax.Node) {
	v := m.eval(n.Kids[0])
	m.frame.spoiled = true
	if m.withBody != nil {
		m.withBody(v)
		return
	}
	more := []Value{v}
	if n.N == 1 && v.IsList() {
		more = v.Elements()
	}
	m.allocate(int64(len(more)))
	m.state++
	m.frame.yielded = append(m.frame.yielded, more...)
}
