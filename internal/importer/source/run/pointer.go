package run

import "github.com/lcdlab/lcdlab/internal/importer/source/syntax"

// item is the place of an element.
func (m *machine) item(list, index Value) place {
	switch {
	case list.IsList() && !index.known() && list.N == 0 && len(list.object.cells) == 1 && list.object.cells[0].Kind == Ref: // the only row
		return place{list.object, 0}
	case list.Kind != Ref || !index.known():
		return place{}
	case list.object.names != nil && !list.object.isScope && list.object.class == "", list.object.open:
		return m.field(list, keyName(index), false)
	case index.N < 0 && m.frame.fn.Lang == syntax.Python:
		index.N += int64(len(list.object.cells))
	}
	if at := list.N + index.N; at >= 0 && at < int64(len(list.object.cells)) {
		return place{list.object, int(at)}
	}
	return place{}
}

func (m *machine) indexed(n *syntax.Node, list, index Value) Value {
	if list.Kind == Ref && list.flags&pointer == 0 && m.method(list.object.class, "operator[]", nil) != nil {
		return m.special(list, "operator[]", []Arg{{Value: index, Node: n.Kids[1]}}, n, Value{})
	}
	return m.through(list, index)
}

func (m *machine) through(list, index Value) Value {
	if list.Kind == Ref && list.object.class != "" && index.N == 0 { // *p of a struct
		return list
	}
	v := Value{object: list.object}
	switch p := m.item(list, index); {
	case p.exists():
		if v = m.load(p); v.Kind == Ref && v.object.open && list.object.open && len(v.object.cells) == 0 {
			v = m.unknown(list.Name())
		}
	case list.Kind == Ref && list.object.terminated && index.Kind == Int && list.N+index.N == int64(len(list.object.cells)):
		v = Integer(0)
	case list.known() && !index.known():
		v = m.unknown(index.Name())
	case list.Kind == Ref:
		v = m.unknown(list.Name())
	}
	v.flags |= list.flags & passed
	return v
}

// pointer evaluates what is dereferenced. An unknown macro there makes an address, and does nothing.
func (m *machine) pointer(n *syntax.Node) Value {
	m.frame.operands++
	v := m.eval(n)
	m.frame.operands--
	return v
}

func (m *machine) address(n *syntax.Node) Value {
	if at := m.addressOf(n); at != 0 {
		return Integer(at)
	}
	if n.Kind != syntax.Name && n.Kind != syntax.Member && n.Kind != syntax.Index {
		v := m.eval(n).pointedAt()
		if n.Kind == syntax.List && v.Kind == Int { // &(uint8_t){1}
			return m.list([]Value{stamp(cell(v, n.Type), n.Pos)})
		}
		return v
	}
	if n.Kind == syntax.Name && !m.variable(n.Text).exists() {
		return m.name(n)
	}
	if isFirstElement(n) && isFirstElement(n.Kids[0]) && isVariable(n.Kids[0].Kids[0]) {
		if rows := m.eval(n.Kids[0].Kids[0]); rows.IsList() {
			if all := m.flat(rows); all.object != rows.object {
				return all
			}
		}
	}
	p := m.place(n)
	if !p.exists() && n.Kind == syntax.Index {
		if list, index := m.peek(n.Kids[0]), m.peek(n.Kids[1]); list.IsList() && index.Kind == Int && index.N == int64(len(list.Elements())) { // the end of an array
			return m.operate("+", list.Value, index.Value)
		}
		return m.list([]Value{m.unknown(path(n.Kids[0]))})
	}
	if !p.exists() {
		return m.unknown(path(n))
	}
	v := m.load(p).pointedAt()
	if n.Kind == syntax.Index && p.object.open { // into a buffer that is not in the files
		return m.list([]Value{m.unknown(path(n.Kids[0]))})
	}
	if v.Kind == Unknown && v.Bits == 0 && !v.Passed() && n.Kind != syntax.Index { // a handle, and no byte
		return v
	}
	if v.Kind == Ref && (n.Kind != syntax.Index || v.IsList()) {
		return v
	}
	if n.Kind == syntax.Member {
		m.allocate(4)
		one := m.newObject(p.object.cells[p.at : p.at+1 : p.at+1])
		one.whole, m.frame.spoiled = p.object, true
		return Value{head: head{Kind: Ref, flags: v.flags & passed}, object: one}
	}
	return Value{head: head{Kind: Ref, flags: v.flags & passed}, object: p.object, N: int64(p.at)}
}

// pointedAt notes that there is a pointer to a struct. Pointers and structs look alike, so Go no longer copies it.
func (v Value) pointedAt() Value {
	if v.isRecord() {
		v.object.addressed, v.flags = true, v.flags&^typed
	}
	return v
}

func isFirstElement(n *syntax.Node) bool {
	return n.Kind == syntax.Index && n.Kids[1] != nil && n.Kids[1].Kind == syntax.Int && n.Kids[1].N == 0
}
