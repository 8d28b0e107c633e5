package run

import (
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// channel is what a DMA channel has been told so far.
type channel struct{ buffer, length Value }

// feedsDMA follows the calls that give a DMA channel its bytes and start it. It reports whether a call was one of those.
func (m *machine) feedsDMA(name string, site *syntax.Node, args []Arg) bool {
	name = strings.ReplaceAll(strings.ToLower(name), "_", "")
	if !strings.Contains(name, "dma") || len(args) < 2 {
		return false
	}
	buffer := slices.IndexFunc(args, func(a Arg) bool { return a.IsList() && !containsAny(strings.ToLower(a.Name()), "rx", "adc") })
	switch {
	case containsAny(name, "memoryaddress", "configaddresses") && buffer >= 0:
		m.dma.buffer = args[buffer].Value
	case containsAny(name, "setdatalength", "setnumberofdata"):
		m.dma.length = args[len(args)-1].Value
	case containsAny(name, "enablechannel", "enablestream") && m.dma.buffer.IsList() && m.dma.length.Kind == Int:
		m.report("spi_write_by_dma", site, []Arg{{Value: m.dma.buffer}, {Value: m.dma.length}})
		m.dma.length = Value{}
	default:
		return false
	}
	m.frame.spoiled = true
	return true
}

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
	keyword := func(name string) *syntax.Node {
		i := slices.IndexFunc(args, func(a Arg) bool {
			return a.Node != nil && a.Node.Kind == syntax.Keyed && a.Node.Text == name && !m.shapeOf(a.Node).acts
		})
		if i < 0 {
			return nil
		}
		return args[i].Node
	}
	if list := slices.IndexFunc(args, Arg.IsList); m.frame.fn.Lang == syntax.Python && list >= 0 && !args[list].IsText() && (keyword("start") != nil || keyword("end") != nil) {
		args[list].Value = m.slice(args[list].Value, keyword("start"), keyword("end"))
	}
	return args
}
