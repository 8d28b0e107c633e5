package source

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/importer/source/run"
	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// The host's SPI port is set up by calls that are left out. Two of its settings garble every byte, so they get a note.

// wrongSPISetting names a setting of the host's port, in the code that ran, that the chip cannot follow. It is empty if there is none.
func (a *attempt) wrongSPISetting(port bus.Port) (note string) {
	if !strings.HasPrefix(port.Name, "spi") {
		return ""
	}
	var look func(n *syntax.Node) bool
	look = func(n *syntax.Node) bool {
		switch n.Kind {
		case syntax.If, syntax.Assign: // not what is tested, or stored to
			for _, kid := range n.Kids[1:] {
				syntax.Walk(kid, look)
			}
			return false
		case syntax.Name, syntax.Member:
			if cause := spiMistake(n, port); cause != "" && note == "" {
				note = fmt.Sprintf("Line %d asks for %s, but the chip takes %s. If that port is the display's, it gets other bytes than these.", n.Pos.Line(), n.Text, cause)
			}
		}
		return n.Text != "~" && n.Text != "==" && n.Kind != syntax.Case
	}
	for _, g := range a.program.Globals {
		if a.used[run.Entry{Table: g}] {
			syntax.Walk(g, look)
		}
	}
	for _, f := range append(slices.Clone(a.program.Funcs), a.program.Top) {
		if a.used[run.Entry{Func: f}] || a.start.Func == f {
			syntax.Walk(f.Body, look)
		}
	}
	return note
}

func spiMistake(name *syntax.Node, port bus.Port) string {
	switch folded := separators.Replace(strings.ToLower(name.Text)); {
	case strings.HasSuffix(folded, "lsbfirst"), strings.HasSuffix(folded, "firstbitlsb"), folded == "lsb" && name.Kind == syntax.Member && name.Kids[0].Text == "SPI":
		return "the highest bit first"
	case (folded == "spimode1" || folded == "spimode2") && port.SPIMode%3 == 0:
		return "each bit as the clock rises, in mode 0 or 3"
	}
	return ""
}
