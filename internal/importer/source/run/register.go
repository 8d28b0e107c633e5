package run

import (
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

func isAVRPort(n *syntax.Node) bool {
	return n.Kind == syntax.Name && (strings.HasPrefix(n.Text, "PORT") || strings.HasPrefix(n.Text, "DDR"))
}

// narrowWriters are the calls that store a byte or a word, with the place of the address among their two arguments.
var narrowWriters = map[string]int{
	"writeb": 2, "writew": 2, "__raw_writeb": 2, "__raw_writew": 2, "iowrite8": 2, "iowrite16": 2, "putreg8": 2, "putreg16": 2,
	"Xil_Out8": 1, "Xil_Out16": 1, "IOWR_ALTERA_AVALON_PIO_DATA": 1,
}

// storeIn gives the assignment that a call stands for: *a = v for writew(v, a), or REG |= mask for write(REG, read(REG) | mask).
// It is nil for any other call.
func (m *machine) storeIn(call *syntax.Node) *syntax.Node {
	if at := narrowWriters[call.Kids[0].Text]; at != 0 && len(call.Kids) == 3 && m.funcs[call.Kids[0].Text] == nil && m.masked[call] == nil {
		address := call.Kids[at]
		target := &syntax.Node{Kind: syntax.Unary, Pos: call.Pos, Text: "*", Kids: []*syntax.Node{address}, Names: address.Names}
		m.masked[call] = &syntax.Node{Kind: syntax.Assign, Pos: call.Pos, Text: "=", Kids: []*syntax.Node{target, call.Kids[3-at]}}
	}
	if call.Kids[0].Text == "outb" && len(call.Kids) == 3 && isAVRPort(call.Kids[1]) && m.funcs["outb"] == nil && m.masked[call] == nil {
		m.masked[call] = &syntax.Node{Kind: syntax.Assign, Pos: call.Pos, Text: "=", Kids: call.Kids[1:]}
	}
	if store := m.masked[call]; store != nil {
		return store
	}
	if len(call.Kids) != 3 || call.Kids[0].Kind != syntax.Name || m.funcs[call.Kids[0].Text] != nil ||
		call.Kids[2].Kind != syntax.Binary || call.Kids[2].Text != "|" && call.Kids[2].Text != "&" {
		return nil
	}
	register, value := call.Kids[1], call.Kids[2]
	read, mask := value.Kids[0], *value.Kids[1]
	if register.Kind != syntax.Name || m.variable(register.Text).exists() || read.Kind != syntax.Call || len(read.Kids) != 2 || read.Kids[1].Text != register.Text ||
		!containsAny(strings.ToLower(register.Text), "gpio", "port") {
		return nil
	}
	mask.Names = slices.DeleteFunc(slices.Clone(value.Names), func(name string) bool { return name == register.Text || name == read.Kids[0].Text })
	m.masked[call] = &syntax.Node{Kind: syntax.Assign, Pos: call.Pos, Text: value.Text + "=", Kids: []*syntax.Node{register, &mask}}
	return m.masked[call]
}
