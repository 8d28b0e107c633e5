package run

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// pythonBuiltin carries out the functions that only Python has under these names.
func (m *machine) pythonBuiltin(name string, args []Arg) (Value, bool) {
	if name == "dict" || strings.HasSuffix(name, "OrderedDict") {
		return m.madeDictionary(args), true
	}
	if len(args) == 0 {
		return Value{}, false
	}
	first, last := args[0].Value, args[len(args)-1].Value
	switch {
	case name == "int" && first.IsList():
		base := last.N * syntax.Truth(len(args) > 1)
		n, err := strconv.ParseInt(strings.TrimPrefix(strings.TrimPrefix(keyName(first), "0x"), "0b"), int(cmp.Or(base, 10)), 64)
		return derived(Integer(n), first, first), err == nil
	case name == "bool" && first.known():
		return derived(truth(m.isTrue(first)), first, first), true
	case name == "round" && len(args) == 1 && first.isNumber():
		return derived(Integer(int64(math.RoundToEven(first.Number()))), first, first), true
	case name == "float" && first.isNumber():
		return derived(float(first.Number()), first, first), true
	case name == "divmod":
		return m.list([]Value{m.operate("//", first, last), m.operate("%", first, last)}), true
	case name == "array" || name == "array.array":
		return m.listBuiltin("list", args[len(args)-1:])
	case strings.HasSuffix(name, ".fromhex") || strings.HasSuffix(name, "unhexlify"):
		return m.fromHex(first), true
	case name == "map" && first.Kind == Ref && first.object.fn != nil && last.IsList():
		return m.mapped(args[0], last), true
	case name == "map" && slices.Equal(args[0].Names(), []string{"chr"}):
		return last, true
	case name == "xrange":
		return m.listBuiltin("range", args)
	case name == "itertools.chain" && len(args) == 2:
		return m.operate("+", first, last), first.IsList() && last.IsList()
	case name == "iter":
		return first, true
	case strings.HasSuffix(name, "c_uint8") || strings.HasSuffix(name, "c_ubyte"):
		return first.cut(8, false), true
	case strings.HasSuffix(name, "byref") && first.Kind == Int:
		return m.list([]Value{first}), true
	case name == "zip":
		return m.zipped(args), true
	case (name == "sorted" || name == "set") && len(args) == 1:
		return m.sortedNumbers(first, name == "set")
	}
	if v, ok := m.objectBuiltin(name, args); ok {
		return v, true
	}
	return m.numpy(name, args)
}

// mapped calls a function with each of a list.
func (m *machine) mapped(function Arg, list Value) Value {
	var cells []Value
	site := &syntax.Node{Kind: syntax.Call, Pos: m.here, Kids: []*syntax.Node{cmp.Or(function.Node, &syntax.Node{})}}
	for _, v := range list.Elements() {
		cells = append(cells, m.callValue(function.Value, []Arg{{Value: v}}, site))
	}
	return m.list(cells)
}

// numpy makes the arrays of one dimension.
func (m *machine) numpy(name string, args []Arg) (Value, bool) {
	module, function, _ := strings.Cut(name, ".")
	if cmp.Or(m.Aliases[module], module) != "numpy" {
		return Value{}, false
	}
	switch first := args[0].Value; {
	case function == "array" || function == "asarray":
		return m.listBuiltin("list", args[:1])
	case function != "zeros" && function != "empty":
		return Value{}, false
	case first.Kind != Int:
		return doubtful(first, first), true
	case function == "empty":
		return m.pad(m.list(nil), first.N, func() Value { return m.unknown(name + "()") }), true
	}
	return m.listBuiltin("bytes", args[:1])
}

// stepped applies the step of a slice, if it has one.
func (m *machine) stepped(list Value, slice *syntax.Node) Value {
	if len(slice.Kids) < 4 || !list.IsList() {
		return list
	}
	step, all := m.eval(slice.Kids[3]), slices.Clone(list.Elements())
	if step.Kind != Int || step.N == 0 || step.N < 0 && slice.Kids[1] != nil {
		return Value{}
	}
	if step.N < 0 {
		slices.Reverse(all)
	}
	var cells []Value
	for part := range slices.Chunk(all, int(min(max(step.N, -step.N, 1), longestBuffer))) {
		cells = append(cells, part[0])
	}
	picked := m.list(cells)
	picked.flags = list.flags & passed
	return picked
}

func (m *machine) fromHex(text Value) Value {
	if !text.IsList() {
		return doubtful(text, text)
	}
	var cells []Value
	for pair := range slices.Chunk(slices.DeleteFunc(slices.Clone(text.Elements()), func(c Value) bool { return c.N <= ' ' }), 2) {
		n, err := strconv.ParseUint(string([]byte{byte(pair[0].N), byte(pair[len(pair)-1].N)}), 16, 8)
		if err != nil {
			return Value{}
		}
		cells = append(cells, derived(Integer(int64(n)), pair[0], pair[0]).cut(8, false))
	}
	list := m.list(cells)
	list.flags = text.flags & passed
	return list
}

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
			return m.load(place{d.object, i}), true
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

// isInstance tells numbers, text and the rest apart, which is all that drivers ask.
func isInstance(v Value, types []string) Value {
	switch {
	case !v.known():
		return doubtful(v, v)
	case v.Kind == Int:
		return truth(!v.IsNothing() && (slices.Contains(types, "int") || slices.Contains(types, "Number") || slices.Contains(types, "Integral")))
	case v.Kind == Float:
		return truth(slices.Contains(types, "float") || slices.Contains(types, "Number"))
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
	var types []string
	syntax.Walk(n.Kids[1], func(k *syntax.Node) bool {
		if typ := map[syntax.Kind]string{syntax.Name: k.Text, syntax.String: "str", syntax.Int: "int"}[k.Kind]; typ != "" && typ != "type" {
			types = append(types, typ)
		}
		return true
	})
	return m.operate("==", isInstance(m.eval(call.Kids[1]), types), truth(n.Text != "!=")), true
}
