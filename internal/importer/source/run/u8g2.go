package run

import (
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// u8g2's own layers pass messages to callbacks that only the firmware sets. They are read as if their files were not given.

func isU8g2Layer(f *syntax.Func) bool {
	return strings.HasPrefix(f.Name, "u8x8_cad_") || strings.HasPrefix(f.Name, "u8x8_d_helper_")
}

// u8g2Reset carries out u8x8_d_helper_display_init, which pulses the reset pin for the times in the display's description. It reports whether a call was that.
func (m *machine) u8g2Reset(name string, site *syntax.Node) bool {
	const pulseWidth, afterReset = 4, 5 // fields of u8x8_display_info_t, in ms
	if name != "u8x8_d_helper_display_init" {
		return false
	}
	var description Value
	for _, f := range []*syntax.Func{m.first, m.frame.fn} {
		syntax.Walk(f.Body, func(n *syntax.Node) bool {
			if m.spend(1); n.Kind == syntax.Call && len(n.Kids) == 3 && n.Kids[0].Text == "u8x8_d_helper_display_setup_memory" {
				description = m.eval(n.Kids[2])
			}
			return true
		})
	}
	m.frame.spoiled = true
	var times [afterReset + 1]Value
	copy(times[:], description.Elements())
	for step, field := range []int{pulseWidth, pulseWidth, afterReset} {
		m.report("u8x8_gpio_SetReset", site, []Arg{{Value: truth(step != 1)}})
		m.report("delay_ms", site, []Arg{{Value: times[field]}})
	}
	return true
}

// initMessage is the constant with which a handler of messages tells the one to initialise, or nil.
func initMessage(handler *syntax.Func) (message *syntax.Node) {
	syntax.Walk(handler.Body, func(n *syntax.Node) bool {
		if TestsInit(n) {
			message = n.Kids[1]
		} else if n.Kind == syntax.Case && len(n.Kids) > 0 && slices.ContainsFunc(n.Kids[0].Names, namesInitMessage) {
			message = n.Kids[0]
		}
		return message == nil
	})
	return message
}

func namesInitMessage(name string) bool {
	return strings.HasSuffix(name, "_INIT") && strings.Contains(name, "MSG")
}
