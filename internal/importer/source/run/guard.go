package run

import (
	"slices"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// A guard is an object that does nothing but be made and destroyed, as one that holds D/C low for a block does.

// destructorOf is nil unless a declaration makes a guard.
func (m *machine) destructorOf(n *syntax.Node) *syntax.Func {
	typ := n.Type
	if typ == nil || typ.Pointer || typ.Reference || len(m.funcs["~"+typ.Name]) == 0 {
		return nil
	}
	m.spend(len(m.Funcs) / 8)
	if slices.ContainsFunc(m.Funcs, func(f *syntax.Func) bool { return f.Class == typ.Name && f.Name != typ.Name && f.Name != "~"+typ.Name }) {
		return nil
	}
	return m.funcs["~"+typ.Name][0]
}

// dropGuards destroys all but the first few guards of the function in hand.
func (m *machine) dropGuards(keep int) {
	for frame := m.frame; len(frame.guards) > keep; {
		last := frame.guards[len(frame.guards)-1]
		frame.guards = frame.guards[:len(frame.guards)-1]
		m.invoke(last.destructor, last.self, nil, nil, last.site)
	}
}

type guard struct {
	destructor *syntax.Func
	self       Value
	site       *syntax.Node
}
