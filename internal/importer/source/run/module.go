package run

import (
	"slices"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// A Python module's top level, and a Go package's init, have run before any of its functions.
// Only their statements that change a global are carried out, when that global is first used.

// indexAttributes names each attribute of a Python class after its class, as Panel.WIDTH, and returns them all.
func (p *Program) indexAttributes() map[*syntax.Node]bool {
	attributes := map[*syntax.Node]bool{}
	for name, class := range p.Classes {
		earlier := map[string]bool{}
		for _, field := range class.Fields {
			if field.Type != nil {
				continue
			}
			syntax.Walk(field.Kids[0], func(n *syntax.Node) bool {
				if n.Kind == syntax.Name && earlier[n.Text] && n.Text != field.Text {
					p.Resolved[n] = name + "." + n.Text
				}
				return true
			})
			p.globals[name+"."+field.Text], attributes[field], earlier[field.Text] = field, true, true
		}
	}
	return attributes
}

// indexModule finds the code that has run, and counts its changes to each global. A Python global's first value is one.
func (p *Program) indexModule() {
	if inits := p.funcs["init"]; p.Top.Lang == syntax.Go && len(inits) == 1 && inits[0].Class == "" {
		p.module = inits[0]
	} else if p.Top.Lang == syntax.Python {
		p.module = p.Top
	} else {
		return
	}
	p.moduleChanges = map[string]int{}
	syntax.Walk(p.module.Body, func(n *syntax.Node) bool {
		for _, name := range changedBy(n) {
			p.moduleChanges[name]++
		}
		return n.Kind >= syntax.Block
	})
}

// changedBy names the variables that a statement changes.
func changedBy(n *syntax.Node) (names []string) {
	switch {
	case n.Kind == syntax.Call && slices.Contains([]string{"append", "extend", "insert", "update", "pop", "remove", "reverse", "sort"}, n.Kids[0].Text):
	case n.Kind != syntax.Assign || n.Text == ":=":
		return nil
	case n.Kids[0].Kind == syntax.List:
		for _, target := range n.Kids[0].Kids {
			names = append(names, rootOf(target))
		}
		return names
	}
	return []string{rootOf(n.Kids[0])}
}

// followModule brings a global from its first value to the one that it has when the init is called.
func (m *machine) followModule(name string, declaration *syntax.Node) {
	if m.moduleChanges[name] <= int(syntax.Truth(m.module == m.Top)) || m.first == m.module || m.trace.Used[Entry{Func: m.module}] {
		return
	}
	leadsHere := map[string]bool{m.first.Name: true, m.first.Class: true}
	for _, f := range m.CallersOf(m.first) {
		leadsHere[f.Name], leadsHere[f.Class] = true, true
	}
	delete(leadsHere, "")
	changes := &changesTo{name: name, file: declaration.Pos.File(), stops: leadsHere, machine: m}
	m.outside(func() { m.exec(changes.within(m.module.Body)) })
}

// changesTo picks out the statements that change one global, up to the first call that leads to the init.
type changesTo struct {
	*machine
	name    string
	file    int
	stops   map[string]bool
	stopped bool
}

// within is a statement with all the others left out, or nil.
func (c *changesTo) within(n *syntax.Node) *syntax.Node {
	if n == nil || c.stopped || c.demos[n] || n.Pos != 0 && n.Pos.File() != c.file {
		return nil
	}
	c.spend(1)
	from := 0
	switch n.Kind {
	case syntax.Block, syntax.Finally:
	case syntax.If:
		from = 1
	case syntax.Each:
		from = 2
	default:
		c.stopped = syntax.Contains(n, func(k *syntax.Node) bool { c.spend(1); return k.Kind == syntax.Call && c.stops[k.Kids[0].Text] })
		if c.stopped || !slices.Contains(changedBy(n), c.name) {
			return nil
		}
		return n
	}
	pruned := *n
	pruned.Kids = slices.Clone(n.Kids)
	for i := from; i < len(n.Kids); i++ {
		pruned.Kids[i] = c.within(n.Kids[i])
	}
	if !slices.ContainsFunc(pruned.Kids[from:], func(k *syntax.Node) bool { return k != nil }) {
		return nil
	}
	if n.Kind == syntax.Block {
		pruned.Kids = slices.DeleteFunc(pruned.Kids, func(k *syntax.Node) bool { return k == nil })
	}
	return &pruned
}
