package run

import (
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// objectBuiltin carries out Python's functions on attributes and records. It is not ok for any other.
func (m *machine) objectBuiltin(name string, args []Arg) (Value, bool) {
	first, last := args[0], args[len(args)-1]
	switch name = name[strings.LastIndexByte(name, '.')+1:]; {
	case name == "field" && first.Node != nil && first.Node.Kind == syntax.Keyed && first.Node.Text == "default":
		return first.Value, true
	case name == "field" && first.Node != nil && first.Node.Kind == syntax.Keyed && first.Node.Text == "default_factory" && first.Kind == Ref:
		return m.callValue(first.Value, nil, &syntax.Node{Kind: syntax.Call, Pos: m.here, Kids: first.Node.Kids[1:]}), true
	case name == "namedtuple" && len(args) == 2 && first.IsList() && last.IsList():
		return m.namedTuple(last.Value), true
	case len(args) < 2 || !args[1].IsList():
	case name == "setattr" && len(args) == 3:
		if p := m.field(first.Value, keyName(args[1].Value), true); p.exists() {
			m.store(p, last.Value)
			return Value{}, true
		}
	case name == "getattr" && first.Kind == Ref && first.object.find(keyName(args[1].Value)) >= 0:
		return m.load(m.field(first.Value, keyName(args[1].Value), false)), true
	case name == "getattr" && first.Kind == Ref && m.method(first.object.class, keyName(args[1].Value), nil) != nil:
		return m.member(&syntax.Node{Kind: syntax.Member, Pos: m.here, Text: keyName(args[1].Value), Kids: []*syntax.Node{{}}}, first.Value), true
	case name == "getattr" && len(args) == 3 && last.isNumber() && !last.IsNothing():
		if !first.known() {
			m.noteDefault(m.here)
		}
		return last.Value, true
	}
	return Value{}, false
}

// namedTuple is a class with the fields that a string or a list of strings names.
func (m *machine) namedTuple(fields Value) Value {
	if len(fields.Elements()) > 0 && fields.Elements()[0].Kind == Int {
		fields = m.split(fields, []Arg{{Value: m.list([]Value{Integer(' '), Integer(',')})}})
	}
	class := &object{class: "namedtuple", isClass: true, name: "namedtuple"}
	for _, field := range fields.Elements() {
		class.add(keyName(field), Value{})
	}
	return ref(class)
}

// tupleOf is a record of a class that namedTuple made.
func (m *machine) tupleOf(class *object, args []Arg) Value {
	made := m.list(slices.Clone(class.cells))
	made.object.class, made.object.names = class.class, slices.Clone(class.names)
	m.fillFields(made, args)
	return made
}

// zipped is Python's zip.
func (m *machine) zipped(lists []Arg) Value {
	length := len(lists[0].Elements())
	for _, list := range lists {
		if !list.IsList() {
			return doubtful(list.Value, list.Value)
		}
		length = min(length, len(list.Elements()))
	}
	var rows []Value
	for i := range length {
		var row []Value
		for _, list := range lists {
			switch {
			case !list.object.iterator:
				row = append(row, m.through(list.Value, Integer(int64(i))))
			case len(list.Elements()) == 0: // one iterator may be given twice
				return m.list(rows)
			default:
				row = append(row, m.pop(list.Value, 0))
			}
		}
		rows = append(rows, m.list(row))
	}
	return m.list(rows)
}

// sortedNumbers is Python's sorted, and with unique its set, which holds small numbers in order.
func (m *machine) sortedNumbers(list Value, unique bool) (Value, bool) {
	cells := slices.Clone(list.Elements())
	if m.spend(len(cells)); !list.IsList() || slices.ContainsFunc(cells, func(v Value) bool { return v.Kind != Int }) {
		return Value{}, false
	}
	slices.SortStableFunc(cells, func(a, b Value) int { return int(a.N - b.N) })
	if unique {
		cells = slices.CompactFunc(cells, func(a, b Value) bool { return a.N == b.N })
	}
	m.frame.spoiled = true
	return m.list(cells), true
}
