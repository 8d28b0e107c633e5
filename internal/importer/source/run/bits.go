package run

import (
	"strconv"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// Each compiler and SDK has its own way to get at the bytes and the bits of a number.

// arithmetic carries out the macros and functions that make a number of numbers. It is not ok for any other.
func (m *machine) arithmetic(name string, args []Arg) (Value, bool) {
	first, last, one := args[0].Value, args[len(args)-1].Value, Integer(1)
	lowBits := func(count Value) Value { return m.operate("-", m.operate("<<", one, count), one) }
	switch name {
	case "_BV", "BIT", "bit", "BV":
		return m.operate("<<", one, first), true
	case "highByte", "HIBYTE", "HIGH_BYTE", "Hi", "HI8", "MSB", "MSB_16":
		return m.byteOf(first, one), len(args) == 1
	case "lowByte", "LOBYTE", "LOW_BYTE", "Lo", "LO8", "LSB", "LSB_16":
		return first.cut(8, false), len(args) == 1
	case "make8":
		return m.byteOf(first, last), true
	case "make16", "word":
		return m.operate("|", m.operate("<<", first, Integer(8)), last), len(args) == 2
	case "__builtin_bswap16", "__REV16", "htons", "cpu_to_be16", "sys_cpu_to_be16":
		return m.operate("|", m.operate("<<", m.byteOf(first, Integer(0)), Integer(8)), m.byteOf(first, one)).cut(16, false), true
	case "SPI_SWAP_DATA_TX":
		if last.N == 16 {
			return m.arithmetic("htons", args[:1])
		}
	case "DIV_ROUND_CLOSEST":
		return m.operate("/", m.operate("+", first, m.operate("/", last, Integer(2))), last), true
	case "BIT_MASK":
		return lowBits(first), true
	case "GENMASK":
		return m.operate("^", lowBits(m.operate("+", first, one)), lowBits(last)), true
	case "FIELD_GET":
		return m.operate("/", m.operate("&", last, first), m.lowestBit(first)), true
	case "FIELD_PREP":
		return m.operate("&", m.operate("*", last, m.lowestBit(first)), first), true
	case "__builtin_avr_swap", "__swap_nibbles":
		return m.operate("|", m.operate("<<", first, Integer(4)), m.operate(">>", first.cut(8, false), Integer(4))).cut(8, false), true
	case "_min", "_max", "fmin", "fmax", "fminf", "fmaxf":
		return m.extreme(strings.Trim(name, "_f"), args), len(args) == 2
	case "DIV_ROUND_UP", "CEIL_DIV":
		return m.operate("/", m.operate("+", first, m.operate("-", last, one)), last), true
	case "rounddown", "round_down", "ALIGN_DOWN":
		return m.operate("-", first, m.operate("%", first, last)), len(args) == 2
	case "roundup", "round_up", "ALIGN":
		times, _ := m.arithmetic("DIV_ROUND_UP", args)
		return m.operate("*", times, last), len(args) == 2
	case "bitRead", "bit_test":
		return m.operate("&", m.operate(">>", first, last), one), true
	case "rotate_left", "shift_left":
		return m.shiftedOut(name, args)
	case "min", "max", "MIN", "MAX", "Min", "Max", "constrain", "clamp", "CLAMP", "clamp_val":
		return m.extreme(strings.ToLower(name), args), len(args) > 1
	case "map": // Arduino's
		if len(args) == 5 && m.frame.fn.Lang == syntax.C {
			scaled := m.operate("*", m.operate("-", first, args[1].Value), m.operate("-", last, args[3].Value))
			return m.operate("+", m.operate("/", scaled, m.operate("-", args[2].Value, args[1].Value)), args[3].Value), true
		}
	}
	return m.mathematics(name, args)
}

func (m *machine) byteOf(v, index Value) Value {
	return m.operate(">>", v, m.operate("*", index, Integer(8))).cut(8, false)
}

func (m *machine) lowestBit(mask Value) Value {
	return m.operate("&", mask, m.operate("-", Integer(0), mask))
}

func (m *machine) extreme(name string, args []Arg) Value {
	result := args[0].Value
	for i, a := range args[1:] {
		switch {
		case !result.isNumber() || !a.isNumber():
			return doubtful(result, a.Value)
		case (a.Number() > result.Number()) == (name == "max" || name != "min" && i == 0):
			result = a.Value
		}
	}
	return result
}

// partOfNumber reads a member of a plain number: a bit, as in b.F7, or a field of Microchip's WORD_VAL.
func (m *machine) partOfNumber(number Value, member string) (Value, bool) {
	if number.Kind != Int || number.IsNothing() || m.frame.fn.Lang != syntax.C {
		return Value{}, false
	}
	switch member {
	case "v":
		bytes := m.list(m.bytesOf(number, 4, false))
		bytes.flags = number.flags & passed
		return bytes, true
	case "byte", "Val":
		return number, true
	case "HB", "LB":
		return m.byteOf(number, truth(member == "HB")), true
	}
	bit, ok := bitNamed(member)
	return m.operate("&", m.operate(">>", number, bit), Integer(1)), ok
}

func bitNamed(member string) (Value, bool) {
	n, err := strconv.ParseUint(strings.TrimLeft(member, "BF"), 10, 5)
	return Integer(int64(n)), err == nil
}

// setBit changes a bit of a variable. It reports false for hardware, and for anything that is not known.
func (m *machine) setBit(variable *syntax.Node, bit, level Value) bool {
	if variable == nil || variable.Kind != syntax.Name {
		return false
	}
	p := m.variable(variable.Text)
	if !p.exists() || p.object.cells[p.at].Kind != Int || p.object.cells[p.at].flags&(port|typed) != typed {
		return false
	}
	mask, old := m.operate("<<", Integer(1), bit), m.load(p)
	cleared := m.operate("^", m.operate("|", old, mask), mask)
	m.store(p, m.operate("|", cleared, m.operate("*", mask, m.operate("!=", level, Integer(0)))))
	return true
}

// changesBit carries out a call such as bitSet(v, 3), and reports whether it did.
func (m *machine) changesBit(name string, args []Arg) bool {
	switch {
	case len(args) == 3 && name == "bitWrite":
		return m.setBit(args[0].Node, args[1].Value, args[2].Value)
	case len(args) != 2:
	case name == "bitSet", name == "bit_set", name == "sbi":
		return m.setBit(args[0].Node, args[1].Value, Integer(1))
	case name == "bitClear", name == "bit_clear", name == "cbi":
		return m.setBit(args[0].Node, args[1].Value, Integer(0))
	}
	return false
}

// shiftedOut carries out CCS's shifts of one byte, and gives the bit that left it.
func (m *machine) shiftedOut(name string, args []Arg) (Value, bool) {
	if len(args) < 2 || !args[0].IsList() || args[1].Kind != Int || args[1].N != 1 {
		return Value{}, false
	}
	old := m.through(args[0].Value, Integer(0))
	out, in := m.operate("&", m.operate(">>", old, Integer(7)), Integer(1)), args[len(args)-1].Value
	if name == "rotate_left" {
		in = out
	}
	m.copyInto(args[0].Value, []Value{m.operate("|", m.operate("<<", old, Integer(1)), in).cut(8, false)})
	return out, true
}
