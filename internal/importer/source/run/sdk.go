package run

import (
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// setsSeveralPins reports GPIO.output with a list of pins as a call for each, and whether it did.
func (m *machine) setsSeveralPins(name string, site *syntax.Node, args []Arg) bool {
	if !strings.HasSuffix(name, "GPIO.output") || len(args) != 2 || args[0].Node == nil || args[0].Node.Kind != syntax.List || len(args[0].Node.Kids) != len(args[0].Elements()) {
		return false
	}
	for i, pin := range args[0].Elements() {
		level := args[1].Value
		if level.IsList() {
			level = m.through(level, Integer(int64(i)))
		}
		m.report(name, site, []Arg{{Value: pin, Node: args[0].Node.Kids[i]}, {Value: level}})
	}
	return true
}

// withinBounds cuts a buffer to the start and the end that CircuitPython lets a write have.
func (m *machine) withinBounds(args []Arg) []Arg {
	if m.frame.fn.Lang != syntax.Python {
		return args
	}
	keyword := func(name string) *syntax.Node {
		i := slices.IndexFunc(args, func(a Arg) bool {
			return a.Node != nil && a.Node.Kind == syntax.Keyed && a.Node.Text == name && !m.shapeOf(a.Node).acts
		})
		if i < 0 {
			return nil
		}
		return args[i].Node
	}
	start, end := keyword("start"), keyword("end")
	if list := slices.IndexFunc(args, Arg.IsList); list >= 0 && !args[list].IsText() && (start != nil || end != nil) {
		args[list].Value = m.slice(args[list].Value, start, end)
	}
	return args
}

// writesWide reports as plain bytes the SPI writes of Espressif's Arduino cores that repeat or widen what they are given, and whether it did.
func (m *machine) writesWide(name string, site *syntax.Node, args []Arg) bool {
	owner, verb, _ := strings.Cut(name, ".")
	var bytes []Value
	switch {
	case verb == "write32" && len(args) == 1:
		bytes = m.bytesOf(args[0].Value, 4, true)
	case verb == "writePixels" && len(args) == 2 && args[0].IsList() && args[1].Kind == Int && strings.Contains(strings.ToLower(owner), "spi"):
		for _, pixel := range m.leading(args[0].Value, Integer(args[1].N/2)).Elements() {
			bytes = append(bytes, m.bytesOf(pixel, 2, true)...)
		}
	case verb == "writePattern" && len(args) == 3 && args[0].IsList() && args[1].Kind == Int && args[2].Kind == Int:
		bytes = m.operate("*", m.leading(args[0].Value, args[1].Value), args[2].Value).Elements()
	default:
		return false
	}
	m.frame.spoiled = true
	m.report(owner+".writeBytes", site, []Arg{{Value: m.list(bytes)}})
	return true
}

// feedsPIO reports a word for an RP2040's state machine as the bits that it shifts out, and whether it did.
func (m *machine) feedsPIO(name string, site *syntax.Node, args []Arg) bool {
	const wordBits, shiftsRight, threshold = 32, 1, 3
	if name == "sm_config_set_out_shift" && len(args) > threshold && args[shiftsRight].Kind == Int && args[shiftsRight].N == 0 {
		m.pioBits, m.frame.spoiled = min(max(args[threshold].N, 0), wordBits), true
	}
	if name != "pio_sm_put" && name != "pio_sm_put_blocking" || len(args) != 3 {
		return false
	}
	word := args[2]
	switch {
	case m.pioBits != 0:
		word.Value = m.operate(">>", word.cut(wordBits, false), Integer(wordBits-m.pioBits))
	case word.Node != nil && word.Node.Text == "<<" && word.Node.Kids[1].Kind == syntax.Int:
		word.Value = m.operate(">>", word.cut(wordBits, false), Integer(word.Node.Kids[1].N))
	}
	m.report("spi_write_by_state_machine", site, []Arg{word})
	return true
}
