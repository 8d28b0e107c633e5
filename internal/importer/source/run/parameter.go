package run

import (
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

func (m *machine) arguments(nodes []*syntax.Node) []Arg {
	args := make([]Arg, 0, len(nodes))
	for _, n := range nodes {
		v := m.eval(n)
		if n.Kind == syntax.Spread && v.isDictionary() {
			for i, key := range v.object.names {
				args = append(args, Arg{Value: v.object.cells[i], Node: &syntax.Node{Kind: syntax.Keyed, Pos: n.Pos, Text: key}})
			}
			continue
		}
		if !v.known() && !v.Passed() && v.flags&symbol == 0 {
			v.At = 0 // it is reported where it is needed
		}
		if n.Kind != syntax.Spread || !v.IsList() || m.frame.fn.Lang == syntax.Go {
			args = append(args, Arg{Value: stamp(v, n.Pos), Node: n})
			continue
		}
		m.frame.spoiled = true
		m.count(len(v.Elements()) / 2)
		for _, e := range v.Elements() {
			e.flags |= v.flags & passed
			args = append(args, Arg{Value: stamp(e, n.Pos)})
		}
	}
	m.count(len(args) / 4)
	return args
}

// parameters binds arguments in the new frame, and returns them in the order of the parameters.
func (m *machine) parameters(f *syntax.Func, args []Arg) []Arg {
	scope := m.frame.scope
	if f.Self != "" {
		if m.frame.self.Kind != Ref {
			m.frame.self = m.opaque("self")
		}
		if f.Lang == syntax.Go && !f.ByValue {
			m.frame.self.object.addressed = true
		} else if f.ByValue && m.frame.self.isRecord() && m.changes(f, f.Self) {
			m.frame.self = m.clone(m.frame.self)
		}
		scope.add(f.Self, m.frame.self)
	}
	m.spend(len(f.Params) * (1 + len(args)/8))
	isKeyword := func(a Arg) bool { return a.Node != nil && a.Node.Kind == syntax.Keyed }
	positional := args
	if i := slices.IndexFunc(args, isKeyword); i >= 0 {
		positional = args[:i]
	}
	bound := make([]Arg, 0, len(args))
	for _, param := range f.Params {
		var arg Arg
		keyword := slices.IndexFunc(args, func(a Arg) bool { return isKeyword(a) && a.Node.Text == param.Name })
		switch {
		case param.Keywords:
			arg = Arg{Value: m.dictionary(args)}
		case param.Variadic:
			arg = m.variadic(positional)
			positional = nil
		case len(positional) > 0:
			arg, positional = positional[0], positional[1:]
		case keyword >= 0:
			arg = args[keyword]
		case param.Default != nil:
			if arg = (Arg{Value: m.eval(param.Default)}); arg.IsNothing() && m.depth == 1 && containsAny(strings.ToLower(param.Name), "spi", "i2c", "bus") {
				arg.Value = m.unknown(param.Name) // no driver is used without its bus
			}
		case m.depth == 1 && param.Name == "msg" && initMessage(f) != nil:
			arg = Arg{Value: stamp(m.eval(initMessage(f)), f.Pos)}
		case m.depth == 1 && m.onlyConstantOf(param.Type) != nil:
			arg = Arg{Value: m.load(m.global(m.onlyConstantOf(param.Type).Text))}
		default:
			arg = Arg{Value: m.unknown(param.Name)}
			m.noteOpen(param.Name)
		}
		if arg.Kind == Unknown && arg.flags&symbol == 0 && (param.Type == nil || !isNumeric(param.Type) || param.Type.Pointer || param.Type.Dims != nil) {
			arg.Value = m.standIn(param, arg.Value)
		}
		if arg.isRecord() && param.Type != nil && !param.Type.Pointer && !param.Type.Reference && arg.object.class == param.Type.Name && m.changes(f, param.Name) {
			arg.Value = m.clone(arg.Value)
		}
		v := cell(m.converted(arg.Value, param.Type, arg.Node), param.Type)
		arg.Value, v.flags = v, v.flags|passed
		arg.flags &^= typed
		scope.add(param.Name, v)
		bound = append(bound, m.snapshot(arg))
	}
	for i, param := range f.Params {
		if param.Length != "" {
			scope.add(param.Length, Integer(int64(len(bound[i].Elements()))))
		}
	}
	return bound
}

// standIn is an object for an unknown argument, so that the fields that the function sets keep their values.
func (m *machine) standIn(param syntax.Param, unknown Value) Value {
	if made, ok := m.madeElsewhere(param.Type); ok {
		return made
	}
	v := m.opaque(unknown.Name())
	if param.Type != nil && param.Type.Dims == nil && m.Classes[param.Type.Name] != nil {
		v = m.instance(param.Type.Name, false)
		v.object.open = true
	}
	v.At, v.flags = unknown.At, unknown.flags&passed
	return v
}

func (m *machine) variadic(args []Arg) Arg {
	if len(args) == 1 && args[0].Node != nil && args[0].Node.Kind == syntax.Spread {
		return args[0]
	}
	values := make([]Value, len(args))
	for i, a := range args {
		values[i] = a.Value
		values[i].flags |= passed
	}
	m.frame.extra = values
	return Arg{Value: m.list(values)}
}

// returnReferences stores what a function left in its reference parameters, and reports whether it has any.
func (m *machine) returnReferences(f *syntax.Func, callee *frame, args []Arg) (has bool) {
	for i, param := range f.Params[:min(len(f.Params), len(args), len(callee.scope.cells))] {
		if typ, n := param.Type, args[i].Node; typ != nil && isWrittenBack(typ, callee.scope.cells[i]) && n != nil && (isVariable(n) || n.Kind == syntax.Index && !m.shapeOf(n).acts) {
			v := callee.scope.cells[i]
			v.flags &^= passed
			m.assign(n, v, false)
			has = true
		}
	}
	return has
}

func isWrittenBack(typ *syntax.Type, v Value) bool {
	if typ.Pointer {
		return typ.Reference && !typ.Container && v.IsList()
	}
	return typ.Reference && !typ.Const && (typ.Bits != 0 || v.isNumber())
}

func (m *machine) noteOpen(name string) {
	if !slices.Contains(m.trace.Open, name) && len(m.trace.Open) < mostAccesses {
		m.trace.Open = append(m.trace.Open, name)
	}
}
