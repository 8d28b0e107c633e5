package run

import (
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
	"github.com/lcdlab/lcdlab/internal/limits"
)

// An MSP430 sender fills a buffer and sleeps. An interrupt handler sends a byte each time that it runs, and wakes it at the end.

func wakes(name string) bool { return name == "__bic_SR_register_on_exit" || name == "_BIC_SR_IRQ" }

func isTransmitter(f *syntax.Func) bool {
	return len(f.Params) == 0 && syntax.Contains(f.Body, func(n *syntax.Node) bool { return n.Kind == syntax.Call && wakes(n.Kids[0].Text) }) && feedsPort(f)
}

func feedsPort(f *syntax.Func) bool {
	return syntax.Contains(f.Body, func(n *syntax.Node) bool {
		return n.Kind == syntax.Assign && strings.HasSuffix(n.Kids[0].Text, "TXBUF")
	})
}

// sleep runs the handler until it wakes the program, if a call puts the processor to sleep. It reports whether it did.
// A sender that feeds the port itself is read from the buffer that it hands over.
func (m *machine) sleep(call *syntax.Node) bool {
	name, handler := call.Kids[0].Text, m.transmitter
	if handler == nil || name != "__bis_SR_register" && name != "_BIS_SR" || len(call.Kids) != 2 || feedsPort(m.frame.fn) ||
		!slices.ContainsFunc(call.Kids[1].Names, func(s string) bool { return s == "CPUOFF" || strings.HasPrefix(s, "LPM") }) {
		return false
	}
	for range longestBuffer {
		state := m.state
		turn := m.gather(func() { m.invoke(handler, Value{}, nil, nil, call) })[0]
		for _, e := range turn.Inner {
			if wakes(e.Name) {
				return true
			}
			m.repeat(e)
		}
		if turn.Guessed || m.state == state {
			break
		}
	}
	m.emit(&Event{Kind: Unparsed, Site: call})
	return true
}

// complete runs the callback with which the STM32 HAL says that a transfer in the background has ended.
func (m *machine) complete(name string, site *syntax.Node, args []Arg) {
	callback := m.funcs["HAL_SPI_TxCpltCallback"]
	if (name == "HAL_SPI_Transmit_DMA" || name == "HAL_SPI_Transmit_IT") && len(callback) > 0 && len(args) > 0 && m.depth < limits.CallDepth/2 {
		m.invoke(callback[0], Value{}, nil, args[:1], site)
	}
}
