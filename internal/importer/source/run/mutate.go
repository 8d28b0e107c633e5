package run

import (
	"slices"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// What changes a list in place is carried out, or else makes its elements unknown.

// rewrite gives a list other elements.
func (m *machine) rewrite(list Value, cells []Value) {
	m.allocate(int64(len(cells)) / 2)
	m.setCells(list, cells)
}

// setCells is rewrite, for elements that have been counted towards the limit.
func (m *machine) setCells(list Value, cells []Value) {
	m.state++
	m.frame.spoiled, list.object.cells, list.object.shared = true, cells, false
}

// setAll gives every element of a list one value, and returns how many there are.
func (m *machine) setAll(list, v Value) int {
	return m.copyInto(list, slices.Repeat([]Value{v}, len(list.Elements())))
}

// pop takes an element out of a list. A negative index counts from the end.
func (m *machine) pop(list Value, at int64) Value {
	cells := list.object.cells
	if at < 0 {
		at += int64(len(cells))
	}
	if at < 0 || at >= int64(len(cells)) {
		return Value{}
	}
	v := cells[at]
	if v.flags |= list.flags & passed; at == 0 {
		m.state++
		m.frame.spoiled, list.object.cells = true, cells[1:]
	} else {
		m.rewrite(list, slices.Concat(cells[:at], cells[at+1:]))
	}
	return v
}

// extends carries out Python's list += more, which every name of the list sees. It reports whether the values are such lists.
func (m *machine) extends(list, more Value) bool {
	if m.frame.fn.Lang != syntax.Python || !list.IsList() || !more.IsList() || list.object.sequence != pyList && list.object.sequence != pyBytearray {
		return false
	}
	m.builtinMethod(list, "extend", []Arg{{Value: more}})
	return true
}

// mutator carries out a method that shortens or reorders a list. It is not ok for any other.
func (m *machine) mutator(list Value, name string, args []Arg) (Value, bool) {
	cells := list.object.cells
	switch {
	case name == "clear":
		m.rewrite(list, nil)
	case name == "pop" && len(args) == 0, name == "pop_back":
		return m.pop(list, -1), true
	case name == "pop" && args[0].Kind == Int, name == "erase" && len(args) == 1 && args[0].object == list.object:
		return m.pop(list, args[0].N), true
	case name == "reverse":
		m.rewrite(list, slices.Clone(cells))
		slices.Reverse(list.object.cells)
	case name == "pop", name == "erase", name == "remove", name == "sort", name == "swap":
		m.setAll(list, m.unknown(name+"()"))
	default:
		return Value{}, false
	}
	return Value{}, true
}
