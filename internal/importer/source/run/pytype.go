package run

import (
	"slices"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// sequence is one of Python's types of list.
type sequence uint8

const (
	anySequence sequence = iota
	pyList
	pyTuple
	pyBytes
	pyBytearray
)

var sequenceNames = []string{"", "list", "tuple", "bytes", "bytearray"}

// sequenceNamed is the type that has this name or this bracket.
func sequenceNamed(name string) sequence {
	return sequence(max(slices.Index(sequenceNames, name), slices.Index([]string{"", "[", "("}, name), 0))
}

// writtenAs gives a list the type that its brackets say.
func (v Value) writtenAs(literal *syntax.Node) Value {
	if v.IsList() && v.object.sequence == anySequence {
		v.object.sequence = sequenceNamed(literal.Text)
	}
	return v
}

// listLike is a list of the same type as another.
func (m *machine) listLike(other Value, cells []Value) Value {
	o := m.newObject(cells)
	o.sequence = other.object.sequence
	return ref(o)
}

// isInstance tells numbers, text, the types of list and the files' own classes apart.
func (m *machine) isInstance(v Value, types []string) Value {
	allKnown := !slices.ContainsFunc(types, func(t string) bool {
		return m.Classes[t] == nil && sequenceNamed(t) == anySequence && !slices.Contains([]string{"int", "float", "str", "dict"}, t)
	})
	switch {
	case !v.known():
		return doubtful(v, v)
	case v.Kind == Int:
		return truth(!v.IsNothing() && (slices.Contains(types, "int") || slices.Contains(types, "Number") || slices.Contains(types, "Integral")))
	case v.Kind == Float:
		return truth(slices.Contains(types, "float") || slices.Contains(types, "Number"))
	case v.isRecord() && allKnown && m.Classes[v.object.class] != nil:
		return truth(slices.ContainsFunc(m.Lineage(v.object.class), func(class string) bool { return slices.Contains(types, class) }))
	case v.IsList() && v.object.sequence != anySequence && allKnown:
		return truth(slices.Contains(types, sequenceNames[v.object.sequence]))
	case v.IsText():
		return truth(slices.Contains(types, "str") || slices.Contains(types, "bytes"))
	}
	return truth(slices.ContainsFunc(types, func(t string) bool {
		return t != "int" && t != "float" && t != "str" && t != "numbers" && t != "Number"
	}))
}

// typeTest works out type(x) == int.
func (m *machine) typeTest(n *syntax.Node) (Value, bool) {
	call := n.Kids[0]
	if m.frame.fn.Lang != syntax.Python || call.Kind != syntax.Call || call.Kids[0].Text != "type" || len(call.Kids) != 2 {
		return Value{}, false
	}
	return m.operate("==", m.isInstance(m.eval(call.Kids[1]), typesIn(n.Kids[1])), truth(n.Text != "!=")), true
}

// typesIn names the types in an expression such as (list, tuple) or type("").
func typesIn(n *syntax.Node) (types []string) {
	syntax.Walk(n, func(k *syntax.Node) bool {
		if typ := map[syntax.Kind]string{syntax.Name: k.Text, syntax.Member: k.Text, syntax.String: "str", syntax.Int: "int"}[k.Kind]; typ != "" && typ != "type" {
			types = append(types, typ)
		}
		return true
	})
	return types
}
