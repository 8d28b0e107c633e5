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
		digits, base := keyName(first), int64(10)
		if len(args) > 1 {
			base = last.N
		}
		if prefix := map[int64]string{2: "0b", 16: "0x"}[base]; prefix != "" {
			digits = strings.TrimPrefix(digits, prefix)
		}
		n, err := strconv.ParseInt(digits, int(base), 64)
		return derived(Integer(n), first, first), err == nil
	case name == "bool" && first.known():
		return derived(truth(m.isTrue(first)), first, first), true
	case name == "round" && len(args) == 2 && first.isNumber() && last.Kind == Int:
		scale := math.Pow(10, float64(last.N))
		return derived(float(math.RoundToEven(first.Number()*scale)/scale), first, first), true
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
	case name == "iter" && first.IsList():
		rest, _ := m.listBuiltin("list", args[:1])
		rest.object.iterator = true
		return rest, true
	case name == "iter":
		return first, true
	case name == "next" && first.IsList():
		if len(first.Elements()) == 0 && len(args) > 1 {
			return last, true
		}
		return m.pop(first, 0), true
	case name == "int.from_bytes" && first.IsList() && len(first.Elements()) <= 4:
		bytes := slices.Clone(first.Elements())
		if namesLittleEndian(args[1:]) {
			slices.Reverse(bytes)
		}
		return m.fold(bytes, func(sum, b Value) Value { return m.operate("|", m.operate("<<", sum, Integer(8)), b) }), len(args) < 3
	case name == "sum" && len(args) == 1 && first.IsList():
		return m.fold(first.Elements(), func(sum, v Value) Value { return m.operate("+", sum, v) }), true
	case (name == "min" || name == "max") && len(args) == 1 && len(first.Elements()) > 0:
		return m.fold(first.Elements(), func(best, v Value) Value { return m.extreme(name, []Arg{{Value: best}, {Value: v}}) }), true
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
	v, ok := m.numpy(name, args)
	if v.IsList() {
		v.object.viewed, v.object.sequence = true, anySequence
	}
	return v, ok
}

// fold combines values from the left. Of none it makes 0.
func (m *machine) fold(values []Value, combine func(a, b Value) Value) Value {
	m.spend(len(values))
	m.frame.spoiled = true
	result := Integer(0)
	for i, v := range values {
		if i > 0 {
			v = combine(result, v)
		}
		result = v
	}
	return result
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
