package run

import (
	"slices"
	"strings"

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
		if scope != m.globals {
			if p := m.referent(n.Type, n.Kids[0]); p.exists() {
				m.bindAlias(n.Text, p)
				return
			}
		}
		v := m.initial(n, false)
		scope.add(n.Text, v)
		if destructor := m.destructorOf(n); destructor != nil && scope != m.globals {
			m.frame.guards = append(m.frame.guards, guard{destructor, v, &syntax.Node{Kind: syntax.Call, Pos: n.Pos}})
		}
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
	const bothLevels = 3
	switch {
	case static && value == nil && m.toggled[n.Text] == bothLevels && strings.ToUpper(n.Text) == n.Text && m.options.Pin(n.Text):
		typ = &syntax.Type{Port: true} // a pin that is left for the reader to wire up
		fallthrough
	case typ.Port && !typ.Pointer && typ.Bits == 0 && typ.Dims == nil:
		v = m.unknown(n.Text)
	case value == nil:
		// A global that some other function sets may have been set before this one runs.
		zeroed := m.frame.fn.Lang == syntax.Go || static && !typ.Extern && (!typ.Const || m.frame.scope != m.globals) &&
			(typ.Dims != nil || m.assigners[n.Text] == nil || m.counters[n.Text] && !m.primed[n.Text] || slices.Contains(m.options.Zero, n.Text))
		v = m.blank(typ, typ.Dims, n.Text, zeroed)
		if !typ.Extern {
			m.constructBare(v, typ, n)
		}
	default:
		outer := m.iota
		m.iota = int(n.N)
		v = m.converted(m.byValue(m.typedValue(value, typ, typ.Dims), value, typ), typ, value)
		if m.iota = outer; typ.Pointer && typ.Dims == nil && value.Kind == syntax.Call && v.IsList() { // from malloc
			v = m.viewed(v, typ.Bits)
		}
		if durations[typ.Name] != 0 && len(value.Kids) == 1 && value.Kind == syntax.List { // std::chrono::milliseconds wait{5}
			v, _ = m.builtin(typ.Name, m.arguments(value.Kids))
		}
		if v = stamp(v, value.Pos); typ.Const && v.Kind != Ref {
			v.At = 0
		}
		// A global pointer that starts null, or a handle that starts as -1, is set before the init is called.
		isSetLater := static && v.IsNothing() && m.assigners[n.Text] != nil
		if static && v.Kind == Int && v.N == -1 && m.opened[n.Text] {
			v = m.unknown(n.Text)
		}
		if v.Kind == Unknown && strings.Contains(v.Name(), "container") {
			if made, ok := m.madeElsewhere(typ); ok {
				v = made
			}
		}
		if v.Kind == Unknown && (!isNumeric(typ) && value.Kind == syntax.Call || typ.Pointer && m.Classes[typ.Name] != nil) || isSetLater {
			v = m.pointee(typ, n.Text)
			v.object.constructed = value.Kind == syntax.Call && value.N == 1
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

// pointee stands for what a pointer from elsewhere points at.
func (m *machine) pointee(typ *syntax.Type, name string) Value {
	v := m.opaque(name)
	if typ.Pointer && typ.Dims == nil && (m.Classes[typ.Name] != nil || typ.Name != "" && m.heir(typ.Name) != typ.Name) {
		v.object.class = typ.Name
	}
	return v
}

// cell gives a value the type of the variable that holds it.
func cell(v Value, typ *syntax.Type) Value {
	v.flags &^= ofCell
	switch {
	case typ == nil || typ.Dims != nil:
		return v
	case typ.Pointer:
		v.flags |= pointer
		return v
	case typ.Name == "bool":
		v = v.like(Value{head: head{Bits: typ.Bits, flags: boolean | signed}})
		v.flags = v.flags&^status | boolean // here success is not zero
	case typ.Bits != 0:
		v = v.cut(typ.Bits, typ.Signed)
	case floatTypes[typ.Name] != 0:
		v = v.asFloat(floatTypes[typ.Name])
	case typ.Reference || !v.isRecord() || v.object.class != typ.Name:
		return v
	}
	v.flags |= typed
	return v
}

func element(v Value, typ *syntax.Type) Value {
	return cell(v, &syntax.Type{Name: typ.Name, Bits: typ.Bits, Signed: typ.Signed, Pointer: typ.Pointer, Reference: typ.Reference})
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
			m.noteOpen(length.Name())
			return m.opaque(name)
		}
		zeroed = zeroed || slices.Contains(m.options.ZeroArrays, name)
		return m.pad(m.list(nil), length.N, func() Value { return m.blank(typ, dims[1:], name, zeroed) })
	case len(dims) > 0 || typ.Pointer:
		return element(m.pointee(typ, name), typ)
	case zeroed && (isNumeric(typ) || typ.Name == "Duration"):
		return element(Integer(0), typ)
	case isNumeric(typ):
		return element(m.unknown(name), typ)
	case m.Classes[typ.Name] != nil:
		return element(m.instance(typ.Name, zeroed), typ)
	}
	v := m.opaque(name)
	v.object.plain, v.object.describes = m.frame.fn.Lang == syntax.C, strings.HasPrefix(typ.Name, "spi_")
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
	for _, owner := range m.Lineage(class) {
		c := m.Classes[owner]
		if c == nil {
			o.open = o.open || !slices.Contains([]string{"public", "typing", "NamedTuple"}, owner)
			continue
		}
		m.allocate(int64(len(c.Fields)))
		for _, field := range c.Fields {
			if field.Type != nil && field.Type.Static || field.Type == nil && o.find(field.Text) >= 0 { // an heir's attribute stands
				continue
			}
			if o.types = append(o.types, field.Type); field.Kids[0] == nil {
				o.add(field.Text, m.blank(field.Type, field.Type.Dims, field.Text, zeroed))
			} else {
				m.trace.Used[Entry{Table: field}] = true
				var value Value
				if field.Type == nil && m.Program.globals[owner+"."+field.Text] != nil { // Python's belongs to the class
					value = m.load(m.global(owner + "." + field.Text))
				} else {
					value = m.initial(field, false)
				}
				if value.Kind != Ref {
					value.At = 0
				}
				o.add(field.Text, value)
			}
		}
		if c.Union {
			m.unite(o, o, 0)
		}
	}
	return v
}

// typedValue evaluates an initialiser, giving braces the shape of their type.
func (m *machine) typedValue(n *syntax.Node, typ *syntax.Type, dims []*syntax.Node) Value {
	if n.Kind == syntax.String && len(dims) == 1 && dims[0] != nil && typ.Bits == 8 && !typ.Container { // the rest of the array is zero
		text, length := m.eval(n), m.eval(dims[0])
		text.object.terminated = length.Kind != Int
		return m.pad(text, length.N, func() Value { return element(Integer(0), typ) })
	}
	if n.Kind != syntax.List || n.N == 1 || n.Type != nil && n.Type != typ {
		return m.eval(n)
	}
	m.enter()
	defer m.leave()
	if len(dims) == 0 && m.Classes[typ.Name] != nil {
		if m.frame.fn.Lang == syntax.C && m.constructor(typ.Name, nil) != nil && (len(n.Kids) > 0 || m.bareConstructor(typ.Name) != nil) {
			return m.construct(typ.Name, m.arguments(n.Kids), n)
		}
		return m.structure(n, typ.Name)
	}
	if len(dims) == 1 && dims[0] != nil && typ.Bits == 0 && strings.HasPrefix(typ.Name, "spi_") && !slices.ContainsFunc(n.Kids, func(k *syntax.Node) bool { return k.Kind != syntax.Int }) {
		return m.blank(typ, dims, "", true) // zeroed transfers
	}
	if len(dims) == 1 && typ.Bits != 0 && len(n.Kids) == 1 && n.Kids[0].Kind == syntax.List && m.frame.fn.Lang == syntax.C { // std::array's double braces
		n = n.Kids[0]
	}
	if len(dims) == 0 && len(n.Kids) == 0 && m.frame.fn.Lang == syntax.C && (isNumeric(typ) || typ.Pointer) { // bool ready{};
		if typ.Pointer {
			return m.predefined("NULL")
		}
		return Integer(0)
	}
	if len(dims) == 0 && isNumeric(typ) && len(n.Kids) == 1 {
		return m.eval(n.Kids[0])
	}
	if len(dims) == 0 && (typ.Name == "map" || typ.Name == "unordered_map") && m.frame.fn.Lang == syntax.C {
		return m.elements(keyedRows(n.Kids), &syntax.Type{}, nil)
	}
	list := m.elements(m.braced(n.Kids, typ, dims), typ, dims[min(1, len(dims)):]).writtenAs(n)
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
	class := m.Classes[typ.Name]
	if class != nil && len(dims) == 1 && !typ.Pointer && len(nodes) > 1 && nodes[0].Kind == syntax.String && nodes[1].Kind == syntax.Int { // each row of a font starts with its name
		var rows []*syntax.Node
		for _, n := range nodes {
			if n.Kind == syntax.String {
				rows = append(rows, &syntax.Node{Kind: syntax.List, Pos: n.Pos})
			}
			rows[len(rows)-1].Kids = append(rows[len(rows)-1].Kids, n)
		}
		return rows
	}
	isFlat := class != nil && !typ.Pointer && len(dims) == 1 && !class.Union &&
		!slices.ContainsFunc(class.Fields, func(f *syntax.Node) bool { return f.Type == nil || f.Type.Bits == 0 || f.Type.Dims != nil }) &&
		slices.ContainsFunc(nodes, func(n *syntax.Node) bool { return n.Kind == syntax.Int })
	if !isFlat && (len(dims) < 2 || typ.Bits == 0) || m.frame.fn.Lang != syntax.C || slices.ContainsFunc(nodes, isRow) {
		return nodes
	}
	width := int64(1)
	if isFlat {
		width = int64(len(class.Fields))
	}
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
	p := place{v.object, 0}
	for i := 0; i < len(n.Kids); i++ {
		kid := n.Kids[i]
		if kid.Kind == syntax.Keyed && m.embeds(v, kid.Text) || kid.Kind == syntax.List && kid.Type != nil && m.embeds(v, kid.Type.Name) {
			m.copyRecord(v, m.eval(kid))
			continue
		}
		if kid.Kind == syntax.Keyed {
			p, kid = m.field(v, kid.Text, false), kid.Kids[1]
		} else if typ := p.declared(); kid.Kind == syntax.Int && typ != nil && (typ.Dims != nil || m.Classes[typ.Name] != nil && !typ.Pointer) {
			count := min(max(len(m.load(p).Elements()), 1), len(n.Kids)-i) // the inner braces are left out
			kid, i = &syntax.Node{Kind: syntax.List, Pos: kid.Pos, Kids: n.Kids[i : i+count]}, i+count-1
		}
		if typ := p.declared(); typ != nil {
			m.store(p, m.entry(kid, typ, typ.Dims))
		}
		p.at++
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
			if len(nodes) == 1 && spread.isDictionary() {
				return spread
			}
			if !spread.IsList() {
				return spread
			}
			m.allocate(int64(len(spread.Elements())))
			o.cells = append(o.cells, spread.Elements()...)
		case syntax.Keyed:
			if n.N == 1 {
				index := max(m.eval(n.Kids[0]).N, 0)
				m.pad(list, index+1, func() Value { return m.blank(typ, dims, "", true) })
				o.cells[index] = element(m.entry(n.Kids[1], typ, dims), typ)
				continue
			}
			if m.frame.fn.Lang == syntax.C { // a field of a struct that is not in the files
				typ = &syntax.Type{}
			}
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
