// Package tune gives a run its knobs, in volts, ratios and rows. A knob never
// sets the simulator: it edits the script, and the run follows from the bytes.
package tune

import (
	"math"
	"slices"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/optics"
	"github.com/lcdlab/lcdlab/internal/origin"
	"github.com/lcdlab/lcdlab/internal/sim"
)

// The range of the gamma knob.
const (
	LeastGamma = 1.0
	MostGamma  = 3.0
)

// Knobs lists the knobs that the run's chip has.
func Knobs(run *sim.Run) []chip.Knob {
	controls := &run.Spec.Controls
	knobs := []chip.Knob{vopKnob(run)}
	add := func(has bool, knob func(*sim.Run) chip.Knob) {
		if has {
			knobs = append(knobs, knob(run))
		}
	}
	add(controls.Bias != nil, biasKnob)
	add(controls.Duty != nil, dutyKnob)
	add(controls.Vcom != nil, vcomKnob)
	add(controls.FrameRate != nil, frameRateKnob)
	add(controls.Palette != nil || controls.Ladder != nil, gammaKnob)
	knobs = append(knobs, controls.Own...)
	add(controls.StartLine != nil, scrollKnob)
	return append(knobs, mirrorKnob(run, false), mirrorKnob(run, true), invertKnob(run))
}

// Find gives the knob of a name.
func Find(run *sim.Run, name string) (chip.Knob, bool) {
	knobs := Knobs(run)
	if i := slices.IndexFunc(knobs, func(k chip.Knob) bool { return k.Name == name }); i >= 0 {
		return knobs[i], true
	}
	return chip.Knob{}, false
}

// gauge is a figure of the drive that one field sets.
type gauge struct {
	field *chip.Field
	read  func(chip.Regs) float64
}

func driveGauge(run *sim.Run, f *chip.Field, figure func(*chip.Drive) float64) gauge {
	return gauge{f, func(regs chip.Regs) float64 {
		d := run.RoomDrive(regs)
		return figure(&d)
	}}
}

// values gives the figure at each defined value of the field, from its least.
func (g gauge) values(regs chip.Regs) (values []float64) {
	regs = regs.Clone()
	for code := g.field.Min; code <= g.field.Largest(); code++ {
		regs.Set(g.field, code)
		values = append(values, g.read(regs))
	}
	return values
}

func (g gauge) choices(regs chip.Regs, _ *chip.Setup) []float64 {
	values := g.values(regs)
	slices.Sort(values)
	return slices.Compact(values)
}

func (g gauge) get(regs chip.Regs, _ *chip.Setup) float64 { return g.read(regs) }

// ends is the figure at the field's least and largest value.
func (g gauge) ends(regs chip.Regs) (low, high float64) {
	return g.read(regs.With(g.field.To(g.field.Min))), g.read(regs.With(g.field.To(g.field.Largest())))
}

// set chooses the nearest value. Among equals it keeps the one that is there, and otherwise takes the last.
func (g gauge) set(regs chip.Regs, _ *chip.Setup, want float64) {
	best, least := regs.Get(g.field), math.Abs(g.read(regs)-want)
	if best < g.field.Min || best > g.field.Largest() {
		least = math.Inf(1)
	}
	for i, value := range slices.Backward(g.values(regs)) {
		if miss := math.Abs(value - want); miss < least-1e-9 {
			best, least = g.field.Min+i, miss
		}
	}
	regs.Set(g.field, best)
}

func vopGauge(run *sim.Run) gauge {
	return driveGauge(run, run.Spec.Controls.Vop, func(d *chip.Drive) float64 { return d.Asked })
}

func vopKnob(run *sim.Run) chip.Knob {
	controls, g := &run.Spec.Controls, vopGauge(run)
	knob := chip.Knob{
		Name: "vop", Label: controls.VopName, Unit: "V", Fields: []*chip.Field{g.field}, Origin: run.RoomDrive(run.Regs).VopOrigin,
		Get: g.get, Set: func(regs chip.Regs, _ *chip.Setup, volts float64) { SetVop(run, regs, volts) },
		Range: func(regs chip.Regs, _ *chip.Setup) (low, high, step float64) {
			if low, high = g.ends(regs); controls.Coarse != nil {
				low, _ = g.ends(regs.With(controls.Coarse.To(0)))
				_, high = g.ends(regs.With(controls.Coarse.To(controls.Coarse.Largest())))
			}
			return low, high, 0.01
		},
	}
	if controls.Coarse != nil {
		knob.Fields = []*chip.Field{controls.Coarse, g.field}
	}
	return knob
}

