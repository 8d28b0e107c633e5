package run

import (
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// DMAWrite names the call that stands for what a DMA channel sends.
const DMAWrite = "spi_write_by_dma"

// channel is what a DMA channel has been told so far.
type channel struct{ buffer, length Value }

func folded(name string) string { return strings.ReplaceAll(strings.ToLower(name), "_", "") }

// feedsDMA follows the calls that give a DMA channel its bytes and start it. It reports whether a call was one of those.
func (m *machine) feedsDMA(name string, site *syntax.Node, args []Arg) bool {
	if name = folded(name); !strings.Contains(name, "dma") || len(args) == 0 {
		return false
	}
	last, buffer := args[len(args)-1], slices.IndexFunc(args, Arg.IsList)
	switch {
	case containsAny(name, "memoryaddress", "configaddresses") && buffer >= 0:
		m.tellDMA("memoryaddr", args[buffer].Value)
	case containsAny(name, "setdatalength", "setnumberofdata", "setcurrdatacounter", "transfernumberconfig"):
		m.tellDMA("number", last.Value)
	case containsAny(name, "enablechannel", "enablestream", "channelenable"), name == "dmacmd" && last.N != 0:
		return m.startDMA(site)
	case strings.HasSuffix(name, "init") && last.Kind == Ref && len(last.object.names) < mostAccesses:
		for i, field := range last.object.names {
			m.tellDMA(folded(field), last.object.cells[i])
		}
		if slices.ContainsFunc(last.object.cells[:len(last.object.names)], func(v Value) bool { return containsAny(v.Name(), "UART", "USART", "ADC", "DAC", "TIM", "I2S") }) {
			m.dma = channel{}
		}
		return false
	default:
		return false
	}
	return true
}

// storesToDMA does the same for a channel's registers.
func (m *machine) storesToDMA(store *syntax.Node, value Value) {
	target := store.Kids[0]
	if target.Kind != syntax.Member || !strings.HasPrefix(target.Kids[0].Text, "DMA") && !slices.Contains([]string{"CMAR", "M0AR", "CNDTR", "NDTR"}, target.Text) {
		return
	}
	if store.Text == "=" {
		m.tellDMA(folded(target.Text), value)
	} else if store.Text == "|=" && slices.ContainsFunc(store.Kids[1].Names, func(bit string) bool { return strings.HasSuffix(bit, "_EN") }) {
		m.startDMA(&syntax.Node{Kind: syntax.Call, Pos: store.Pos, Kids: store.Kids[:1]})
	}
}

func (m *machine) tellDMA(setting string, v Value) {
	switch m.frame.spoiled = true; {
	case setting == "cmar" || setting == "m0ar" || strings.Contains(setting, "memory") && strings.Contains(setting, "addr"):
		if m.dma.buffer = v; containsAny(strings.ToLower(v.Name()), "rx", "adc", "uart") {
			m.dma.buffer = Value{}
		}
	case setting == "number" || strings.HasSuffix(setting, "ndtr") || strings.HasSuffix(setting, "buffersize"):
		m.dma.length = v
	}
}

func (m *machine) startDMA(site *syntax.Node) bool {
	if m.frame.spoiled = true; !m.dma.buffer.IsList() || m.dma.length.Kind != Int {
		return false
	}
	bytes := m.flat(m.dma.buffer)
	if len(bytes.Elements()) == 1 { // the address stands still
		bytes = m.operate("*", m.list(slices.Clone(bytes.Elements())), m.dma.length)
	}
	m.report(DMAWrite, site, []Arg{{Value: bytes}, {Value: m.dma.length}})
	m.dma.length = Value{}
	return true
}
