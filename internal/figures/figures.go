// Package figures makes the plots of a run.
package figures

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/optics"
	"github.com/lcdlab/lcdlab/internal/origin"
	"github.com/lcdlab/lcdlab/internal/plot"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/tune"
)

// Kind is one plot.
type Kind struct {
	Name, Title string
	Origin      origin.Origin
	Make        func(*sim.Run) plot.Figure
}

// GrayCurve names the plot on which a palette's levels can be dragged.
const GrayCurve = "grays"

// For lists the plots that suit a run, the two most useful first.
func For(run *sim.Run) (kinds []Kind) {
	add := func(suits bool, name, title string, source origin.Origin, make func(*sim.Run) plot.Figure) {
		if suits {
			kinds = append(kinds, Kind{name, title, source, make})
		}
	}
	add(run.Spec.Streams, "video", "Video timing", origin.Calculated, videoTiming)
	add(!run.Spec.Streams, "contrast", "Contrast against "+run.Spec.Controls.VopName, run.Optics.Origin, contrast)
	add(run.Layout(run.Regs).Levels[0] > 2, GrayCurve, "Gray curve", origin.Assumed, grayCurve)
	add(run.Spec.Streams, "contrast", "Contrast against "+run.Spec.Controls.VopName, run.Optics.Origin, contrast)
	add(true, "transmission", "Transmission against voltage", run.Optics.Origin, transmission)
	add(true, "temperature", "Contrast against temperature", origin.Assumed, temperature)
	add(!run.Spec.Colour, "waveforms", "Drive waveforms", origin.Calculated, waveforms)
	return kinds
}

func sweep(from, to float64, steps int, y func(x float64) float64) []plot.Point {
	points := make([]plot.Point, steps+1)
	for i := range points {
		x := from + (to-from)*float64(i)/float64(steps)
		points[i] = plot.Point{X: x, Y: y(x)}
	}
	return points
}

func contrast(run *sim.Run) plot.Figure {
	o, celsius, name := &run.Optics, run.Setup.Celsius, run.Spec.Controls.VopName
	d := run.DriveAt(run.Regs, celsius)
	now := plot.Point{X: d.Vop, Y: o.FullContrast(&d, celsius)}
	chart := plot.Chart{
		Title: "Contrast against " + name, XLabel: name + " (V)", YLabel: "Contrast",
		Y: plot.Range{Max: 1.15 * max(o.Contrast, now.Y)}, Markers: []plot.Marker{{Name: fmt.Sprintf("%.2f V", d.Vop), At: now}},
	}
	if run.Spec.Colour {
		var points []plot.Point
		for field, code := run.Spec.Controls.Vop, 0; code <= field.Largest(); code++ {
			d := run.DriveAt(run.Regs.With(field.To(code)), celsius)
			points = append(points, plot.Point{X: d.Vop, Y: o.FullContrast(&d, celsius)})
			chart.Y.Max = max(chart.Y.Max, 1.05*points[code].Y)
		}
		chart.Series = []plot.Series{{Points: slices.Compact(points)}}
		return chart
	}
	best := o.Cell.BestVop(d.Bias, d.Duty)
	chart.X = plot.Range{Min: min(0.75*min(best, o.Rating.Vop), d.Vop), Max: max(1.25*max(best, o.Rating.Vop), d.Vop)}
	chart.Series = []plot.Series{{Points: sweep(chart.X.Min, chart.X.Max, 120, func(volts float64) float64 {
		d.Vop = volts
		return o.FullContrast(&d, celsius)
	})}}
	if !o.Guessed {
		chart.Bands = []plot.Band{{Name: "rated", From: o.Rating.Min, To: o.Rating.Max}}
	}
	if low, high := o.Band(&d); !o.AsRated(&d) {
		chart.Bands = []plot.Band{{Name: "for this bias and duty", From: low, To: high}}
	}
	return chart
}

func transmission(run *sim.Run) plot.Figure {
	d, cell := run.DriveAt(run.Regs, run.Setup.Celsius), run.Optics.Cell.At(run.Setup.Celsius)
	names, volts := [2]string{"white", "black"}, [2]float64{d.Swing(chip.Codes - 1), d.Swing(0)}
	span := plot.Range{Max: 5}
	if !run.Spec.Colour {
		m, middle := sim.Multiplex(&d), run.Optics.Cell.V50
		names, volts, span = [2]string{"Voff", "Von"}, [2]float64{m.RMS(0), m.RMS(1)}, plot.Range{Min: 0.75 * middle, Max: 1.3 * middle}
	}
	span = plot.Range{Min: min(span.Min, volts[0]), Max: max(span.Max, volts[1])}
	chart := plot.Chart{
		Title: "Transmission against voltage", XLabel: "Across the dot (V rms)", YLabel: "Transmission", X: span, Y: plot.Range{Max: 1.05},
		Series: []plot.Series{{Points: sweep(span.Min, span.Max, 100, cell.Transmission)}},
	}
	for i, name := range names {
		chart.Markers = append(chart.Markers, plot.Marker{Name: name, At: plot.Point{X: volts[i], Y: cell.Transmission(volts[i])}})
	}
	return chart
}

