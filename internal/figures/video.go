package figures

import (
	"fmt"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/plot"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
)

// The diagram is not to scale: a sync pulse of two clocks would not show beside a line of four hundred.
const (
	syncEnds = 2.0
	backEnds = 4.2
	showEnds = 7.8
	allEnds  = 10.0
)

func videoTiming(run *sim.Run) plot.Figure {
	v := run.Setup.Video
	pulse := func(name string, from, to float64, high bool) plot.Trace {
		active := float64(chip.Bit(high))
		return plot.Trace{Name: name, Points: []plot.Point{{Y: 1 - active}, {X: from, Y: active}, {X: to, Y: 1 - active}, {X: allEnds, Y: 1 - active}}}
	}
	spans := func(b script.Blanking, active string) []plot.Band {
		return []plot.Band{
			{Name: fmt.Sprintf("sync %d", b.Sync), To: syncEnds}, {Name: fmt.Sprintf("back %d", b.Back), From: syncEnds, To: backEnds},
			{Name: active, From: backEnds, To: showEnds}, {Name: fmt.Sprintf("front %d", b.Front), From: showEnds, To: allEnds},
		}
	}
	const edge = 0.15 // leaves the pulse's first edge in view
	de := pulse("DE", backEnds, showEnds, v.DE == "high")
	if v.DE == "off" {
		de.Points, de.Ticks = []plot.Point{{}, {X: allEnds}}, []plot.Tick{{}, {Value: 1}}
	}
	vsync := pulse("VSYNC", edge, syncEnds, v.VSyncHigh)
	vsync.Spans = spans(v.V, fmt.Sprintf("%d lines", run.RAM.H))
	return plot.Waves{
		Title: "Video timing", Spans: spans(v.H, fmt.Sprintf("%d pixels", run.RAM.W)),
		Traces: []plot.Trace{pulse("HSYNC", edge, syncEnds, v.HSyncHigh), de, pulse("DATA", backEnds, showEnds, true), vsync},
	}
}
