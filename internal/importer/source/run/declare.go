package run

import (
	"slices"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

func (m *machine) declare(n *syntax.Node) {
	scope := m.frame.scope
	switch {
	case scope == m.globals && m.Program.globals[n.Text] == n && !calls(n):
		// It is worked out if it is used.
	case n.Type != nil && n.Type.Static && scope != m.globals:
		if _, made := m.statics[n]; !made {
			m.statics[n] = m.globals.add("", m.initial(n, true))
			m.frame.spoiled = true
		}
		m.bindAlias(n.Text, m.statics[n])
	case scope == m.globals && n.Kids[0] == nil && n.Type.Extern:
	default:
		scope.add(n.Text, m.initial(n, false))
	}
}

func calls(n *syntax.Node) bool {
	return syntax.Contains(n, func(n *syntax.Node) bool { return n.Kind == syntax.Call })
}

// initial is the first value of a declared variable.
func (m *machine) initial(n *syntax.Node, static bool) (v Value) {
	m.enter()
	defer m.leave()
	typ, value := n.Type, n.Kids[0]
	if typ == nil {
		typ = &syntax.Type{}
	}
	switch {
	case typ.Port && !typ.Pointer && typ.Bits == 0 && typ.Dims == nil:
		v = m.unknown(n.Text)
	case value == nil:
		// A global that some other function sets may have been set before this one runs.
		zeroed := m.frame.fn.Lang == syntax.Go || static && !typ.Extern && !typ.Const && (typ.Dims != nil || !m.assigned[n.Text])
		v = m.blank(typ, typ.Dims, n.Text, zeroed)
	default:
		outer := m.iota
		m.iota = int(n.N)
		v = m.typedValue(value, typ, typ.Dims)
		m.iota = outer
		if v = stamp(v, value.Pos); typ.Const && v.Kind != Ref {
			v.At = 0
		}
		if v.Kind == Unknown && typ.Bits == 0 && value.Kind == syntax.Call {
			v = m.opaque(n.Text)
		}
	}
	if v.IsList() && v.object.name == "" {
		v.object.name = n.Text
	}
	v = cell(v, typ)
	if typ.Port && typ.Dims == nil {
		v.flags |= port
	}
	return v
}

// cell gives a value the type of the variable that holds it.
func cell(v Value, typ *syntax.Type) Value {
	v.flags &^= typed | port | pointer
	if typ != nil && typ.Pointer && typ.Dims == nil {
		v.flags |= pointer
	}
	if typ == nil || typ.Bits == 0 || typ.Pointer || typ.Dims != nil {
		return v
	}
	if typ.Name == "bool" && v.Kind == Int {
		v.N = syntax.Truth(v.N != 0)
	}
	v = v.cut(typ.Bits, typ.Signed)
	v.flags |= typed
	return v
}

func element(v Value, typ *syntax.Type) Value {
	return cell(v, &syntax.Type{Bits: typ.Bits, Signed: typ.Signed, Pointer: typ.Pointer})
}

func stamp(v Value, pos syntax.Pos) Value {
	if v.At == 0 {
		v.At = pos
	}
	return v
}

// blank is a variable with no initialiser.
func (m *machine) blank(typ *syntax.Type, dims []*syntax.Node, name string, zeroed bool) Value {
	switch {
	case len(dims) > 0 && dims[0] == nil && m.frame.fn.Lang == syntax.Go:
		return m.list(nil)
	case len(dims) > 0 && dims[0] != nil:
		length := m.eval(dims[0])
		if length.Kind != Int {
			return m.opaque(name)
		}
		return m.pad(m.list(nil), length.N, func() Value { return m.blank(typ, dims[1:], name, zeroed) })
	case len(dims) > 0 || typ.Pointer:
		return element(m.opaque(name), typ)
	case typ.Bits != 0 && zeroed:
		return element(Integer(0), typ)
	case typ.Bits != 0:
		return element(m.unknown(name), typ)
	case m.Classes[typ.Name] != nil:
		return m.instance(typ.Name, zeroed)
	}
	v := m.opaque(name)
	v.object.plain = m.frame.fn.Lang == syntax.C
	return v
}

func (m *machine) pad(list Value, length int64, filler func() Value) Value {
	o := list.object
	if missing := length - int64(len(o.cells)); missing > 0 {
		m.allocate(missing)
		o.cells = slices.Grow(o.cells, int(missing))
		for range missing {
			o.cells = append(o.cells, filler())
		}
	}
	return list
}

// instance makes a struct or an object, before any constructor.
func (m *machine) instance(class string, zeroed bool) Value {
	m.enter()
	defer m.leave()
	v := m.list(nil)
	o := v.object
	o.class, o.name = class, class
	for _, owner := range m.lineage(class) {
		c := m.Classes[owner]
		if c == nil {
			o.open = o.open || owner != "public"
			continue
		}
		m.allocate(int64(len(c.Fields)))
		for _, field := range c.Fields {
			switch {
			case field.Type != nil && field.Type.Static:
			case field.Kids[0] == nil:
				o.add(field.Text, m.blank(field.Type, field.Type.Dims, field.Text, zeroed))
			default:
				m.trace.Used[Entry{Table: field}] = true
				value := m.initial(field, false)
				if value.Kind != Ref {
					value.At = 0
				}
				o.add(field.Text, value)
			}
		}
	}
	return v
}

// typedValue evaluates an initialiser, giving braces the shape of their type.
func (m *machine) typedValue(n *syntax.Node, typ *syntax.Type, dims []*syntax.Node) Value {
	if n.Kind != syntax.List || n.Type != nil && n.Type != typ {
		return m.eval(n)
	}
	m.enter()
	defer m.leave()
	if len(dims) == 0 && m.Classes[typ.Name] != nil {
		return m.structure(n, typ.Name)
	}
	if len(dims) == 0 && typ.Bits != 0 && len(n.Kids) == 1 {
		return m.eval(n.Kids[0])
	}
	list := m.elements(m.braced(n.Kids, typ, dims), typ, dims[min(1, len(dims)):])
	if o := list.object; len(dims) == 0 && typ.Name != "" && typ.Bits == 0 && !typ.Pointer && m.frame.fn.Lang == syntax.C && list.Kind == Ref &&
		(o.names != nil || len(o.cells) <= 1) { // a struct from a missing header
		o.open, o.plain, o.cells = true, true, o.cells[:len(o.names)]
	}
	if len(dims) > 0 && dims[0] != nil {
		if length := m.eval(dims[0]); length.Kind == Int {
			m.pad(list, length.N, func() Value { return stamp(m.blank(typ, dims[1:], "", true), n.Pos) })
		}
	}
	return list
}

// braced puts back the inner braces that C lets a table of rows leave out.
func (m *machine) braced(nodes []*syntax.Node, typ *syntax.Type, dims []*syntax.Node) []*syntax.Node {
	isRow := func(n *syntax.Node) bool {
		return n.Kind == syntax.List || n.Kind == syntax.String || n.Kind == syntax.Keyed || n.Kind == syntax.Call
	}
	if len(dims) < 2 || typ.Bits == 0 || m.frame.fn.Lang != syntax.C || slices.ContainsFunc(nodes, isRow) {
		return nodes
	}
	width := int64(1)
	for _, dim := range dims[1:] {
		width = min(width*min(max(m.eval(dim).N, 1), int64(len(nodes))), int64(len(nodes)))
	}
	var rows []*syntax.Node
	for row := range slices.Chunk(nodes, int(max(width, 1))) {
		rows = append(rows, &syntax.Node{Kind: syntax.List, Pos: row[0].Pos, Kids: row})
	}
	return rows
}

func (m *machine) structure(n *syntax.Node, class string) Value {
	v := m.instance(class, true)
	fields := m.Classes[class].Fields
	for i, kid := range n.Kids {
		if kid.Kind == syntax.Keyed {
			i, kid = v.object.find(kid.Text), kid.Kids[1]
		}
		if p := (place{v.object, i}); p.exists() && i < len(fields) && fields[i].Type != nil {
			m.store(p, m.entry(kid, fields[i].Type, fields[i].Type.Dims))
		}
	}
	return v
}

func (m *machine) elements(nodes []*syntax.Node, typ *syntax.Type, dims []*syntax.Node) Value {
	list := m.list(nil)
	o := list.object
	m.allocate(int64(len(nodes)))
	o.cells = make([]Value, 0, len(nodes))
	for _, n := range nodes {
		switch n.Kind {
		case syntax.Spread:
			spread := m.eval(n.Kids[0])
			if !spread.IsList() {
				return spread
			}
			m.allocate(int64(len(spread.Elements())))
			o.cells = append(o.cells, spread.Elements()...)
		case syntax.Keyed:
			key := n.Text
			if n.Kids[0] != nil && (n.Kids[0].Kind != syntax.Name || m.frame.fn.Lang == syntax.Python) {
				key = keyName(m.eval(n.Kids[0]))
			}
			o.add(key, m.entry(n.Kids[1], typ, dims))
		default:
			o.cells = append(o.cells, element(m.entry(n, typ, dims), typ))
		}
	}
	return list
}

// entry evaluates one element of a table. A named constant keeps its name, which may mark a delay,
// and a call of something unknown keeps its arguments: it is a macro from a missing header.
func (m *machine) entry(n *syntax.Node, typ *syntax.Type, dims []*syntax.Node) (v Value) {
	if n.Kind != syntax.Call {
		v = m.typedValue(n, typ, dims)
	} else if events := m.gather(func() { v = m.eval(n) }); len(events) > 0 && v.Kind == Unknown && !events[len(events)-1].Defined {
		v.object = &object{name: path(n.Kids[0])}
		for _, arg := range events[len(events)-1].Args {
			v.object.cells = append(v.object.cells, arg.Value)
		}
	}
	if v.Kind == Int && len(n.Names) > 0 && !v.IsNothing() && (n.Kind == syntax.Int || n.Kind == syntax.Name || n.Kind == syntax.Member) {
		v.object = m.label(n.Names[len(n.Names)-1])
	}
	if v.flags&symbol != 0 {
		m.markers[v.object] = true
	}
	return stamp(v, n.Pos)
}
