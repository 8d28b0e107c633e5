package run

import (
	"slices"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// C++ makes an object from its bases and its members, whether or not its constructor names them.

// bareConstructor is the one that needs no arguments, or nil.
func (m *machine) bareConstructor(class string) *syntax.Func {
	if f := m.overload(class, class, nil); f != nil && misfit(f, nil) < wrongCount {
		return f
	}
	return nil
}

// constructBare makes a variable that has no initialiser, or each element of one.
func (m *machine) constructBare(v Value, typ *syntax.Type, site *syntax.Node) {
	switch {
	case v.Kind != Ref || typ.Pointer || typ.Reference || m.Classes[typ.Name] == nil || m.frame.fn.Lang != syntax.C:
	case v.IsList():
		m.spend(len(v.Elements()))
		for _, e := range v.Elements() {
			m.constructBare(e, typ, site)
		}
	default:
		m.constructAs(v, typ.Name, site)
	}
}

func (m *machine) constructAs(self Value, class string, site *syntax.Node) {
	if f := m.bareConstructor(class); f != nil {
		m.invoke(f, self, nil, nil, site)
	} else if m.overload(class, class, nil) == nil {
		m.constructParts(self, class, nil, site)
	}
}

// constructParts makes the base and the members that are not among those named.
func (m *machine) constructParts(self Value, class string, named []string, site *syntax.Node) {
	c := m.Classes[class]
	if c == nil || c.IsParameter || self.Kind != Ref || slices.Contains(named, class) {
		return
	}
	m.enter()
	defer m.leave()
	// The names after the first may be a template's arguments.
	if i := slices.IndexFunc(c.Bases, func(base string) bool { return !isAccess(base) }); i >= 0 && c.Bases[i] != class && !slices.Contains(named, c.Bases[i]) {
		m.constructAs(self, c.Bases[i], site)
	}
	m.spend(len(c.Fields) / 4)
	for _, field := range c.Fields {
		if field.Type != nil && !field.Type.Static && m.Classes[field.Type.Name] != nil && field.Kids[0] == nil && !slices.Contains(named, field.Text) {
			if p := (place{self.object, self.object.find(field.Text)}); p.exists() {
				m.constructBare(m.load(p), field.Type, site)
			}
		}
	}
}

func isAccess(word string) bool {
	return word == "public" || word == "private" || word == "protected" || word == "virtual"
}

// converted is what a constructor of one argument, or a conversion operator, makes of a value that has another type.
func (m *machine) converted(v Value, typ *syntax.Type, from *syntax.Node) Value {
	if typ == nil || typ.Pointer || typ.Dims != nil || from == nil || m.frame.fn.Lang != syntax.C || v.Kind == Unknown || (v.Kind == Ref) == (typ.Bits == 0) {
		return v
	}
	args, site := []Arg{{Value: v, Node: from}}, &syntax.Node{Kind: syntax.Call, Pos: from.Pos}
	if v.isRecord() {
		return m.special(v, syntax.Conversion, nil, site, v)
	}
	if f := m.overload(typ.Name, typ.Name, args); f != nil && v.Kind != Ref && f != m.frame.fn && misfit(f, args) < wrongCount {
		return m.construct(typ.Name, args, site)
	}
	return v
}

// dispatchClass is the class in which a method looks for another of its own object. That is the object's only if the other may be virtual.
func (m *machine) dispatchClass(method string, args []Arg) string {
	caller, actual := m.frame.fn, m.frame.self.object.class
	if caller.Class == actual || caller.Lang == syntax.Python || m.Virtual[method] && caller.Name != caller.Class || m.method(caller.Class, method, args) == nil ||
		slices.ContainsFunc(m.Lineage(caller.Class), func(class string) bool { return m.Classes[class] == nil && !isAccess(class) }) {
		return actual
	}
	return caller.Class
}
