package hx8347

import (
	"time"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/optics"
	"github.com/lcdlab/lcdlab/internal/origin"
	"github.com/lcdlab/lcdlab/internal/script"
)

// Module is the Orient Display AFS240320TG-2.4-AD10011.
var Module = &chip.Module{
	ID: "afs240320", Alias: "hx8347", Maker: "Orient Display", Part: "AFS240320TG-2.4-AD10011", Kind: "colour TFT",
	Chip: spec, Buses: []string{"8080-16"}, Supply: 2.8,
	Glass:       script.Glass{W: sources, H: gates, BGR: true, Pitch: script.Size{W: 0.153, H: 0.153}, Dot: script.Size{W: 0.143, H: 0.137}},
	WiringBasis: "the commonest wiring among drivers for this chip",
	DotOrigin:   origin.Assumed,
	Outline:     script.Size{W: 42.72, H: 60.26},
	MinCelsius:  -20, MaxCelsius: 70,
	Optics: optics.Figures{
		// The datasheet gives 30 ms for both edges together, and does not say which side has the 20 degrees.
		Contrast: 250, Darken: 0.015, Clear: 0.015, ResponseOrigin: origin.Assumed,
		Angles: optics.Angles{Left: 45, Right: 45, Up: 45, Down: 20, Contrast: 10},
		Filter: optics.Primaries{
			Red: optics.XY{X: 0.612, Y: 0.329}, Green: optics.XY{X: 0.299, Y: 0.567},
			Blue: optics.XY{X: 0.144, Y: 0.110}, White: optics.XY{X: 0.308, Y: 0.325},
		},
	},
	Init: recommended,
}

// vendorGamma is the positive set of Himax's "2.2" listing.
var vendorGamma = []int{0x01, 0x00, 0x00, 0x10, 0x0E, 0x24, 0x04, 0x50, 0x02, 0x13, 0x19, 0x19, 0x16}

// recommended has the values and the power-up order that Himax's listing and most drivers share. The module's datasheet has no init.
func recommended(s *chip.Setup) []script.Op {
	g, q := s.Glass, chip.Sequence{Spec: spec, Setup: s}
	write := func(pairs ...int) {
		for i := 0; i < len(pairs); i += 2 {
			q.Send(pairs[i], pairs[i+1])
		}
	}
	q.Add(script.Op{Kind: script.Reset})
	q.Add(script.Pause(120 * time.Millisecond))
	write(0xEA, 0x00, 0xEB, 0x20, 0xEC, 0x0C, 0xED, 0xC4, 0xE8, 0x38, 0xE9, 0x10)
	r := spec.PowerOn()
	for i, value := range vendorGamma {
		r.Set(positive[i], value)
		write(0x40+i, value)
	}
	balance(r)
	for i, f := range negative {
		write(0x50+i, r.Get(f))
	}
	write(0x5D, 0xCC, 0x1B, 0x1B, 0x1A, 0x01, 0x24, 0x2F, 0x25, 0x57, 0x23, 0x88, 0x18, 0x34, 0x19, 0x01)
	write(displayMode, chip.Bit(g.Inverted)<<1)
	for _, stage := range []int{0x88, 0x80, 0x90, 0xD0} {
		write(0x1F, stage)
		q.Add(script.Pause(stageWait))
	}
	write(0x17, bits16, 0x36, chip.Bit(g.Seg.Downward)<<3|chip.Bit(g.Com.Downward)<<2, 0x16, chip.Bit(g.BGR)<<3)
	window(&q, 0, sources-1, 0, gates-1)
	q.Data(make([]byte, 2*sources*gates))
	write(0x28, 0x38)
	q.Add(script.Pause(40 * time.Millisecond))
	write(0x28, 0x3C)
	return q.Ops
}
