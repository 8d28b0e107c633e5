package run

import (
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// passesThrough are the methods that leave their receiver as good as unchanged.
var passesThrough = map[string]bool{
	"iter": true, "into_iter": true, "copied": true, "cloned": true, "unwrap": true, "ok": true, "map_err": true,
	"into": true, "as_slice": true, "as_ref": true, "expect": true, "tolist": true, "tobytes": true, "data_as": true,
	"as_number": true, "as_int": true, "as_bool": true,
}

// builtin carries out the library functions that work on values. It is not ok for any other.
func (m *machine) builtin(name string, args []Arg) (Value, bool) {
	name = strings.TrimPrefix(strings.TrimPrefix(name, "std."), "micropython.")
	if m.frame.fn.Lang == syntax.Python {
		if v, ok := m.pythonBuiltin(name, args); ok {
			return v, true
		}
	}
	if len(args) == 0 {
		if name == "osKernelGetTickFreq" {
			return m.predefined("HZ"), true
		}
		if name == "bytearray" || name == "list" || name == "bytes" {
			return m.listBuiltin(name, []Arg{{Value: m.list(nil)}})
		}
		return clockRate, strings.HasSuffix(name, "SysCtlClockGet")
	}
	first := args[0].Value
	if bits, isSigned := syntax.IntegerType(name); bits != 0 && len(args) == 1 && !strings.EqualFold(name, "bit") && name != "word" {
		return element(first, &syntax.Type{Name: name, Bits: bits, Signed: isSigned}), true
	}
	if v, ok := m.allocation(name, args); ok {
		return v, true
	}
	if strings.HasPrefix(name, "pgm_read") || strings.HasSuffix(name, "pgm_read") || strings.HasPrefix(name, "progmem_read") ||
		strings.HasPrefix(name, "eeprom_read_") && len(args) == 1 && m.isInitialised(args[0].Node) {
		return m.through(first, Integer(0)), true
	}
	if name == "eeprom_read_block" && len(args) == 3 && m.isInitialised(args[1].Node) {
		name = "memcpy"
	}
	if unit := unitTaken(name[strings.LastIndexByte(name, '.')+1:]); unit != 0 && first.isNumber() {
		return Value{head: head{Kind: Int, At: first.At}, N: int64(first.Number() * unit), object: m.label(Nanoseconds)}, true
	}
	if v, ok := m.algorithm(name, args); ok {
		return v, true
	}
	switch name {
	case "Duration", "time.Duration":
		first.Bits = 0
		return first, true
	case "flag.Int", "flag.Uint", "flag.Bool":
		m.noteDefault(m.here)
		return m.list([]Value{args[min(1, len(args)-1)].Value}), true
	case "new":
		if m.frame.fn.Lang == syntax.Go && first.Kind == Ref && first.object.isClass {
			return m.instance(first.object.class, true).pointedAt(), true
		}
	case "any":
		return first, m.frame.fn.Lang == syntax.Go
	case "clear":
		if m.frame.fn.Lang == syntax.Go && first.IsList() {
			m.wipe(first, 0)
			return Value{}, true
		}
	case "memoryview":
		if first.IsList() {
			first.object.viewed = true
		}
		return first, true
	case "const", "Ok", "Some", "likely", "unlikely", "F", "PSTR", "move", "cpu_to_le16", "sys_cpu_to_le16", "htole16":
		return first, true
	case "binary.BigEndian.PutUint16", "binary.LittleEndian.PutUint16":
		return Integer(int64(m.copyInto(first, m.bytesOf(args[len(args)-1].Value, 2, strings.Contains(name, "Big"))))), true
	case "put_unaligned_be16", "sys_put_be16", "put_unaligned_le16", "sys_put_le16":
		return Integer(int64(m.copyInto(args[len(args)-1].Value, m.bytesOf(first, 2, strings.HasSuffix(name, "be16"))))), true
	case "swap", "_swap_int16_t", "SWAP":
		if len(args) == 1 && first.Kind == Int && args[0].Node != nil { // CCS swaps the nibbles of a variable
			swapped, _ := m.arithmetic("__builtin_avr_swap", args)
			m.assign(args[0].Node, swapped, false)
			return swapped, true
		}
		if len(args) == 3 { // UTFT's takes the type first
			args, first = args[1:], args[1].Value
		}
		if len(args) != 2 || args[0].Node == nil || args[1].Node == nil {
			return Value{}, false
		}
		m.assign(args[0].Node, args[1].Value, false)
		m.assign(args[1].Node, first, false)
		return Value{}, true
	case "strcmp":
		a, known := characters(first)
		b, both := characters(args[len(args)-1].Value)
		return Integer(int64(strings.Compare(a, b))), known && both
	case "memcmp":
		return m.compare(first, args[min(1, len(args)-1)].Value, args[len(args)-1].Value), true
	case "sprintf", "snprintf", "sprintf_P", "snprintf_P":
		if format := 1 + strings.Count(name, "sn"); first.IsList() && len(args) > format {
			m.print(name, first, args[format:])
			return m.unknown(name + "()"), true
		}
	case "SysCtlClockFreqSet", "MAP_SysCtlClockFreqSet":
		return clockRate, true
	case "bytes.Repeat", "slices.Repeat":
		return m.operate("*", first, args[len(args)-1].Value), true
	case "getopt", "getopt_long": // no options are given
		return Integer(-1), true
	case "xSemaphoreTake", "xSemaphoreTakeRecursive":
		return Integer(1), true
	case "struct.pack_into", "ustruct.pack_into", "pack_into":
		if len(args) > 3 && args[2].Kind == Int {
			return Integer(int64(m.copyInto(m.operate("+", args[1].Value, args[2].Value), m.pack(first, args[3:]).Elements()))), true
		}
	case "make_pair":
		return m.list([]Value{first, args[len(args)-1].Value}), true
	case "vector":
		if len(args) == 2 && first.IsList() {
			return m.between(first, args[1].Value), true
		}
		return m.operate("*", m.list([]Value{append(args, Arg{Value: Integer(0)})[1].Value}), first), first.Kind == Int
	case "bzero", "memclr", "memzero", "ZeroMemory":
		m.fill(true, []Arg{args[0], {Value: Integer(0)}, args[len(args)-1]})
		return Value{}, true
	case "va_start", "va_end":
		return Value{}, true
	case "va_arg":
		var v Value
		if len(m.frame.extra) > 0 {
			v, m.frame.extra = m.frame.extra[0], m.frame.extra[1:]
		}
		return v, true
	case "ord":
		return m.through(first, Integer(0)), true
	case "chr":
		return m.list([]Value{first}), true
	}
	if v, ok := m.arithmetic(name, args); ok || m.changesBit(name, args) {
		return v, true
	}
	return m.listBuiltin(name, args)
}

var listBuiltins = strings.Fields(`len ARRAY_SIZE nitems size strlen strlen_P range bytes bytearray list tuple make
	enumerate zip reversed append copy memcpy memcpy_P memmove memset struct.pack ustruct.pack pack isinstance`)

func (m *machine) listBuiltin(name string, args []Arg) (Value, bool) {
	if len(args) == 3 {
		if own := folded(name); strings.HasSuffix(own, "memset") || strings.HasSuffix(own, "memcpy") { // as in rt_memset or MemSet
			name = own[len(own)-len("memset"):]
		}
	}
	if strings.HasPrefix(name, "mem") && slices.Contains(listBuiltins, name) {
		m.fill(name == "memset", args)
		return args[0].Value, true
	}
	if len(args) == 1 && args[0].IsList() && countsElements(name) {
		name = "len"
	}
	if !slices.Contains(listBuiltins, name) {
		return Value{}, false
	}
	first, last := args[0].Value, args[len(args)-1].Value
	if !first.known() || !last.known() && (name == "range" || name == "zip") {
		return doubtful(first, last), true
	}
	items := first.Elements()
	m.frame.spoiled = m.frame.spoiled || first.Kind == Ref && first.object.serial < m.frame.born
	switch name {
	case "range":
		return m.pythonRange(args), true
	case "bytes", "bytearray", "list", "tuple":
		copied := m.list(slices.Clone(items))
		if first.Kind == Int {
			m.pad(copied, first.N, func() Value { return Integer(0) })
			first.flags = 0
		}
		copied.flags, copied.object.sequence = first.flags&passed, sequenceNamed(name)
		return copied, true
	case "make":
		if len(args) < 2 || !first.IsList() || args[1].Kind != Int {
			return Value{}, true
		}
		return m.pad(first, args[1].N, func() Value { return cell(Integer(0), &syntax.Type{Bits: elementBits(args[0])}) }), true
	case "enumerate":
		from := last.N * syntax.Truth(len(args) > 1)
		return m.zip(m.span(from, from+int64(len(items)), 1), first), true
	case "zip":
		return m.zip(first, last), true
	case "reversed":
		reversed := m.list(slices.Clone(items))
		slices.Reverse(reversed.object.cells)
		return reversed, true
	case "append":
		return m.appended(first, args[1:]), true
	case "copy":
		return Integer(int64(m.copyInto(first, last.Elements()))), true
	case "struct.pack", "ustruct.pack", "pack":
		return m.pack(first, args[1:]), true
	case "isinstance":
		return m.isInstance(first, typesIn(args[len(args)-1].Node)), true
	}
	if strings.HasPrefix(name, "strlen") {
		if text, ok := characters(first); ok {
			return Integer(int64(len(text))), true
		}
	}
	return Integer(int64(len(items))), true
}

// countsElements reports whether a macro from a missing header is named like ARRAY_SIZE.
func countsElements(name string) bool {
	lower := strings.ToLower(name)
	return (strings.ToUpper(name) == name || strings.Contains(lower, "array") || strings.HasSuffix(lower, "of")) &&
		containsAny(lower, "size", "len", "dim", "count", "elem", "items", "num") && !containsAny(lower, "send", "write")
}

func elementBits(a Arg) uint8 {
	if a.Node == nil || a.Node.Type == nil {
		return 0
	}
	return a.Node.Type.Bits
}

func (m *machine) pythonRange(args []Arg) Value {
	for i, a := range args { // Python 2 divides whole numbers
		if a.Kind == Float {
			args[i].Value = a.cut(32, true)
		}
	}
	switch len(args) {
	case 1:
		return m.span(0, args[0].N, 1)
	case 2:
		return m.span(args[0].N, args[1].N, 1)
	}
	if args[1].Kind != Int {
		return args[1].Value
	}
	return m.span(args[0].N, args[1].N, args[2].N)
}

func (m *machine) span(from, to, step int64) Value {
	var length int64
	if step > 0 {
		length = (to - from + step - 1) / step
	} else if step < 0 {
		length = (to - from + step + 1) / step
	}
	next := from - step
	return m.pad(m.list(nil), length, func() Value { next += step; return Integer(next) })
}

func (m *machine) zip(a, b Value) Value {
	var pairs []Value
	for i, second := range b.Elements()[:min(len(a.Elements()), len(b.Elements()))] {
		pairs = append(pairs, m.list([]Value{a.Elements()[i], second}))
	}
	zipped := m.list(pairs)
	zipped.flags = (a.flags | b.flags) & passed
	return zipped
}

// appended is Go's append. The new list takes over the old one's spare room, as in Go.
func (m *machine) appended(list Value, args []Arg) Value {
	var cells []Value
	if list.IsList() {
		if cells = list.Elements(); list.object.shared || list.object.whole != nil {
			m.allocate(int64(len(cells)))
			cells = slices.Clone(cells)
		}
	}
	for _, a := range args {
		more := []Value{a.Value}
		if a.Node != nil && a.Node.Kind == syntax.Spread && (a.IsList() || a.IsNothing()) {
			more = a.Elements()
		}
		m.allocate(int64(len(more)) + 1)
		cells = append(cells, more...)
	}
	return ref(m.newObject(cells))
}

func (m *machine) pack(layout Value, args []Arg) Value {
	var cells []Value
	format, ok := characters(layout)
	if !ok || len(layout.Elements()) > mostArguments {
		return doubtful(layout, layout)
	}
	big, aligned, times := strings.ContainsAny(format, ">!"), !strings.ContainsAny(format, "<>!="), 0
	for _, code := range format {
		if code >= '0' && code <= '9' {
			times = min(times*10+int(code-'0'), mostArguments)
			continue
		}
		size := map[rune]int64{'b': 1, 'h': 2, 'i': 4, 'l': 4}[code|0x20]
		for times = max(times, 1); times > 0; times-- {
			for aligned && size > 0 && int64(len(cells))%size != 0 {
				cells = append(cells, Integer(0))
			}
			if code == 'x' {
				cells = append(cells, Integer(0))
			} else if size > 0 && len(args) > 0 {
				cells, args = append(cells, m.bytesOf(args[0].Value, size, big)...), args[1:]
			}
		}
	}
	return m.list(cells)
}

func (m *machine) bytesOf(v Value, size int64, big bool) (bytes []Value) {
	v.Bits = 0
	for i := range min(size, 8) {
		bytes = append(bytes, m.operate(">>", v, Integer(8*i)).cut(8, false))
	}
	if big {
		slices.Reverse(bytes)
	}
	return bytes
}
