package run

import (
	"slices"
	"strconv"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// dictionary holds the keyword arguments among args.
func (m *machine) dictionary(args []Arg) Value {
	d := m.list(nil)
	d.object.names = []string{}
	for _, a := range args {
		if a.Node != nil && a.Node.Kind == syntax.Keyed {
			d.object.add(a.Node.Text, a.Value)
		}
	}
	return d
}

// madeDictionary is dict(), which may start from another or from pairs.
func (m *machine) madeDictionary(args []Arg) Value {
	d := m.dictionary(args)
	if len(args) == 0 || args[0].Node != nil && args[0].Node.Kind == syntax.Keyed {
		return d
	}
	from := args[0].Value
	if !from.known() {
		return doubtful(from, from)
	}
	m.allocate(int64(len(from.Elements())))
	for i, v := range from.Elements() {
		if pair := v.Elements(); from.IsList() && len(pair) == 2 {
			d.object.add(keyName(pair[0]), pair[1])
		} else if from.isDictionary() && d.object.find(from.object.names[i]) < 0 {
			d.object.add(from.object.names[i], v)
		}
	}
	return d
}

func (v Value) isDictionary() bool {
	return v.Kind == Ref && v.object.names != nil && v.object.class == "" && !v.object.open && !v.object.isScope
}

// dictionaryMethod is not ok for a method that it does not know.
func (m *machine) dictionaryMethod(d Value, name string, args []Arg) (Value, bool) {
	switch {
	case name == "items":
		return m.items(d), true
	case name == "keys":
		return m.keys(d), true
	case name == "setdefault" && len(args) == 2 && args[0].known():
		if key := keyName(args[0].Value); d.object.find(key) < 0 {
			m.store(m.field(d, key, true), args[1].Value)
		}
		return m.through(d, args[0].Value), true
	case name == "copy":
		return m.madeDictionary([]Arg{{Value: d}}), true
	case name == "update":
		more := m.madeDictionary(args)
		for i, v := range more.Elements() {
			m.store(m.field(d, more.object.names[i], true), v)
		}
		return Value{}, more.isDictionary()
	case name == "values":
		return m.list(slices.Clone(d.object.cells)), true
	case (name == "get" || name == "pop" || name == "at") && len(args) > 0 && args[0].known():
		if i := d.object.find(keyName(args[0].Value)); i >= 0 {
			v := m.load(place{d.object, i})
			if name == "pop" {
				d.object.names = slices.Delete(slices.Clone(d.object.names), i, i+1)
				m.pop(d, int64(i))
			}
			return v, true
		} else if len(args) > 1 {
			return args[1].Value, true
		}
		return m.predefined("None"), true
	}
	return Value{}, false
}

// items gives the pairs of a dictionary.
func (m *machine) items(dictionary Value) Value {
	var pairs []Value
	for i, name := range dictionary.object.names {
		key, value := m.text(&syntax.Node{Text: name}), m.load(place{dictionary.object, i})
		if n, err := strconv.ParseInt(name, 10, 64); err == nil {
			key = Integer(n)
		}
		pairs = append(pairs, m.list([]Value{stamp(key, value.At), value}))
	}
	return m.list(pairs)
}

func (m *machine) keys(dictionary Value) Value {
	pairs := m.items(dictionary)
	for i, pair := range pairs.object.cells {
		pairs.object.cells[i] = pair.object.cells[0]
	}
	return pairs
}
