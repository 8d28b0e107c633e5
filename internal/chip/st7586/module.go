package st7586

import (
	"time"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/optics"
	"github.com/lcdlab/lcdlab/internal/origin"
	"github.com/lcdlab/lcdlab/internal/script"
)

// Module is the G2612A0FTW3G-B0. Its datasheet names no maker, and gives no contrast, response or viewing angles.
var Module = &chip.Module{
	ID: "g2612a0", Alias: "st7586", Part: "G2612A0FTW3G-B0", Kind: "gray FSTN",
	Chip: spec, Buses: []string{"spi4", "spi3", "8080-8", "6800-8"}, Supply: 3.3,
	Glass:       script.Glass{W: 268, H: 128, Pitch: script.Size{W: 0.221, H: 0.221}, Dot: script.Size{W: 0.209, H: 0.209}},
	WiringBasis: "the commonest wiring among drivers for this chip",
	Viewing:     script.Size{W: 63.3, H: 30.76}, Outline: script.Size{W: 72.3, H: 53.8},
	Rating:     script.Rating{Vop: 13.5, Min: 13.2, Max: 13.8, Bias: 12, Duty: 128},
	MinCelsius: -30, MaxCelsius: 80,
	Optics: optics.Figures{
		Contrast: 3.96, ContrastOrigin: origin.Borrowed, Darken: 0.197, Clear: 0.213, ResponseOrigin: origin.Borrowed,
		Angles:    optics.Angles{Left: 24, Right: 23, Up: 29, Down: 31, Contrast: 2, Origin: origin.Borrowed},
		Backlight: optics.XY{X: 0.28, Y: 0.28},
	},
	Init: recommended,
}

// recommended is the start-up flow of the controller's datasheet, at the module's drive. It loads the OTP and never writes it.
func recommended(s *chip.Setup) []script.Op {
	g, q := s.Glass, chip.Sequence{Spec: spec, Setup: s}
	lines, first, start := max(g.H, duty.Min+1), g.Com.First, 0
	if g.Com.Downward {
		first, start = chip.Wrap(first-lines+1, coms), coms-lines
	}
	q.Add(script.Op{Kind: script.Reset})
	q.Add(script.Pause(120 * time.Millisecond))
	q.Send(0xD7, 0x9F)
	q.Send(otpAccess, 0x00)
	q.Add(script.Pause(10 * time.Millisecond))
	q.Send(loadOTP)
	q.Add(script.Pause(20 * time.Millisecond))
	q.Send(0xE1)
	q.Send(0x11)
	q.Send(displayOff)
	q.Add(script.Pause(50 * time.Millisecond))
	q.Send(0xC0, 0xF8, 0x00)
	q.Send(0xC3, 0x02)
	q.Send(0xC4, 0x07)
	q.Send(0xD0, analogOn)
	q.Send(0xB5, 0x00)
	q.Send(0x38)
	q.Send(0x3A, fourGrays)
	q.Send(0x36, chip.Bit(g.Com.Downward)<<7|chip.Bit(g.Seg.Downward)*0x48)
	q.Send(0xB0, lines-1)
	q.Send(0xB1, first)
	q.Send(0x37, start)
	q.Send(0x20 | chip.Bit(g.Inverted))
	q.Ops = append(q.Ops, window(0, columns-1, coms-1)...)
	q.Send(writeRAM)
	q.Data(make([]byte, columns*coms))
	q.Send(0x29)
	return q.Ops
}