// Grays is the light of each level, darkest first. On passive glass 0 and 1 are a full pulse and none; on a TFT, no light and white.
func Grays(run *sim.Run) []float64 {
	d, celsius := run.DriveAt(run.Regs, run.Setup.Celsius), run.Setup.Celsius
	levels := run.Optics.Levels(&d, celsius)
	dark, light := 0.0, levels[len(levels)-1]
	if cell := run.Optics.Cell.At(celsius); !run.Spec.Colour {
		dark, light = cell.Transmission(sim.Multiplex(&d).RMS(1)), cell.Transmission(sim.Multiplex(&d).RMS(0))
	}
	for i := range levels {
		levels[i] = min(max((levels[i]-dark)/max(light-dark, 1e-9), 0), 1)
	}
	return levels
}

func grayCurve(run *sim.Run) plot.Figure {
	points := func(levels []float64, last float64) (list []plot.Point) {
		for i, light := range levels {
			list = append(list, plot.Point{X: last * float64(i) / float64(len(levels)-1), Y: light})
		}
		return list
	}
	levels, gamma := Grays(run), cmp.Or(run.Script.Gamma, tune.UsualGamma)
	last := float64(len(levels) - 1)
	chart := plot.Chart{
		Title: "Gray curve", XLabel: "Level, darkest first", YLabel: "Light", X: plot.Range{Max: last}, Y: plot.Range{Max: 1},
		Series: []plot.Series{
			{Name: fmt.Sprintf("gamma %.3g", gamma), Style: plot.Dashed, Points: points(tune.Curve(32, gamma), last)},
			{Name: "this glass", Points: points(levels, last)},
		},
	}
	if !run.Spec.Colour {
		chart.Series = append(chart.Series, plot.Series{Style: plot.Dots, Points: points(levels, last)})
	}
	return chart
}

func temperature(run *sim.Run) plot.Figure {
	m, now := run.Module, run.Setup.Celsius
	at := func(celsius float64) float64 {
		d := run.DriveAt(run.Regs, celsius)
		return run.Optics.FullContrast(&d, celsius)
	}
	span := plot.Range{Min: min(m.MinCelsius, now), Max: max(m.MaxCelsius, now)}
	chart := plot.Chart{
		Title: "Contrast against temperature", XLabel: "Temperature (°C)", YLabel: "Contrast", X: span,
		Series:  []plot.Series{{Points: sweep(span.Min, span.Max, 55, at)}},
		Markers: []plot.Marker{{Name: fmt.Sprintf("%g °C", now), At: plot.Point{X: now, Y: at(now)}}},
	}
	chart.Y.Max = 1.15 * max(run.Optics.Contrast, slices.MaxFunc(chart.Series[0].Points, func(a, b plot.Point) int { return cmp.Compare(a.Y, b.Y) }).Y)
	if !run.Spec.Colour {
		fixed := run.RoomDrive(run.Regs)
		chart.Series[0].Name = "with the chip's compensation"
		chart.Series = append(chart.Series, plot.Series{Name: "fixed Vop", Style: plot.Dashed, Points: sweep(span.Min, span.Max, 55, func(celsius float64) float64 {
			return run.Optics.FullContrast(&fixed, celsius)
		})})
	}
	return chart
}

// waveforms shows the first lines of two frames of opposite polarity, with the usual six levels, for a dot that is on and one that is off.
func waveforms(run *sim.Run) plot.Figure {
	const lines, onRow, offRow = 6, 1, 3
	d := run.DriveAt(run.Regs, run.Setup.Celsius)
	m := optics.Multiplex{Vop: d.Vop, Bias: d.Bias, Duty: d.Duty}
	ticks := func(values ...float64) (list []plot.Tick) {
		for _, v := range values {
			list = append(list, plot.Tick{Value: v, Label: fmt.Sprintf("%.1f V", v)})
		}
		return list
	}
	rails, swing := ticks(0, m.Vop), ticks(-m.Vop, 0, m.Vop)
	traces := []plot.Trace{{Name: "COM", Ticks: rails}, {Name: "SEG", Ticks: rails}, {Name: "On dot", Ticks: swing}, {Name: "Off dot", Ticks: swing}}
	for step := range 2*lines + 1 {
		line, second := step%lines, step >= lines
		level := func(volts float64) float64 {
			if second {
				return m.Vop - volts
			}
			return volts
		}
		com := func(row int) float64 { return level(max(m.Idle(), m.Vop*float64(chip.Bit(line == row)))) }
		seg := level(2 * m.Idle() * float64(chip.Bit(line != onRow && line != lines-1)))
		for i, volts := range []float64{com(onRow), seg, com(onRow) - seg, com(offRow) - seg} {
			traces[i].Points = append(traces[i].Points, plot.Point{X: float64(step), Y: volts})
		}
	}
	span := fmt.Sprintf("%d of %d lines, 1/%d bias", lines, d.Duty, d.Bias)
	return plot.Waves{Title: "Drive waveforms", Traces: traces, Spans: []plot.Band{{Name: span, To: lines}, {Name: "next polarity", From: lines, To: 2 * lines}}}
}
