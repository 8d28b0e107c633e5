package run

import (
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// builtinMethod carries out a method of a list or a number.
func (m *machine) builtinMethod(owner Value, name string, args []Arg) (Value, bool) {
	switch {
	case name == "to_bytes" && len(args) > 0:
		length := args[max(slices.IndexFunc(args, Arg.isNumber), 0)]
		return m.list(m.bytesOf(owner, length.N, !namesLittleEndian(args))), true
	case name == "to_be_bytes", name == "to_le_bytes":
		return m.list(m.bytesOf(owner, int64(max(owner.Bits, 16))/8, name == "to_be_bytes")), true
	case !owner.IsList():
		return Value{}, false
	case name == "data", name == "begin":
		return owner, true
	case name == "end":
		return m.operate("+", owner, Integer(int64(len(owner.Elements())))), true
	case name == "insert" && len(args) > 1:
		m.insert(owner, args)
		return Value{}, true
	case name == "index" && len(args) == 1:
		m.spend(len(owner.Elements()))
		at := slices.IndexFunc(owner.Elements(), func(v Value) bool { return v.Kind == Int && v.N == args[0].N })
		return Integer(int64(at)), at >= 0 && args[0].Kind == Int
	case name == "copy" && len(args) == 0:
		return m.listBuiltin("list", []Arg{{Value: owner}})
	case name == "split" && m.frame.fn.Lang == syntax.Python:
		return m.split(owner, args), true
	case name == "encode":
		return owner, !slices.ContainsFunc(owner.Elements(), func(c Value) bool { return c.N == '{' }) // an f-string is not worked out
	case name == "join" && len(args) == 1 && len(owner.Elements()) == 0 && args[0].IsList() && !slices.ContainsFunc(args[0].Elements(), func(v Value) bool { return !v.IsList() }):
		joined := m.list(nil)
		for _, part := range args[0].Elements() {
			m.builtinMethod(joined, "extend", []Arg{{Value: part}})
		}
		return joined, true
	case name == "empty":
		return truth(len(owner.Elements()) == 0), true
	case name == "at" && len(args) == 1:
		return m.through(owner, args[0].Value), true
	case name == "fill" && len(args) == 1 && m.frame.fn.Lang == syntax.C:
		return Integer(int64(m.setAll(owner, args[0].Value))), true
	case name == "resize" && len(args) > 0 && args[0].Kind == Int:
		m.rewrite(owner, slices.Clone(owner.object.cells[:min(max(args[0].N, 0), int64(len(owner.object.cells)))]))
		return m.pad(owner, args[0].N, func() Value { return append(args, Arg{Value: Integer(0)})[1].cut(8, false) }), true
	case name == "len", name == "size", name == "enumerate":
		return m.listBuiltin(name, []Arg{{Value: owner}})
	case len(args) == 1 && (name == "append" || name == "push" || name == "push_back" || name == "emplace_back" || name == "extend"):
		more := []Value{args[0].Value}
		if name == "extend" && args[0].IsList() {
			more = args[0].Elements()
		}
		m.allocate(int64(len(more)))
		m.state++
		m.frame.spoiled = true
		owner.object.cells = append(owner.object.cells, more...)
		return Value{}, true
	}
	if v, ok := m.mutator(owner, name, args); ok {
		return v, true
	}
	return m.vectorMethod(owner, name, args)
}

func namesLittleEndian(args []Arg) bool {
	return slices.ContainsFunc(args, func(a Arg) bool { return a.IsList() && keyName(a.Value) == "little" })
}

// insert puts values into a list, before an index or, in C++, an iterator.
func (m *machine) insert(list Value, args []Arg) {
	more := []Value{args[1].Value}
	switch last := args[len(args)-1]; {
	case m.frame.fn.Lang == syntax.Python:
	case len(args) == 3 && args[1].IsList():
		more = m.between(args[1].Value, last.Value).Elements()
	case len(args) == 3:
		more = m.operate("*", m.list([]Value{last.Value}), args[1].Value).Elements()
	case last.IsList():
		more = last.Elements()
	}
	cells, at := list.object.cells, args[0].N
	if at < 0 {
		at += int64(len(cells))
	}
	at = min(max(at, 0), int64(len(cells)))
	m.allocate(int64(len(more) + len(cells)))
	m.setCells(list, slices.Concat(cells[:at], more, cells[at:]))
}

// between is the elements from one pointer up to another.
func (m *machine) between(from, to Value) Value {
	all := from.Elements()
	part := m.list(slices.Clone(all[:min(max(to.N-from.N, 0), int64(len(all)))]))
	part.flags = from.flags & passed
	return part
}

// leading copies the first elements of a buffer.
func (m *machine) leading(buffer, count Value) Value {
	return m.between(buffer, m.operate("+", buffer, count))
}

// split is the words of a Python string.
func (m *machine) split(text Value, args []Arg) Value {
	separators := " \t\r\n"
	if len(args) > 0 {
		separators = keyName(args[0].Value)
	}
	var words, word []Value
	for _, c := range append(slices.Clone(text.Elements()), Integer(-1)) {
		if c.N >= 0 && !strings.ContainsRune(separators, rune(c.N)) {
			word = append(word, c)
		} else if word != nil {
			words, word = append(words, m.list(word)), nil
		}
	}
	return m.list(words)
}