// SetVop gives regs the Vop nearest to volts. It keeps the coarse range while that
// reaches, and otherwise takes the one that leaves the most room on both sides.
func SetVop(run *sim.Run, regs chip.Regs, volts float64) {
	g, coarse := vopGauge(run), run.Spec.Controls.Coarse
	if low, high := g.ends(regs); coarse != nil && (volts < low || volts > high) {
		middle := gauge{coarse, func(regs chip.Regs) float64 {
			low, high := g.ends(regs)
			return math.Abs(volts-(low+high)/2) / (high - low)
		}}
		middle.set(regs, nil, 0)
	}
	g.set(regs, nil, volts)
}

// MostVop is the highest Vop that both the rating of passive glass and its chip allow.
func MostVop(run *sim.Run) float64 { return min(run.Optics.Rating.Max, run.Spec.VopLimits.Max) }

// SetRatedVop is SetVop that never rounds its way past MostVop.
func SetRatedVop(run *sim.Run, regs chip.Regs, volts float64) {
	g, most := vopGauge(run), MostVop(run)
	SetVop(run, regs, min(volts, most))
	for g.read(regs) > most+1e-9 && regs.Get(g.field) > g.field.Min {
		regs.Set(g.field, regs.Get(g.field)-1)
	}
}

func biasGauge(run *sim.Run) gauge {
	return driveGauge(run, run.Spec.Controls.Bias, func(d *chip.Drive) float64 { return float64(d.Bias) })
}

func biasKnob(run *sim.Run) chip.Knob {
	g := biasGauge(run)
	return chip.Knob{Name: "bias", Label: "Bias", Kind: chip.Fraction, Fields: []*chip.Field{g.field}, Origin: g.field.Origin, Get: g.get, Set: g.set, Choices: g.choices}
}

func dutyGauge(run *sim.Run) gauge {
	return driveGauge(run, run.Spec.Controls.Duty, func(d *chip.Drive) float64 { return float64(d.Duty) })
}

func dutyKnob(run *sim.Run) chip.Knob {
	g := dutyGauge(run)
	return chip.Knob{
		Name: "duty", Label: "Duty", Kind: chip.Fraction, Fields: []*chip.Field{g.field}, Origin: g.field.Origin, Get: g.get,
		Set: func(regs chip.Regs, _ *chip.Setup, lines float64) {
			scroll := run.Scroll(regs)
			g.set(regs, nil, lines)
			run.SetScroll(regs, scroll)
		},
		Range: func(regs chip.Regs, _ *chip.Setup) (float64, float64, float64) {
			values := g.values(regs)
			return slices.Min(values), slices.Max(values), 1
		},
	}
}

// SetMultiplex gives regs the nearest bias and duty that the chip has.
func SetMultiplex(run *sim.Run, regs chip.Regs, bias, duty int) {
	if biasGauge(run).set(regs, nil, float64(bias)); run.Spec.Controls.Duty != nil {
		dutyKnob(run).Set(regs, nil, float64(duty))
	}
}

func vcomKnob(run *sim.Run) chip.Knob {
	controls := &run.Spec.Controls
	g := driveGauge(run, controls.Vcom, func(d *chip.Drive) float64 { return (d.VcomHigh + d.VcomLow) / 2 })
	return chip.Knob{
		Name: "vcom", Label: "VCOM", Unit: "V", Fields: []*chip.Field{g.field}, Origin: origin.Assumed, Get: g.get,
		Set: func(regs chip.Regs, _ *chip.Setup, volts float64) { g.set(enableVcom(run, regs), nil, volts) },
		Range: func(regs chip.Regs, _ *chip.Setup) (low, high, step float64) {
			low, high = g.ends(enableVcom(run, regs.Clone()))
			return low, high, 0.005
		},
	}
}

func enableVcom(run *sim.Run, regs chip.Regs) chip.Regs {
	if f := run.Spec.Controls.VcomEnable; f != nil {
		regs.Set(f, 1)
	}
	return regs
}

// SetOffset moves VCOM until mid gray has about so many volts of DC across it. With 0 it flickers least.
func SetOffset(run *sim.Run, regs chip.Regs, volts float64) {
	offset := func(d *chip.Drive) float64 { return d.Offset(optics.MidCode) - run.Optics.Reference.Kick }
	driveGauge(run, run.Spec.Controls.Vcom, offset).set(enableVcom(run, regs), nil, volts)
}

