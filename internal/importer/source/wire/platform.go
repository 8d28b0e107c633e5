package wire

import (
	"slices"
	"time"

	"github.com/lcdlab/lcdlab/internal/importer/source/run"
	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// platformCall reads the calls of some SDKs whose names and arguments mislead. It is not ok for any other.
func (c *Code) platformCall(e *run.Event) (parts []*part, ok bool) {
	names := func(name string) bool {
		return slices.ContainsFunc(e.Args, func(a run.Arg) bool { return a.Name() == name })
	}
	switch verb := method(e.Name); {
	case verb == "gpio_output_set" && len(e.Args) == 4: // ESP8266: the pins to set, then those to clear
		for i, l := range []level{high, low} {
			for _, identifier := range e.Args[i].Names() {
				if which := c.pinIn([]string{identifier}); which != 0 {
					parts = append(parts, pinPart(which, identifier, l, e.Site.Pos))
				}
			}
		}
		return c.notePins(parts...), true
	case verb == "Control" && (names("ARM_SPI_SS_ACTIVE") || names("ARM_SPI_SS_INACTIVE")): // CMSIS-Driver
		return c.notePins(pinPart(saysSelect, verb, levelOf(names("ARM_SPI_SS_INACTIVE")), e.Site.Pos)), true
	case verb == "Control" || verb == "PowerControl":
		return nil, c.cmsisDriver
	}
	return nil, false
}

// cyclesPerCount are the delays that count the processor's cycles.
var cyclesPerCount = map[string]float64{
	"__delay_cycles": 1, "_delay_cycles": 1, "__builtin_avr_delay_cycles": 1, "SysCtlDelay": 3, "ROM_SysCtlDelay": 3, "MAP_SysCtlDelay": 3,
}

// cycleWait is the length of a call such as __delay_cycles(F_CPU / 50), in which the clock cancels out.
func (c *Code) cycleWait(e *run.Event) (wait time.Duration, ok bool) {
	if cyclesPerCount[e.Name] == 0 || len(e.Args) != 1 || e.Args[0].Kind != run.Int || !slices.ContainsFunc(e.Args[0].Names(), func(s string) bool {
		return c.names.of(s).has("cpu", "clock", "mclk", "sysclk", "freq", "hz")
	}) {
		return 0, false
	}
	const slowest = 1e6
	var clock int64
	syntax.Walk(e.Args[0].Node, func(n *syntax.Node) bool {
		if clock == 0 && n.Kind == syntax.Int && n.N >= slowest {
			clock = n.N
		} else if clock == 0 && run.NamesClock(n.Text) {
			clock = run.NominalClock
		}
		return true
	})
	return time.Duration(min(float64(e.Args[0].N)*cyclesPerCount[e.Name]/float64(max(clock, 1)), 60) * float64(time.Second)), clock != 0 && e.Args[0].N >= 0
}
