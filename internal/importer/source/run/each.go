package run

import "github.com/lcdlab/lcdlab/internal/importer/source/syntax"

// each runs a loop over a list.
func (m *machine) each(n *syntax.Node) flow {
	target, body := n.Kids[0], n.Kids[2]
	list, ended := m.generate(n)
	switch {
	case ended != onward:
		return ended.afterLoop()
	case list.Kind == Int:
		list = m.span(0, list.N, 1)
	case list.isDictionary() && m.frame.fn.Lang == syntax.Python:
		list = m.keys(list)
	case !list.IsList():
		m.assign(target, doubtful(list, list), true)
		m.doubt(n, list, body)
		return onward
	}
	m.frame.spoiled = m.frame.spoiled || list.object.serial < m.frame.born
	count := len(list.Elements())
	for i := 0; i < len(list.Elements()) && (i < count || m.frame.fn.Lang == syntax.Python); i++ { // Python's list may grow meanwhile
		at := place{list.object, int(list.N) + i}
		e := list.Elements()[i]
		if list.object.iterator {
			e, i = m.pop(list, 0), -1
		}
		e.flags |= list.flags & passed
		m.here = n.Pos
		switch {
		case target.Type != nil && target.Type.Reference && !target.Type.Const && e.Kind != Ref:
			m.frame.scope.forget(target.Text, m.frame.block)
			m.bindAlias(target.Text, at)
		case target.Type != nil && isNumeric(target.Type):
			m.assign(target, cell(e, target.Type), true)
		case n.Text != "keyed":
			m.assign(target, e, true)
		case target.Kind == syntax.List && len(target.Kids) == 2:
			m.assign(target.Kids[0], Integer(int64(i)), true)
			m.assign(target.Kids[1], m.byValue(e, target.Kids[1], nil), true)
		default:
			m.assign(target, Integer(int64(i)), true)
		}
		if f := m.exec(body); f != onward && f != continued {
			return f.afterLoop()
		}
	}
	return onward
}

func (f flow) afterLoop() flow {
	if f == broke {
		return onward
	}
	return f
}

// forget removes the last variable of a scope, if it has this name and lies in the block that starts at an index.
func (o *object) forget(name string, block int) {
	if last := len(o.names) - 1; last >= block && o.names[last] == name && o.index == nil {
		o.names, o.cells = o.names[:last], o.cells[:last]
	}
}