func frameRateKnob(run *sim.Run) chip.Knob {
	g := gauge{run.Spec.Controls.FrameRate(run.Regs, run.Setup), func(regs chip.Regs) float64 {
		return math.Round(run.Spec.Drive(regs, run.Setup).FrameHz*10) / 10
	}}
	return chip.Knob{Name: "frame-rate", Label: "Frame rate", Unit: "Hz", Fields: []*chip.Field{g.field}, Origin: g.field.Origin, Get: g.get, Set: g.set, Choices: g.choices}
}

func gammaKnob(run *sim.Run) chip.Knob {
	return chip.Knob{
		Name: "gamma", Label: "Gamma", Group: chip.ToneGroup, Origin: origin.Assumed, Range: chip.Between(LeastGamma, MostGamma, 0.05),
		Get: func(regs chip.Regs, _ *chip.Setup) float64 {
			d := run.RoomDrive(regs)
			return optics.Gamma(run.Optics.Levels(&d, optics.RoomCelsius))
		},
		Set: func(regs chip.Regs, _ *chip.Setup, gamma float64) { FitGamma(run, regs, gamma) },
	}
}

func scrollKnob(run *sim.Run) chip.Knob {
	f := run.Spec.Controls.StartLine
	return chip.Knob{
		Name: "scroll", Label: "Scroll", Unit: "rows", Group: chip.GeometryGroup, Fields: []*chip.Field{f}, Origin: f.Origin,
		Get: func(regs chip.Regs, _ *chip.Setup) float64 { return float64(run.Scroll(regs)) },
		Set: func(regs chip.Regs, _ *chip.Setup, rows float64) { run.SetScroll(regs, int(rows)) },
		Range: func(regs chip.Regs, _ *chip.Setup) (float64, float64, float64) {
			_, rows := run.ScrollRange(regs)
			return 0, float64(rows - 1), 1
		},
	}
}

func switchKnob(name, label string, fields []*chip.Field, on func(chip.Regs) bool, toggle func(chip.Regs)) chip.Knob {
	return chip.Knob{
		Name: name, Label: label, Group: chip.GeometryGroup, Kind: chip.Switch, Fields: fields, Range: chip.Between(0, 1, 1),
		Get: func(regs chip.Regs, _ *chip.Setup) float64 { return float64(chip.Bit(on(regs))) },
		Set: func(regs chip.Regs, _ *chip.Setup, value float64) {
			if on(regs) != (value != 0) {
				toggle(regs)
			}
		},
	}
}

func flip(regs chip.Regs, fields ...*chip.Field) {
	value := 1 - regs.Get(fields[0])
	for _, f := range fields {
		regs.Set(f, value)
	}
}

// mirrorKnob is off when the picture is upright on this glass, whichever value of the fields that takes.
func mirrorKnob(run *sim.Run, down bool) chip.Knob {
	controls := &run.Spec.Controls
	if !down {
		return switchKnob("mirror-x", "Mirror left to right", controls.MirrorX,
			func(regs chip.Regs) bool { x, _ := run.Mirrored(regs); return x },
			func(regs chip.Regs) { flip(regs, controls.MirrorX...) })
	}
	return switchKnob("mirror-y", "Mirror top to bottom", controls.MirrorY,
		func(regs chip.Regs) bool { _, y := run.Mirrored(regs); return y },
		func(regs chip.Regs) { mirrorRows(run, regs) })
}

// mirrorRows also moves the start line and the scanned COMs, where the glass is shorter than the chip.
func mirrorRows(run *sim.Run, regs chip.Regs) {
	controls := &run.Spec.Controls
	if controls.StartLine == nil {
		flip(regs, controls.MirrorY...)
		return
	}
	scroll, unscanned := run.Scroll(regs), run.UnscannedRows(regs)
	if flip(regs, controls.MirrorY...); run.UnscannedRows(regs) > unscanned && controls.FirstCom != nil {
		placeScan(run, regs)
	}
	run.SetScroll(regs, scroll)
}

// placeScan moves the scanned COMs to where they cover the most of the glass, and then to where the fewest run off the chip.
func placeScan(run *sim.Run, regs chip.Regs) {
	gauge{run.Spec.Controls.FirstCom, func(regs chip.Regs) float64 {
		rows, idle := run.Scan(regs).Rows, 0
		for _, row := range rows {
			idle += chip.Bit(row == chip.Unscanned)
		}
		return float64(run.UnscannedRows(regs)*len(rows) + idle)
	}}.set(regs, nil, 0)
}

func invertKnob(run *sim.Run) chip.Knob {
	f := run.Spec.Controls.Invert
	return switchKnob("invert", "Invert", []*chip.Field{f},
		func(regs chip.Regs) bool { return run.Layout(regs).Negative != run.Setup.Glass.Inverted },
		func(regs chip.Regs) { flip(regs, f) })
}
