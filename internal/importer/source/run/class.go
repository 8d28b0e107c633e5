package run

import (
	"maps"
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// heir is the class that an object of some class is taken to have, where the files derive others from it:
// the only one, or else the most favoured.
func (m *machine) heir(class string) string {
	heir, known := m.heirs[class]
	if known {
		return heir
	}
	m.heirs[class] = class
	m.spend(len(m.Classes))
	children := slices.DeleteFunc(slices.Sorted(maps.Keys(m.Classes)), func(name string) bool {
		return name == class || m.Classes[name].IsParameter || !slices.Contains(m.Classes[name].Bases, class)
	})
	best := favourite(len(children), func(i int) int {
		return m.options.Favour("", &syntax.Node{Kind: syntax.Name, Text: children[i]}) + int(syntax.Truth(len(children) == 1))
	})
	if best >= 0 {
		m.heirs[class] = m.heir(children[best])
	}
	return m.heirs[class]
}

// isAbstract reports whether a class calls a method that only its heir has.
func (m *machine) isAbstract(class string) bool {
	heir := m.heir(class)
	return heir != class && slices.ContainsFunc(m.Funcs, func(f *syntax.Func) bool {
		return f.Class == heir && f.Name != "__init__" && slices.ContainsFunc(m.calls[f.Name], func(caller *syntax.Func) bool {
			return caller.Class == class && caller.Name != f.Name
		})
	})
}

// madeByNew is the object that a Go package's New function, or a Rust type's new, makes.
func (m *machine) madeByNew(method *syntax.Func, site *syntax.Node) (self Value, ok bool) {
	i := slices.IndexFunc(m.Funcs, func(f *syntax.Func) bool {
		return (f.Lang == syntax.Go && f.Class == "" && strings.HasPrefix(f.Name, "New") || f.Lang == syntax.Rust && f.Class == method.Class && f.Name == "new" && f != method) &&
			syntax.Contains(f.Body, func(n *syntax.Node) bool {
				return n.Kind == syntax.List && n.Type != nil && (n.Type.Name == method.Class || n.Type.Name == "Self")
			})
	})
	if i < 0 {
		return self, false
	}
	m.gather(func() { self = m.invoke(m.Funcs[i], Value{}, nil, m.entryArguments(m.Funcs[i]), site) })
	if m.halted = false; self.IsList() && len(self.Elements()) > 0 { // with an error
		self = self.Elements()[0]
	}
	if self.Kind == Ref && method.Lang == syntax.Rust && self.object.names != nil { // its structs are not declared here
		self.object.class, self.object.open = method.Class, true
	}
	return self, self.Kind == Ref && self.object.class == method.Class
}

// madeElsewhere is the struct that a C driver's own create function makes. It is not ok if there is none, or if that runs the code in hand.
func (m *machine) madeElsewhere(typ *syntax.Type) (Value, bool) {
	if typ == nil || !typ.Pointer || typ.Dims != nil || m.Classes[typ.Name] == nil {
		return Value{}, false
	}
	if _, tried := m.allocated[typ.Name]; !tried {
		m.allocated[typ.Name] = Value{}
		if maker := m.makers[typ.Name]; maker != nil && !m.trace.Used[Entry{Func: maker}] && !slices.Contains(m.CallersOf(m.frame.fn), maker) {
			forks := m.trace.Forks
			m.gather(func() { m.invoke(maker, Value{}, nil, nil, &syntax.Node{Kind: syntax.Call, Pos: maker.Pos}) })
			m.trace.Forks, m.halted = forks, false
		}
	}
	return m.allocated[typ.Name], m.allocated[typ.Name].Kind == Ref
}

// receiver makes the object for a method that is run on its own.
func (m *machine) receiver(f *syntax.Func, site *syntax.Node) Value {
	class := f.Class
	if made, ok := m.madeByNew(f, site); ok {
		return made
	}
	if m.isAbstract(class) {
		class = m.heir(class)
	}
	self := m.instance(class, false)
	self.object.open = true
	for i, name := range self.object.names {
		switch p := (place{self.object, i}); {
		case self.object.cells[i].Kind == Unknown && slices.Contains(m.options.Zero, name):
			m.store(p, Integer(0))
		case self.object.cells[i].IsNothing() && m.options.Pin(name) && len(m.assigners[name]) > 0: // a pin that is given through a setter
			m.store(p, m.opaque(name))
		}
	}
	if maker := m.constructor(class, nil); maker != nil && f.Name != maker.Name && f.Name != f.Class {
		if made := m.gather(func() { m.invoke(maker, self, nil, m.entryArguments(maker), site) }); m.options.Constructed {
			m.events = append(m.events, made...)
		}
		m.halted = false
	}
	return self
}

func (m *machine) method(class, name string, args []Arg) *syntax.Func {
	if class == "" || len(m.funcs[name]) == 0 {
		return nil
	}
	for _, owner := range m.Lineage(class) {
		if f := m.overload(owner, name, args); f != nil {
			return f
		}
	}
	return nil
}

func (m *machine) constructor(class string, args []Arg) *syntax.Func {
	if f := m.method(class, "__init__", args); f != nil {
		return f
	}
	return m.overload(class, class, args)
}
