package run

import (
	"slices"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// algorithm carries out the functions of C++'s library that work on ranges. It is not ok for any other.
func (m *machine) algorithm(name string, args []Arg) (Value, bool) {
	first, last := args[0].Value, args[len(args)-1]
	if m.frame.fn.Lang != syntax.C {
		return Value{}, false
	}
	switch {
	case name == "to_integer", name == "to_underlying":
		return first, len(args) == 1
	case name == "fill", name == "fill_n":
		return Value{}, m.fillRange(args)
	case !first.IsList():
	case len(args) == 1 && slices.Contains([]string{"begin", "end", "cbegin", "cend", "data"}, name):
		return m.builtinMethod(first, name, nil)
	case len(args) > 1 && args[1].object == first.object && slices.Contains([]string{"reverse", "sort", "rotate", "iota", "generate", "replace"}, name):
		m.setAll(first, m.unknown(name+"()"))
		return Value{}, true
	case len(args) != 3:
	case name == "for_each" && last.Kind == Ref && last.object.fn != nil:
		return m.mapped(last, m.between(first, args[1].Value)), true
	case name == "copy" && args[1].IsList(), name == "copy_n" && args[1].Kind == Int:
		end := args[1].Value
		if name == "copy_n" {
			end = m.operate("+", first, end)
		}
		m.frame.spoiled = true
		return m.operate("+", last.Value, Integer(int64(m.copyInto(last.Value, m.between(first, end).Elements())))), last.IsList()
	}
	return Value{}, false
}

// vectorMethod carries out the methods that only C++'s containers have. It is not ok for any other.
func (m *machine) vectorMethod(list Value, name string, args []Arg) (Value, bool) {
	switch count := int64(len(list.Elements())); {
	case m.frame.fn.Lang != syntax.C:
	case len(args) == 0 && (name == "get" || name == "cbegin"):
		return list, true
	case len(args) == 0 && name == "cend":
		return m.builtinMethod(list, "end", nil)
	case len(args) == 0 && (name == "front" || name == "back"):
		return m.through(list, Integer((count-1)*syntax.Truth(name == "back"))), true
	case name == "reserve":
		return Value{}, true
	case len(args) > 0 && name == "assign" && args[0].known():
		m.rewrite(list, nil)
		m.insert(list, append([]Arg{{Value: list}}, args...))
		return Value{}, true
	}
	return Value{}, false
}

// keyedRows gives the braces of a std::map the keys that a dictionary's have.
func keyedRows(rows []*syntax.Node) []*syntax.Node {
	keyed := slices.Clone(rows)
	for i, row := range rows {
		if row.Kind == syntax.List && len(row.Kids) == 2 {
			key := &syntax.Node{Kind: syntax.Cast, Pos: row.Pos, Type: &syntax.Type{}, Kids: row.Kids[:1]} // so that a name is worked out
			keyed[i] = &syntax.Node{Kind: syntax.Keyed, Pos: row.Pos, Kids: []*syntax.Node{key, row.Kids[1]}}
		}
	}
	return keyed
}
