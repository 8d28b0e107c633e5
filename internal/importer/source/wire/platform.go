package wire

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/lcdlab/lcdlab/internal/importer/source/run"
	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
	"github.com/lcdlab/lcdlab/internal/limits"
)

// platformCall reads the calls of some SDKs whose names and arguments mislead. It is not ok for any other.
func (c *Code) platformCall(e *run.Event) (parts []*part, ok bool) {
	names := func(name string) bool {
		return slices.ContainsFunc(e.Args, func(a run.Arg) bool { return a.Name() == name })
	}
	switch verb := method(e.Name); {
	case verb == "gpio_output_set" && len(e.Args) == 4, verb == "vAHI_DioSetOutput" && len(e.Args) == 2: // ESP8266 and Jennic: the pins to set, then those to clear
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
	case verb == "mipi_dbi_poweron_reset" || verb == "mipi_dbi_poweron_conditional_reset":
		return powerOnReset(e), true
	case verb == "esp_lcd_panel_io_rx_param" && len(e.Args) == 4 && e.Args[1].Kind == run.Int:
		return asking(e, e.Args[1].Value), true
	case e.Name == "pause" && len(e.Args) == 0 && c.program.Top.Lang == syntax.C && e.Caller != nil && e.Caller.Name == "main": // POSIX: until a signal
		return nil, true
	case strings.HasPrefix(e.Name, "Image.new"), strings.HasPrefix(e.Name, "ImageDraw.Draw"), strings.HasPrefix(e.Name, "ImageFont."): // Pillow makes an object
		return nil, true
	case verb == "output_float" && len(e.Args) == 1 && c.pinIn(e.Args[0].Names()) == saysReset: // CCS: left to its pull-up
		return c.notePins(pinPart(saysReset, "", unsure, e.Site.Pos)), true
	case verb == "output_drive" || verb == "output_float": // CCS: a pin's direction
		return nil, true
	case verb == "Control" || verb == "PowerControl":
		return nil, slices.ContainsFunc(e.Args, func(a run.Arg) bool { return len(a.Names()) > 0 && strings.HasPrefix(a.Names()[0], "ARM_") })
	}
	return nil, false
}

// powerOnReset is what Linux's drm_mipi_dbi.c does for a panel whose reset pin is wired.
func powerOnReset(e *run.Event) []*part {
	const softReset = 0x01
	at := e.Site.Pos
	return append(pulse(e),
		&part{kind: pause, event: e, at: at, wait: 120 * time.Millisecond},
		&part{kind: word, event: e, at: at, value: run.Integer(softReset), hint: command},
		&part{kind: pause, event: e, at: at, wait: 5 * time.Millisecond})
}

// cyclesPerCount are the delays that count the processor's cycles.
var cyclesPerCount = map[string]float64{
	"__delay32": 1, "__delay_cycles": 1, "_delay_cycles": 1, "__builtin_avr_delay_cycles": 1, "SysCtlDelay": 3, "ROM_SysCtlDelay": 3, "MAP_SysCtlDelay": 3,
}

// cycleWait is the length of a call such as __delay_cycles(F_CPU / 50), in which the clock cancels out.
func (c *Code) cycleWait(e *run.Event) (wait time.Duration, ok bool) {
	if cyclesPerCount[e.Name] == 0 || len(e.Args) != 1 || e.Args[0].Kind != run.Int || e.Args[0].N < 0 {
		return 0, false
	}
	const slowest = 1e6
	count := e.Args[0]
	clock := run.NominalClock * syntax.Truth(count.Clocked())
	if slices.ContainsFunc(count.Names(), func(s string) bool {
		return c.names.of(s).has("cpu", "clock", "mclk", "sysclk", "freq", "hz", "fcy", "clk")
	}) {
		syntax.Walk(count.Node, func(n *syntax.Node) bool {
			if clock == 0 && n.Kind == syntax.Int && n.N >= slowest {
				clock = n.N
			}
			return true
		})
	}
	if clock == 0 && e.Name == "__delay_cycles" {
		clock = c.calibratedClock()
	}
	seconds := float64(count.N) * cyclesPerCount[e.Name] / float64(max(clock, 1))
	return time.Duration(min(seconds, limits.WaitSeconds) * float64(time.Second)).Round(time.Microsecond), clock != 0
}

// calibratedClock is the clock that an MSP430 is set to, where the files name only one. It is 0 otherwise.
func (c *Code) calibratedClock() (hz int64) {
	if c.clock == nil {
		c.clock = new(int64)
		set := slices.DeleteFunc([]int{1, 8, 12, 16}, func(mhz int) bool { return !c.program.Mentions("CALDCO_" + strconv.Itoa(mhz) + "MHZ") })
		if len(set) == 1 && !c.program.Mentions("DIVM_") {
			*c.clock = int64(set[0]) * 1e6
		}
	}
	return *c.clock
}
