package run

import (
	"cmp"
	"math"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// Each language has its own rules for the type of a result. C's int and long are taken to have 32 bits.

// floatTypes gives the flags of the floating types.
var floatTypes = map[string]flags{"float": floating | single, "float32": floating | single, "f32": floating | single, "double": floating, "float64": floating, "f64": floating}

func isNumeric(typ *syntax.Type) bool { return typ.Bits != 0 || floatTypes[typ.Name] != 0 }

// asFloat gives a number the floating type that some flags describe.
func (v Value) asFloat(typ flags) Value {
	if v.Kind == Ref {
		return v
	}
	v.Bits, v.flags = 0, v.flags&^(signed|single)|floating|typ&single
	if v.Kind == Float && typ&single != 0 {
		v.N = float(float64(float32(v.Number()))).N
	}
	return v
}

// like gives a value the type of a typed cell.
func (v Value) like(cell Value) Value {
	switch {
	case cell.flags&floating != 0:
		return v.asFloat(cell.flags)
	case cell.flags&boolean != 0 && v.isNumber():
		v.Kind, v.N = Int, syntax.Truth(v.Number() != 0)
	}
	return v.cut(cell.Bits, cell.flags&signed != 0)
}

func (v Value) isFloating() bool { return v.Kind == Float || v.flags&floating != 0 }

// precision is that of a result: single, if no operand has more. Go's constants take the type of the other operand.
func (m *machine) precision(a, b Value) flags {
	isDouble := func(v Value) bool {
		return v.isFloating() && v.flags&single == 0 && (m.frame.fn.Lang == syntax.C || v.flags&floating != 0)
	}
	if isDouble(a) || isDouble(b) {
		return 0
	}
	return (a.flags | b.flags) & single
}

func (m *machine) operateOnFloats(op string, a, b Value) Value {
	typ := m.precision(a, b)
	x, y := a.asFloat(typ).Number(), b.asFloat(typ).Number()
	var result float64
	switch op {
	case "+":
		result = x + y
	case "-":
		result = x - y
	case "*":
		result = x * y
	case "/":
		result = x / y
	case "//":
		return derived(Integer(int64(math.Floor(x/y))), a, b)
	case "%":
		result = x - y*math.Floor(x/y)
	case "**":
		result = math.Pow(x, y)
	case "<", "<=", ">", ">=", "==", "!=":
		n, _ := syntax.BinaryOp(op, syntax.Truth(x > y), syntax.Truth(x < y))
		return derived(Integer(n), a, b)
	default:
		return doubtful(a, b)
	}
	return derived(float(result), a, b).asFloat(typ)
}

func (m *machine) operateOnIntegers(op string, a, b Value) Value {
	lang, typ := m.frame.fn.Lang, a
	if op != "<<" && op != ">>" && (lang == syntax.C && outranks(b, a) || lang != syntax.C && a.Bits == 0) {
		typ = b
	}
	wraps := typ.Bits >= 32 && typ.flags&signed == 0
	if lang == syntax.C && wraps && typ.Bits == 32 {
		a.N, b.N = int64(uint32(a.N)), int64(uint32(b.N))
	}
	n, ok := syntax.BinaryOp(op, a.N, b.N)
	switch {
	case !ok:
		return doubtful(a, b)
	case wraps && (a.N < 0 || b.N < 0):
		n = withoutSign(op, uint64(a.N), uint64(b.N), n)
	case lang != syntax.Python:
	case (op == "//" || op == "/") && a.N%b.N != 0 && (a.N < 0) != (b.N < 0): // Python rounds down
		n--
	case op == "%" && n != 0 && (n < 0) != (b.N < 0):
		n += b.N
	}
	switch result := derived(Integer(n), a, b); {
	case lang <= syntax.Python && isTest(op):
		return result
	case (a.flags|b.flags)&floating != 0 && !isTest(op):
		return result.asFloat(m.precision(a, b))
	case lang > syntax.Python, lang == syntax.C && (wraps || typ.Bits == 64): // C makes an int of anything narrower
		return result.cut(typ.Bits, typ.flags&signed != 0)
	default:
		return result
	}
}

// withoutSign corrects the result of an operation on 64 bits, where the top one is no sign.
func withoutSign(op string, a, b uint64, signedResult int64) int64 {
	switch op {
	case ">>":
		return int64(a >> b)
	case "/":
		return int64(a / b)
	case "%":
		return int64(a % b)
	case "<", "<=", ">", ">=":
		n, _ := syntax.BinaryOp(op, int64(cmp.Compare(a, b)), 0)
		return n
	}
	return signedResult
}

// outranks reports whether C converts b to the type of a.
func outranks(a, b Value) bool {
	rank := func(v Value) int {
		if v.Bits == 0 && v.N != int64(int32(v.N)) && v.N != int64(uint32(v.N)) {
			return 2 * 64
		}
		return 2*int(v.Bits) + int(syntax.Truth(v.flags&signed == 0))
	}
	return rank(a) > rank(b)
}

func isTest(op string) bool {
	switch op {
	case "==", "!=", "<", "<=", ">", ">=", "&&", "||":
		return true
	}
	return false
}

var roundings = map[string]func(float64) float64{"round": math.Round, "lround": math.Round, "floor": math.Floor, "ceil": math.Ceil, "trunc": math.Trunc}

// mathematics carries out a conversion to a floating type, or a function of the maths library. It is not ok for any other.
func (m *machine) mathematics(name string, args []Arg) (Value, bool) {
	first, last := args[0].Value, args[len(args)-1].Value
	if !first.isNumber() || !last.isNumber() {
		return Value{}, false
	}
	if typ := floatTypes[name]; typ != 0 && m.frame.fn.Lang != syntax.Python {
		return first.asFloat(typ), true
	}
	if function, ok := strings.CutPrefix(name, "math."); ok {
		name = strings.ToLower(function)
	}
	switch name = strings.TrimSuffix(name, "f"); {
	case roundings[name] != nil && len(args) == 1:
		whole := derived(Integer(int64(roundings[name](first.Number()))), first, first)
		if name == "lround" || m.frame.fn.Lang == syntax.Python {
			return whole, true
		}
		return whole.asFloat(first.flags), true
	case name == "abs", name == "fabs":
		if first.Number() < 0 {
			first = m.operate("-", Integer(0), first)
		}
		return first, true
	case name == "sqrt":
		return m.operate("**", first, float(0.5)), true
	case name == "pow" && len(args) == 2:
		if m.frame.fn.Lang != syntax.Python {
			first = first.asFloat(0)
		}
		return m.operate("**", first, last), true
	}
	return Value{}, false
}
