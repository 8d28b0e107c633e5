package run

import (
	"slices"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// A struct is a value in C and Go: what is done to a copy leaves the original alone. A reference is another name for its place.

// isRecord reports whether a value is a struct or an object whose fields are all known.
func (v Value) isRecord() bool {
	return v.Kind == Ref && v.object.class != "" && !v.object.open && !v.object.isClass
}

// holds reports whether a field lies within its object, and does not point at another.
func (m *machine) holds(p place) bool {
	v, typ := p.object.cells[p.at], p.declared()
	if v.Kind != Ref || v.flags&pointer != 0 || typ != nil && typ.Reference {
		return false
	}
	return v.isRecord() && v.flags&typed != 0 || v.IsList() && (typ == nil && p.object.class == "" || typ != nil && typ.Dims != nil && (typ.Dims[0] != nil || m.frame.fn.Lang == syntax.C))
}

// clone copies a struct or an array, with all that lies within it.
func (m *machine) clone(v Value) Value {
	m.enter()
	defer m.leave()
	original := v.object
	if original.union != nil || original.isScope {
		return v
	}
	o := m.list(make([]Value, len(original.cells))).object
	o.name, o.class, o.names, o.types = original.name, original.class, slices.Clone(original.names), original.types
	for i := range o.cells {
		if o.cells[i] = m.load(place{original, i}); m.holds(place{original, i}) {
			o.cells[i] = m.clone(o.cells[i])
		}
	}
	v.object = o
	return v
}

// copyCell copies a field or an element. What lies within it is copied too, in place where it fits.
func (m *machine) copyCell(to, from place) {
	m.enter()
	defer m.leave()
	v := m.load(from)
	switch old := to.object.cells[to.at]; {
	case !m.holds(from):
		m.store(to, v)
	case !m.holds(to) || len(old.object.cells) != len(v.object.cells):
		m.store(to, m.clone(v))
	default:
		for i := range v.object.cells {
			m.copyCell(place{old.object, i}, place{v.object, i})
		}
	}
}

// assignRecord gives a struct the fields of another, and reports whether the two are such structs. Pointers to it stay good.
func (m *machine) assignRecord(target, value Value) bool {
	if target.flags&typed == 0 || !target.isRecord() || !value.isRecord() || value.object.class != target.object.class || target.object.union != nil {
		return false
	}
	m.copyRecord(target, value)
	return true
}

// embeds reports whether a Go struct has another within it, whose fields are kept among its own.
func (m *machine) embeds(outer Value, class string) bool {
	return m.frame.fn.Lang == syntax.Go && outer.Kind == Ref && m.Classes[class] != nil && slices.Contains(m.Lineage(outer.object.class)[1:], class)
}

// byValue is what a new variable of some type gets from an expression. The type may be nil.
func (m *machine) byValue(v Value, from *syntax.Node, typ *syntax.Type) Value {
	if from == nil || v.Kind != Ref || from.Kind == syntax.List || from.Kind == syntax.Call && m.Classes[from.Kids[0].Text] != nil {
		return v // nothing else has it
	}
	switch lang := m.frame.fn.Lang; {
	case lang == syntax.Go && v.isRecord() && !v.object.addressed && from.Kind != syntax.Call:
	case lang != syntax.C || typ == nil || typ.Pointer || typ.Reference:
		return v
	case v.isRecord() && (v.object.class == typ.Name || typ.Name == "auto" && v.flags&typed != 0 && from.Kind != syntax.Unary):
	case v.IsList() && typ.Container && isVariable(from):
	default:
		return v
	}
	return m.clone(v)
}

// changes reports whether a function may change a parameter, which it then needs its own copy of.
func (m *machine) changes(f *syntax.Func, param string) bool {
	key := parameterKey{f, param}
	changed, asked := m.changed[key]
	if !asked {
		changed = syntax.Contains(f.Body, func(n *syntax.Node) bool {
			m.spend(1)
			return isUpdate(n) && rootOf(n.Kids[0]) == param
		})
		m.changed[key] = changed
	}
	return changed
}

type parameterKey struct {
	fn   *syntax.Func
	name string
}

// rootOf is the variable that a field or an element is part of.
func rootOf(n *syntax.Node) string {
	for n.Kind == syntax.Member || n.Kind == syntax.Index || n.Kind == syntax.Slice {
		n = n.Kids[0]
	}
	return n.Text
}

// isReference reports whether a name is a parameter of the function in hand that is a C++ reference or container.
func (m *machine) isReference(name string) bool {
	return slices.ContainsFunc(m.frame.fn.Params, func(p syntax.Param) bool {
		return p.Name == name && p.Type != nil && (p.Type.Reference || p.Type.Container)
	})
}

// referent is the number that a C++ reference is bound to. It does not exist for hardware, nor for an object, which is shared anyway.
func (m *machine) referent(typ *syntax.Type, n *syntax.Node) place {
	if typ == nil || !typ.Reference || typ.Port || n == nil || n.Kind == syntax.Name && !m.variable(n.Text).exists() || m.shapeOf(n).acts {
		return place{}
	}
	if p := m.place(n); p.exists() && p.object.cells[p.at].flags&(typed|port) == typed && p.object.cells[p.at].Kind != Ref {
		return p
	}
	return place{}
}

// returnedPlace is where an assignment to a call stores, if the function returns a reference to a number.
func (m *machine) returnedPlace(call *syntax.Node) place {
	if !slices.ContainsFunc(m.funcs[call.Kids[0].Text], func(f *syntax.Func) bool { return f.Result != nil && f.Result.Reference && !f.Result.Port }) {
		return place{}
	}
	m.lastReturned = place{}
	m.eval(call)
	return m.lastReturned
}
