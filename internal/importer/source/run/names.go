package run

import (
	"slices"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// variable finds a name among the locals, the fields of this, and the globals.
func (m *machine) variable(name string) place {
	for f := m.frame; f != nil; f = f.outer {
		if f.scope != m.globals {
			m.spend(len(f.scope.names) / 32)
			if i := f.scope.find(name); i >= 0 {
				if v := f.scope.cells[i]; v.Kind == Ref && v.Bits == alias {
					return place{v.object, int(v.N)}
				}
				return place{f.scope, i}
			}
		}
		if f.self.Kind == Ref && f.fn.Lang == syntax.C {
			if i := f.self.object.find(name); i >= 0 {
				return place{f.self.object, i}
			}
		}
	}
	return m.global(name)
}

// alias, as the Bits of a local, makes it stand for another place: a static, or Python's global.
const alias = 0xFF

func (m *machine) bindAlias(name string, p place) {
	m.frame.scope.add(name, Value{head: head{Kind: Ref, Bits: alias}, object: p.object, N: int64(p.at)})
}

// global works a global out when it is first used, so that the order of files and declarations does not matter.
func (m *machine) global(name string) place {
	if i := m.globals.find(name); i >= 0 {
		return place{m.globals, i}
	}
	declaration := m.Program.globals[name]
	if declaration == nil {
		return place{}
	}
	m.trace.Used[Entry{Table: declaration}] = true
	p := m.globals.add(name, m.unknown(name))
	var v Value
	m.outside(func() { v = m.initial(declaration, true) })
	if v.Kind != Ref {
		v.At = 0 // a constant is edited where it is used
	}
	if typ := declaration.Type; typ != nil && typ.Const && typ.Dims != nil && !typ.Pointer && declaration.Kids[0] != nil && v.IsList() {
		freeze(v)
	}
	m.globals.cells[p.at] = v
	m.followModule(name, declaration)
	return p
}

// freeze marks a table and its rows as constant.
func freeze(table Value) {
	table.object.constant = true
	for _, row := range table.Elements() {
		if row.Kind == Ref && row.flags&pointer == 0 && !row.object.open && row.object.fn == nil {
			row.object.constant = true
		}
	}
}

// outside does work as if at the top level, before the run.
func (m *machine) outside(work func()) {
	inner := m.frame
	m.frame = &frame{fn: m.Top, scope: m.globals, recording: recording{spoiled: true}}
	first := m.serial
	m.gather(work)
	m.frame = inner
	m.frame.spoiled = m.frame.spoiled || m.serial > first // these objects are older than their serials say
}

func (m *machine) name(n *syntax.Node) Value {
	if v, ok := m.chosen(n); ok {
		return v
	}
	if p := m.variable(n.Text); p.exists() {
		if own := m.Resolved[n]; own != "" && p.object == m.globals && m.global(own).exists() {
			p = m.global(own)
		}
		return m.load(p)
	}
	switch {
	case n.Text == "this" && m.frame.self.Kind == Ref:
		return m.frame.self
	case n.Text == "self": // a fragment of a method
		return m.globals.cells[m.globals.add("self", m.opaque("self")).at]
	case m.Classes[n.Text] != nil:
		return ref(&object{class: n.Text, isClass: true, name: n.Text})
	case len(m.funcs[n.Text]) > 0:
		return ref(&object{fn: m.funcs[n.Text][0], self: m.frame.self, name: n.Text})
	}
	return m.predefined(n.Text)
}

// field finds a member of a value. An open object, or any object being assigned to, grows one.
func (m *machine) field(owner Value, name string, assigning bool) place {
	if pair := slices.Index([]string{"first", "second"}, name); pair >= 0 && owner.IsList() && len(owner.object.cells) == 2 && owner.object.cells[0].Kind != Ref {
		return place{owner.object, pair}
	}
	if owner.IsList() { // a pointer to a struct
		if at := (place{owner.object, int(owner.N)}); at.exists() {
			owner = m.load(at)
		}
	}
	if owner.Kind != Ref || owner.object.isClass || owner.object.isScope {
		return place{}
	}
	o := owner.object
	m.spend(len(o.names) / 32)
	if i := o.find(name); i >= 0 {
		return place{o, i}
	}
	for i, own := range o.names[:min(len(o.names), len(o.types))] {
		if own == "" && o.cells[i].Kind == Ref { // a struct or a union with no name
			if p := m.field(o.cells[i], name, false); p.exists() {
				return p
			}
		}
	}
	if !assigning && (!o.open || m.method(o.class, name, nil) != nil) {
		return place{}
	}
	m.frame.spoiled = true
	if c := m.Classes[o.class]; c != nil && o.open { // what a pointer from elsewhere points at
		if i := slices.IndexFunc(c.Fields, func(f *syntax.Node) bool { return f.Text == name && f.Type != nil && f.Type.Dims != nil }); i >= 0 {
			return o.add(name, m.blank(c.Fields[i].Type, c.Fields[i].Type.Dims, name, false))
		}
	}
	if v := m.unknown(name); v.known() {
		return o.add(name, v)
	}
	grown := m.opaque(name)
	grown.object.plain = o.plain
	return o.add(name, grown)
}

// qualifiedField finds Class::field within a method of that class.
func (m *machine) qualifiedField(n *syntax.Node) place {
	if self := m.frame.self; n.N == 1 && self.Kind == Ref && slices.Contains(m.Lineage(self.object.class), n.Kids[0].Text) {
		return place{self.object, self.object.find(n.Text)}
	}
	return place{}
}

// classConstant finds a static member or an enumerator that C++ reaches through an object.
func (m *machine) classConstant(owner Value, name string) place {
	if owner.Kind != Ref || m.frame.fn.Lang != syntax.C || m.Program.globals[name] == nil || m.Classes[owner.object.class] == nil || owner.object.find(name) >= 0 {
		return place{}
	}
	for _, class := range m.Lineage(owner.object.class) {
		if c := m.Classes[class]; c != nil && slices.ContainsFunc(c.Fields, func(f *syntax.Node) bool { return f.Text == name }) {
			return m.global(class + "." + name)
		}
	}
	if owner.object != m.frame.self.object { // a C struct's missing field is no global
		return place{}
	}
	return m.global(name)
}

func (m *machine) member(n *syntax.Node, owner Value) Value {
	if v, ok := m.chosen(n); ok {
		return v
	}
	if v, ok := m.option(n, owner); ok {
		return v
	}
	if p := m.qualifiedField(n); p.exists() {
		return m.load(p)
	}
	if m.embeds(owner, n.Text) {
		return owner
	}
	if p := m.classConstant(owner, n.Text); p.exists() {
		return m.load(p)
	}
	if p := m.field(owner, n.Text, false); p.exists() {
		return m.load(p)
	}
	if v, ok := m.partOfNumber(owner, n.Text); ok && n.N == 0 {
		return v
	}
	if owner.Kind == Ref {
		if f := m.method(owner.object.class, n.Text, nil); f != nil && f.Property {
			return m.invoke(f, owner, nil, nil, n)
		} else if f != nil {
			return ref(&object{fn: f, self: owner, name: n.Text})
		}
	}
	if m.frame.fn.Lang == syntax.Python && (n.Text == "value" && owner.Kind == Int || n.Text == "ctypes") { // of an enum, of an array
		return owner
	}
	// A name in a module, a namespace, an enum or a class.
	if n.N == 1 || n.Kids[0].Kind == syntax.Name && (owner.Kind != Ref && m.frame.fn.Lang != syntax.C || owner.Kind == Ref && owner.object.isClass) {
		var names []string
		scope := n.Kids[0].Text
		if owner.Kind == Ref && owner.object.isClass {
			scope = owner.object.class
		}
		for _, class := range m.Lineage(scope) {
			names = append(names, class+"."+n.Text)
		}
		for _, name := range append(names, n.Text) {
			if p := m.global(name); p.exists() {
				return m.load(p)
			}
		}
		if v := m.predefined(n.Text); v.known() {
			return v
		}
	}
	if v := m.unknown(n.Text); v.known() {
		return v
	}
	return m.unknown(path(n))
}

// path spells what is called or stored to, such as spi.write, without self or this.
func path(n *syntax.Node) string {
	switch n.Kind {
	case syntax.Name:
		return n.Text
	case syntax.Member:
		owner := path(n.Kids[0])
		if owner == "" || owner == "self" || owner == "this" {
			return n.Text
		}
		return owner + "." + n.Text
	case syntax.Index:
		if n.Kids[1] != nil && n.Kids[1].Kind == syntax.String { // pins["dc"]
			return path(n.Kids[0]) + "." + n.Kids[1].Text
		}
		return path(n.Kids[0])
	case syntax.Unary, syntax.Call, syntax.Cast, syntax.Postfix, syntax.Slice:
		return path(n.Kids[0])
	}
	return ""
}
