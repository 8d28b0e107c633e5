package run

import "github.com/lcdlab/lcdlab/internal/importer/source/syntax"

// overload picks the function of a class, or of none, whose parameters suit args best.
func (m *machine) overload(class, name string, args []Arg) (best *syntax.Func) {
	least := 0
	m.spend(len(m.funcs[name]) / 4)
	for _, f := range m.funcs[name] {
		if f.Class != class {
			continue
		}
		if misfit := misfit(f, args); best == nil || misfit < least || misfit == least && (best.Replaced || m.isNearer(f, best) || m.exactness(f, args) > m.exactness(best, args)) {
			best, least = f, misfit
		}
	}
	return best
}

// exactness counts the arguments that are a char, a bool or an int just where a function takes one.
func (m *machine) exactness(f *syntax.Func, args []Arg) (count int) {
	for i, param := range f.Params[:min(len(f.Params), len(args))] {
		a := args[i]
		if f.Lang != syntax.C || param.Type == nil || param.Type.Pointer || a.Node == nil || a.Kind == Ref {
			continue
		}
		own := m.typeName(a)
		for _, typ := range []string{"char", "bool", "int"} {
			count += int(syntax.Truth((param.Type.Name == typ) == (own == typ)))
		}
	}
	return count
}

// typeName is the type of an argument, as far as its spelling and its declaration tell.
func (m *machine) typeName(a Arg) (name string) {
	n := a.Node
	switch {
	case n.Kind == syntax.Cast:
		return n.Type.Name
	case n.Kind == syntax.Int && n.Text == "'":
		return "char"
	case a.flags&boolean != 0, n.Text == "true", n.Text == "false", n.Text == "!", n.Kind == syntax.Binary && isTest(n.Text):
		return "bool"
	case a.Kind == Int && (a.Bits == 0 || a.Bits == 32 && a.flags&signed != 0):
		return "int"
	}
	variable := path(n)
	for _, param := range m.frame.fn.Params {
		if param.Name == variable && param.Type != nil {
			name = param.Type.Name
		}
	}
	syntax.Walk(m.frame.fn.Body, func(d *syntax.Node) bool {
		if m.spend(1); d.Kind == syntax.Declare && d.Text == variable && d.Type != nil {
			name = d.Type.Name
		}
		return name == ""
	})
	return name
}

// isNearer reports whether a function is in the caller's file or namespace, and another is not.
func (m *machine) isNearer(f, other *syntax.Func) bool {
	return f.Private && f.Pos.File() == m.here.File() && other.Pos.File() != f.Pos.File() || f.Namespace == m.frame.fn.Namespace && other.Namespace != f.Namespace
}

// inNamespace picks the function that a namespace has for a call, or nil.
func (m *machine) inNamespace(namespace, name string, args []Arg) (best *syntax.Func) {
	m.spend(len(m.funcs[name]) / 4)
	for _, f := range m.funcs[name] {
		if f.Class == "" && f.Namespace == namespace && namespace != "" && (best == nil || misfit(f, args) < misfit(best, args)) {
			best = f
		}
	}
	return best
}

const wrongCount = 100

func misfit(f *syntax.Func, args []Arg) (misfit int) {
	for i, param := range f.Params {
		switch {
		case param.Variadic, param.Keywords:
			return misfit + 1
		case i >= len(args):
			misfit += wrongCount * int(syntax.Truth(param.Default == nil))
		case param.Type == nil || !args[i].known():
		case args[i].Kind == Ref && args[i].object.class != "" && !param.Type.Pointer:
			misfit += int(syntax.Truth(args[i].object.class != param.Type.Name))
		case args[i].isNumber() && args[i].isFloating() != (floatTypes[param.Type.Name] != 0) && !param.Type.Pointer:
			misfit += 3
		case param.Type.Pointer != args[i].IsList():
			misfit += 10
		case isEnum(param.Type) && args[i].Node != nil && args[i].Node.Kind == syntax.Member && args[i].Node.Kids[0].Text == param.Type.Name:
			misfit--
		case isEnum(param.Type) && args[i].Node != nil && (args[i].Node.Kind == syntax.Int || args[i].Node.Kind == syntax.Binary):
			misfit += 2
		case args[i].Bits != 0 && args[i].Bits != param.Type.Bits, param.Type.Bits == 8 && args[i].N > 0xFF:
			misfit++
		}
	}
	return misfit + wrongCount*max(len(args)-len(f.Params), 0)
}

func isEnum(typ *syntax.Type) bool {
	bits, _ := syntax.IntegerType(typ.Name)
	return typ.Bits != 0 && bits == 0
}
