package sim

import (
	"fmt"
	"image"
	"slices"
	"time"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/optics"
	"github.com/lcdlab/lcdlab/internal/origin"
	"github.com/lcdlab/lcdlab/internal/script"
)

// Reading is one figure of a run.
type Reading struct {
	// Key names it in JSON, and Label for people.
	Key, Label string
	Value      float64
	// Text is the value with its unit.
	Text   string
	Origin origin.Origin
}

// Measure gives the figures of the glass as it is now, and the light of each gray, darkest first.
func (r *Run) Measure() (readings []Reading, levels []float64) {
	add := func(key, label string, value float64, format string, source origin.Origin) {
		readings = append(readings, Reading{key, label, value, fmt.Sprintf(format, value), source})
	}
	d, o, scene, figures := r.Drive(), &r.Optics, r.Script.Scene, r.Module.Optics
	levels = o.Levels(&d, scene.Celsius)
	eye := r.viewer(levels)
	for i := range levels {
		levels[i] = eye.see(levels[i])
	}
	vopOrigin, lightOrigin, timeOrigin := d.VopOrigin, o.Origin, figures.ResponseOrigin
	if scene.Celsius != roomCelsius {
		lightOrigin, timeOrigin = origin.Assumed, origin.Assumed
	}
	if eye.washout != 0 {
		lightOrigin = origin.Assumed
	}
	add("vop", r.Spec.Controls.VopName, d.Vop, "%.2f V", vopOrigin)
	add("contrast", "Contrast", slices.Max(levels)/slices.Min(levels), "%.3g:1", lightOrigin)
	if r.Spec.Colour {
		add("vcom", "VCOM centre", (d.VcomHigh+d.VcomLow)/2, "%.3f V", origin.Assumed)
	} else {
		m := Multiplex(&d)
		add("bias", "Bias", float64(d.Bias), "1/%.0f", r.Spec.Controls.Bias.Origin)
		add("duty", "Duty", float64(d.Duty), "1/%.0f", origin.Module)
		add("von_rms", "Von", m.RMS(1), "%.3f V rms", origin.Calculated)
		add("voff_rms", "Voff", m.RMS(0), "%.3f V rms", origin.Calculated)
		add("best_bias", "Best bias", optics.BestBias(d.Duty), "1/%.1f", origin.Calculated)
		add("best_vop", "Best Vop", o.Cell.At(scene.Celsius).BestVop(d.Bias, d.Duty), "%.2f V", lightOrigin)
	}
	if len(levels) > 2 {
		add("gamma", "Gamma", optics.Gamma(levels), "%.2f", origin.Assumed)
	}
	add("frame_hz", "Frame rate", d.FrameHz, "%.1f Hz", d.RateOrigin)
	add("flicker_percent", "Flicker", 100*r.Flicker(&d, scene.Celsius), "%.0f %%", origin.Assumed)
	add("response_ms", "Response", 1e3*optics.Response(figures.Darken, scene.Celsius), "%.0f ms", timeOrigin)
	if frame := r.FrameTime().Seconds(); frame > 0 {
		source := origin.Calculated
		if r.Script.ClockHz == 0 && r.Setup.Port.Limit == origin.Assumed {
			source = origin.Assumed
		}
		add("bus_frame_ms", "Full frame on the bus", 1e3*frame, "%.3g ms", source)
		add("bus_fps", "Bus allows", 1/frame, "%.1f frames/s", source)
	}
	return readings, levels
}

// FrameTime is how long the bus takes to send a whole picture, addresses and framing included. It is 0 for a chip with no RAM.
func (r *Run) FrameTime() time.Duration {
	if r.Spec.Streams {
		return 0
	}
	if r.frameCycles == 0 {
		p := r.place(r.Regs)
		for _, op := range r.Encode(r.Regs, image.NewRGBA(image.Rect(0, 0, len(p.Columns), len(p.Rows)))) {
			r.frameCycles += r.Setup.Port.Cycles(op.Kind == script.Data, len(op.Bytes))
		}
	}
	return bus.Time(r.frameCycles, r.Setup.ClockHz)
}

// Assumptions lists what the run's results rest on that no datasheet of this module states.
func (r *Run) Assumptions() []string {
	var list []string
	if g := r.Setup.Glass; !r.Custom {
		wiring := fmt.Sprintf("seg=%v com=%v", g.Seg, g.Com)
		if g.BGR {
			wiring += " bgr"
		}
		list = append(list, fmt.Sprintf("The datasheet does not give the glass's wiring; %s is assumed from %s.", wiring, r.Module.WiringBasis))
	}
	if r.Optics.Guessed {
		list = append(list, "This glass has no rating, so the first working drive in the script is taken as the right one.")
	}
	if !r.Spec.Colour {
		list = append(list, fmt.Sprintf("VDD is %g V.", r.Setup.Supply))
	}
	if r.Spec.Streams && !r.Setup.VideoGiven {
		list = append(list, "The host sends parallel RGB in SYNC mode with the datasheet's typical timing.")
	}
	if r.Script.Gamma != 0 {
		list = append(list, fmt.Sprintf("The registers were fitted to gamma %g on an approximate model: they are a starting point, to be trimmed on real glass.", r.Script.Gamma))
	}
	return append(list, r.Spec.Assumptions...)
}

// Probe describes one dot of a view: its address in RAM, its level and its voltage.
func (r *Run) Probe(view View, x, y int) string {
	if !image.Pt(x, y).In(image.Rectangle{Max: r.Size(view)}) {
		return ""
	}
	scan, d, column, row, place := r.Scan(r.Regs), r.Drive(), x, y, ""
	if view != RAM {
		column, row = r.RAMColumn(scan, x), scan.Rows[r.Coms[y]]
		place = fmt.Sprintf("Dot %d, %d (SEG %d, COM %d): ", x, y, r.Segs[x], r.Coms[y])
	}
	if row == chip.Unscanned {
		return place + "this row is not scanned"
	}
	place += r.address(column, row)
	if !r.RAM.Written(column, row) {
		place += " (never written)"
	}
	if !r.Spec.Colour {
		level := scan.Level[r.RAM.Gray[row*r.RAM.W+column]&15]
		return fmt.Sprintf("%s, level %d of %d, %.3f V rms", place, level, d.Levels-1, Multiplex(&d).RMS(d.Shares[level]))
	}
	var codes [3]int
	var volts [3]float64
	for i := range codes {
		codes[i] = int(r.RAM.RGB[row*r.RAM.W+column] >> (8*i + 2) & 63)
		driven := codes[i]
		if scan.EightColours {
			driven = driven >> 5 * 63
		}
		volts[i] = d.Swing(driven ^ 63*chip.Bit(scan.Invert))
	}
	return fmt.Sprintf("%s, levels %d %d %d of 63, %.2f %.2f %.2f V", place, codes[0], codes[1], codes[2], volts[0], volts[1], volts[2])
}

func (r *Run) address(column, row int) string {
	switch controls := &r.Spec.Controls; {
	case r.Spec.Streams:
		return fmt.Sprintf("pixel %d of line %d", column, row)
	case len(controls.Rows) == 1:
		return fmt.Sprintf("RAM page %d, column %d, bit %d", row/8, column, row%8)
	default:
		return fmt.Sprintf("RAM column %d, row %d", column/controls.DotsAColumn, row)
	}
}
