package st7528

import (
	"time"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/optics"
	"github.com/lcdlab/lcdlab/internal/script"
)

// Module is the Midas MCCOG128128A6W-FPTLW.
var Module = &chip.Module{
	ID: "mccog128128", Alias: "st7528", Maker: "Midas", Part: "MCCOG128128A6W-FPTLW", Kind: "16-gray FSTN",
	Chip: spec, Buses: []string{"spi4", "spi3", "i2c", "8080-8", "6800-8"}, Supply: 3.0,
	Glass: script.Glass{
		W: 128, H: 128, Com: script.Wiring{First: 127, Downward: true},
		Pitch: script.Size{W: 0.44, H: 0.44}, Dot: script.Size{W: 0.42, H: 0.42},
	},
	WiringBasis: "two other 128x128 modules with this chip",
	// The datasheet's outline is 173 mm long with its flex tail, so it is left out.
	Viewing:    script.Size{W: 65.5, H: 60.51},
	Rating:     script.Rating{Vop: 13.5, Min: 13.3, Max: 13.7, Bias: 12, Duty: 128},
	MinCelsius: -20, MaxCelsius: 70,
	Optics: optics.Figures{
		Contrast: 3.96, Darken: 0.197, Clear: 0.213, Transflective: true,
		Angles: optics.Angles{Left: 24, Right: 23, Up: 29, Down: 31, Contrast: 2},
	},
	Init: recommended,
}

// recommended follows the ST7541's flow: geometry, voltage, the supplies one by one, palette, RAM and display.
func recommended(s *chip.Setup) []script.Op {
	g, q := s.Glass, chip.Sequence{Spec: spec, Setup: s}
	segs, coms, _ := outputs(s)
	lines, first := max(g.H, fewestLines), g.Com.First
	if g.Com.Downward {
		first = coms - 1 - first
	}
	start := 0
	if first+lines > coms { // the glass wraps round the COMs, so all of them are scanned
		lines, first, start = coms, 0, chip.Wrap(-first, coms)
	}
	q.Add(script.Op{Kind: script.Reset})
	q.Add(script.Pause(time.Millisecond))
	q.Send(displayDuty, lines)
	q.Send(0xA0 | chip.Bit(g.Seg.Downward))
	q.Send(0xC0 | chip.Bit(g.Com.Downward)<<3)
	q.Send(0x44, first)
	q.Send(0x40, start)
	q.Send(0xA6 | chip.Bit(g.Inverted))
	q.Send(0xAB)
	q.Send(0x27)
	q.Send(0x81, 0x29)
	q.Send(0x57)
	power := 0x28
	if s.Straps["vout"] == 0 { // the booster must stay off against an outside VOUT
		power = 0x2C
		q.Send(0x64)
		q.Add(script.Pause(200 * time.Millisecond))
		q.Send(power)
		q.Send(0x67)
		q.Add(script.Pause(200 * time.Millisecond))
	}
	q.Send(power | 2)
	q.Add(script.Pause(10 * time.Millisecond))
	q.Send(power | 3)
	q.Send(0x92)
	q.Send(modeSet, 0x05)
	for level, width := range usualPalette {
		code := firstWidth + 4*level
		q.Send(code, width, code+1, width, code+2, width, code+3, width)
	}
	q.Send(modeSet, 0x04)
	for page := range (coms + 7) / 8 {
		q.Add(address(page, 0))
		q.Data(make([]byte, planes*segs))
	}
	q.Send(0xAF)
	return q.Ops
}
