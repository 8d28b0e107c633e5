package run

import (
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
	"github.com/lcdlab/lcdlab/internal/limits"
)

// derived gives a result the origin of its operands.
func derived(result, a, b Value) Value {
	result.flags |= (a.flags | b.flags) & (passed | clocked)
	if result.At = a.At; a.At == 0 || b.Passed() && !a.Passed() && b.At != 0 {
		result.At = b.At
	}
	return result
}

// doubtful is the unknown result of a and b, named after the one that is unknown.
func doubtful(a, b Value) Value {
	cause := a
	if a.known() || a.Name() == "" {
		cause = b
	}
	if cause.known() {
		return derived(Value{}, a, b)
	}
	return derived(Value{object: cause.object}, a, b)
}

func (m *machine) binary(n *syntax.Node) Value {
	if v, ok := m.typeTest(n); ok {
		return v
	}
	if n.Text != "&&" && n.Text != "||" {
		m.frame.operands++
		a := m.frame.lastRight.Value
		if n.Kids[0] == nil || n.Kids[0] != m.frame.lastRight.Node {
			a = m.eval(n.Kids[0])
		}
		b := m.eval(n.Kids[1])
		m.frame.lastRight = Arg{Value: b, Node: n.Kids[1]}
		if m.frame.operands--; a.Kind == Ref && m.method(a.object.class, "operator"+n.Text, nil) != nil && a.flags&pointer == 0 {
			return m.special(a, "operator"+n.Text, []Arg{{Value: stamp(b, n.Pos), Node: n.Kids[1]}}, n, Value{})
		}
		return m.operate(n.Text, a, b)
	}
	a := m.eval(n.Kids[0])
	if n.Text == "||" && m.frame.fn.Lang == syntax.C {
		a = a.settled()
	}
	settles := func(v Value) bool { return v.known() && m.isTrue(v) == (n.Text == "||") }
	result := a
	if !settles(a) {
		if result = m.eval(n.Kids[1]); !a.known() && !settles(result) {
			return doubtful(a, result)
		}
	}
	if m.frame.fn.Lang == syntax.Python || !result.known() {
		return result
	}
	return truth(m.isTrue(result))
}

func (m *machine) operate(op string, a, b Value) Value {
	if b.Kind == Int && b.N == 0 && (op == "==" || op == "!=" || op == "<" || op == ">=") && m.frame.fn.Lang != syntax.Python {
		a = a.settled()
	}
	switch {
	case !a.known() || !b.known():
		if op == "<<" && a.Kind == Int && a.N == 0 {
			return a
		}
		if op == "&" && (a.Kind == Int && a.N == 0 || b.Kind == Int && b.N == 0) {
			return Integer(0)
		}
		if same, sure := m.sameSymbol(a, b); sure && (op == "==" || op == "!=") {
			return truth(same == (op == "=="))
		}
		return doubtful(a, b)
	case a.Kind == Ref || b.Kind == Ref:
		return m.operateOnLists(op, a, b)
	case op == ".." || op == "..=":
		return m.span(a.N, b.N+syntax.Truth(op == "..="), 1)
	case (a.Kind == Float || b.Kind == Float) && slices.Contains([]string{"|", "&", "<<", ">>"}, op): // only Python 2's whole numbers get here
		return m.operate(op, a.cut(64, true), b.cut(64, true))
	case a.Kind == Float || b.Kind == Float, op == "**" && b.N < 0,
		op == "/" && (a.isFloating() || b.isFloating() || m.frame.fn.Lang == syntax.Python && !m.python2):
		return m.operateOnFloats(op, a, b)
	case a.IsNothing() != b.IsNothing() && m.frame.fn.Lang == syntax.Python && (op == "==" || op == "!="):
		return truth(op == "!=")
	}
	return m.operateOnIntegers(op, a, b)
}

// sameSymbol compares a flag or a table's entry with a constant whose value is not in the files.
func (m *machine) sameSymbol(a, b Value) (same, sure bool) {
	if a.At == 0 {
		a, b = b, a
	}
	if a.At == 0 || b.flags&symbol == 0 {
		return false, false
	}
	return a.flags&symbol != 0 && a.object == b.object, a.flags&symbol != 0 || a.Kind == Int && m.markers[b.object]
}

func (m *machine) operateOnLists(op string, a, b Value) Value {
	m.frame.spoiled = m.frame.spoiled || m.frame.fn.Lang != syntax.C
	if a.Kind != Ref && (op == "+" || op == "*") {
		a, b = b, a
	}
	switch {
	case op == "in" && b.isDictionary():
		return truth(b.object.find(keyName(a)) >= 0)
	case op == "in" && a.IsList() && len(b.Elements()) > 0 && b.Elements()[0].Kind == Int: // text within text
		return truth(strings.Contains(keyName(b), keyName(a)))
	case op == "in":
		m.spend(len(b.Elements()))
		return truth(slices.ContainsFunc(b.Elements(), func(e Value) bool { return keyName(e) == keyName(a) }))
	case op == "+" && a.IsList() && b.IsList():
		m.allocate(int64(len(a.Elements()) + len(b.Elements())))
		return m.listLike(a, slices.Concat(a.Elements(), b.Elements()))
	case op == "*" && a.IsList() && b.Kind == Int:
		times := min(max(b.N, 0), limits.ArrayCells+1)
		m.allocate(times * int64(len(a.Elements())))
		return m.listLike(a, slices.Repeat(a.Elements(), int(times)))
	case (op == "+" || op == "-") && a.Kind == Ref && b.Kind == Int:
		a.N, _ = syntax.BinaryOp(op, a.N, b.N)
		return a
	case a.object == b.object && a.Kind == b.Kind:
		n, _ := syntax.BinaryOp(op, a.N, b.N)
		return Integer(n)
	case op == "==" || op == "!=":
		return m.operate(op, m.equal(a, b), Integer(1))
	}
	return Value{}
}

// equal compares two lists, or two of Go's structs, by their elements.
func (m *machine) equal(a, b Value) Value {
	m.enter()
	defer m.leave()
	alike := a.IsList() && b.IsList() || a.isRecord() && b.isRecord() && m.frame.fn.Lang == syntax.Go && !a.object.addressed
	if !alike || len(a.Elements()) != len(b.Elements()) {
		return Integer(0)
	}
	for i, e := range a.Elements() {
		m.spend(1)
		if same := m.operate("==", e, b.Elements()[i]); !same.known() || same.N == 0 {
			return same
		}
	}
	return Integer(1)
}
