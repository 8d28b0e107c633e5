package hx8238

import (
	"slices"
	"time"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/chip/hx8347"
	"github.com/lcdlab/lcdlab/internal/optics"
	"github.com/lcdlab/lcdlab/internal/origin"
	"github.com/lcdlab/lcdlab/internal/script"
)

// Module is the COG-T350KFY-05. Its datasheet names no maker.
var Module = &chip.Module{
	ID: "cog-t350kfy", Alias: "hx8238", Part: "COG-T350KFY-05", Kind: "colour TFT, RGB video",
	Chip: spec, Buses: []string{"spi3"}, Supply: 3.3,
	Glass:       script.Glass{W: width, H: height, Pitch: script.Size{W: 0.219, H: 0.219}, Dot: script.Size{W: 0.205, H: 0.197}},
	WiringBasis: "the init listing in its datasheet",
	DotOrigin:   origin.Assumed,
	Outline:     script.Size{W: 76.9, H: 63.9},
	MinCelsius:  -20, MaxCelsius: 70,
	Optics: borrowedOptics(),
	Init:   recommended,
}

// borrowedOptics stands in for the optical table that our copy of the datasheet lacks.
func borrowedOptics() optics.Figures {
	f := hx8347.Module.Optics
	f.ContrastOrigin, f.FilterOrigin, f.Angles.Origin = origin.Borrowed, origin.Borrowed, origin.Borrowed
	f.Angles.Up, f.Angles.Down = f.Angles.Down, f.Angles.Up // that module is for 6 o'clock and this one for 12
	return f
}

// recommended is the listing in the module's datasheet, fitted to the host's video.
// That listing selects serial input (R04 044F) on a module with a parallel connector.
func recommended(s *chip.Setup) []script.Op {
	g, v, q := s.Glass, s.Video, chip.Sequence{Spec: spec, Setup: s}
	q.Add(script.Op{Kind: script.Reset})
	q.Add(script.Pause(10 * time.Millisecond))
	q.Send(0x01, 0x0100|chip.Bit(!g.Seg.Downward)<<14|chip.Bit(!g.Inverted)<<13|chip.Bit(g.BGR)<<11|chip.Bit(!g.Com.Downward)<<9)
	q.Send(0x02, 0x0200)
	q.Send(0x03, 0x7164)
	q.Send(0x04, 0x0447|slices.Index(script.VideoFormats, v.Format)<<3)
	q.Send(0x05, 0xB4D4|chip.Bit(v.DE == "high")<<11|chip.Bit(v.VSyncHigh)<<9|chip.Bit(v.HSyncHigh)<<8)
	for _, write := range [][2]int{
		{0x0A, 0x4008}, {0x0B, 0xD400}, {0x0D, 0x123A}, {0x0E, 0x2D00}, {0x0F, 0x0000}, {0x16, 0x9F80},
		{0x17, min(v.H.Sync+v.H.Back, hPorch.Largest())<<7 | min(v.V.Sync+v.V.Back, vPorch.Largest())}, {0x1E, 0x00D0},
		{0x30, 0x0507}, {0x31, 0x0004}, {0x32, 0x0707}, {0x33, 0x0000}, {0x34, 0x0000},
		{0x35, 0x0307}, {0x36, 0x0700}, {0x37, 0x0000}, {0x3A, 0x140B}, {0x3B, 0x140B},
	} {
		q.Send(write[:]...)
	}
	return q.Ops
}
