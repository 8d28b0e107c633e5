package st7565

import (
	"time"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/optics"
	"github.com/lcdlab/lcdlab/internal/origin"
	"github.com/lcdlab/lcdlab/internal/script"
)

// Module is the Powertip PE12864WRF-001HL6Q.
var Module = &chip.Module{
	ID: "pe12864wrf", Alias: "st7565", Maker: "Powertip", Part: "PE12864WRF-001HL6Q", Kind: "monochrome FSTN",
	Chip: spec, Buses: []string{"spi4", "8080-8", "6800-8"}, Supply: 3.0,
	Glass: script.Glass{
		W: 128, H: 64, Seg: script.Wiring{First: 127, Downward: true},
		Pitch: script.Size{W: 0.32, H: 0.38}, Dot: script.Size{W: 0.28, H: 0.34},
	},
	WiringBasis: "a report on its sister module, the PE12864LRU-004",
	Viewing:     script.Size{W: 45.2, H: 27.0}, Outline: script.Size{W: 55.2, H: 39.8},
	// The datasheet also says 1/64, which the chip does not have, and quotes its optics at 9.0 V, outside this band.
	Rating:     script.Rating{Vop: 8.5, Min: 8.3, Max: 8.7, Bias: 9, Duty: 65},
	MinCelsius: -20, MaxCelsius: 70,
	Optics: optics.Figures{
		Contrast: 5, Darken: 0.2, Clear: 0.2, Transflective: true, Backlight: optics.XY{X: 0.297, Y: 0.307},
		// The datasheet gives 40 degrees in one direction; we assume it in all four.
		Angles: optics.Angles{Left: 40, Right: 40, Up: 40, Down: 40, Contrast: 2, Origin: origin.Assumed},
	},
	Init: recommended,
}

// recommended follows the datasheet's order: bias and directions, then the voltage, then power, RAM and display.
func recommended(s *chip.Setup) []script.Op {
	g, q := s.Glass, chip.Sequence{Spec: spec, Setup: s}
	topStep := g.Com.First
	if g.Com.Downward {
		topStep = s.Straps["duty"] - 2 - g.Com.First
	}
	q.Add(script.Op{Kind: script.Reset})
	q.Add(script.Pause(time.Millisecond))
	q.Send(0xA2)
	q.Send(0xA0 | chip.Bit(g.Seg.Downward))
	q.Send(0xC0 | chip.Bit(g.Com.Downward)<<3)
	q.Send(0x24)
	q.Send(0x81, 0x20)
	q.Send(0x2B | chip.Bit(s.Straps["vout"] == 0)<<2) // the booster must stay off against an outside VOUT
	q.Send(0x40 | chip.Wrap(-topStep, coms))
	q.Send(0xA6 | chip.Bit(g.Inverted))
	for page := range iconPage {
		q.Add(address(page, 0))
		q.Data(make([]byte, segs))
	}
	q.Send(0xAF)
	return q.Ops
}
