package tune

import (
	"cmp"
	"math"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/optics"
	"github.com/lcdlab/lcdlab/internal/sim"
)

// UsualGamma is the curve that artwork is made for.
const UsualGamma = 2.2

// Auto gives the run its best drive within the ratings, its least flicker and its temperature slopes, and
// fits its grays to gamma. With 0 that is the curve that the script was last fitted to, or UsualGamma.
func Auto(run *sim.Run, gamma float64) error {
	regs, controls := run.Regs.Clone(), &run.Spec.Controls
	if run.Spec.Colour {
		SoundSwing(run, regs)
		SetOffset(run, regs, 0)
	} else {
		BestDrive(run, regs)
	}
	if controls.Slopes != nil {
		fitSlopes(run, regs)
	}
	fitted := 0.0
	if controls.Palette != nil || controls.Ladder != nil {
		fitted = cmp.Or(gamma, run.Script.Gamma, UsualGamma)
		FitGamma(run, regs, fitted)
	}
	e := Editor(run, regs)
	e.Draft.Gamma = fitted
	return e.Commit()
}

// SoundSwing goes back to the vendor's source voltage and VCOM swing unless those in regs give good blacks and whites.
// No TFT datasheet that we have rates these voltages, so we never search beyond the vendor's.
func SoundSwing(run *sim.Run, regs chip.Regs) {
	d, controls := run.RoomDrive(regs), &run.Spec.Controls
	reference := run.Optics.Reference
	if math.Abs(d.Swing(optics.MidCode)-reference.Mid) < 0.1*reference.Mid && d.Swing(0) > 0.9*reference.Black && d.Asked <= d.Vop {
		return
	}
	for _, f := range append([]*chip.Field{controls.Vop}, controls.Swing...) {
		regs.Set(f, run.RecommendedRegs().Get(f))
	}
}

// BestDrive gives passive glass the bias and Vop with the most contrast, within
// its rating at room temperature. Fewer lines need less than the rating, and get it.
func BestDrive(run *sim.Run, regs chip.Regs) {
	celsius := run.Setup.Celsius
	if run.Spec.Controls.Slopes != nil { // they see to the temperature
		celsius = optics.RoomCelsius
	}
	const worthChanging = 1.01
	biases, best, most := biasGauge(run), regs.Clone(), 0.0
	for _, bias := range append([]float64{float64(run.Optics.Rating.Bias)}, biases.choices(regs, nil)...) {
		trial := regs.Clone()
		biases.set(trial, nil, bias)
		if contrast := bestVopWithin(run, trial, celsius); contrast > most*worthChanging {
			best, most = trial, contrast
		}
	}
	copy(regs, best)
}

func bestVopWithin(run *sim.Run, regs chip.Regs, celsius float64) (contrast float64) {
	rating, limits, g := run.Optics.Rating, run.Spec.VopLimits, vopGauge(run)
	d := run.RoomDrive(regs)
	low, high := rating.Min, min(rating.Max, limits.Max)
	if d.Duty < rating.Duty {
		low = limits.Min
	}
	SetVop(run, regs, min(max(run.Optics.Cell.At(celsius).BestVop(d.Bias, d.Duty), low), high))
	RaiseBooster(run, regs)
	best, trial := regs.Get(g.field), regs.Clone()
	for i, volts := range g.values(regs) {
		if trial.Set(g.field, g.field.Min+i); volts >= low && volts <= high {
			d := run.DriveAt(trial, celsius)
			if c := run.Optics.FullContrast(&d, celsius); c > contrast {
				best, contrast = g.field.Min+i, c
			}
		}
	}
	regs.Set(g.field, best)
	return contrast
}

// RaiseBooster takes the least booster ratio that can give the Vop in regs under load, if the present one cannot.
// It reports whether the booster now suffices.
func RaiseBooster(run *sim.Run, regs chip.Regs) bool {
	suffices := func(regs chip.Regs) bool {
		d := run.RoomDrive(regs)
		return d.Ceiling == 0 || d.Asked <= d.Comfort+1e-9
	}
	f := run.Spec.Controls.Booster
	if suffices(regs) || f == nil {
		return suffices(regs)
	}
	for code := regs.Get(f) + 1; code <= f.Largest(); code++ {
		if suffices(regs.With(f.To(code))) {
			regs.Set(f, code)
			return true
		}
	}
	return false
}

// fitSlopes follows the best Vop outward from room temperature. How that drifts is
// assumed, so it goes no further outside the rating than the chip's own slopes do.
func fitSlopes(run *sim.Run, regs chip.Regs) {
	slopes, rating, factory := run.Spec.Controls.Slopes, run.Optics.Rating, regs.Clone()
	for _, f := range slopes.Fields {
		factory.Set(f, f.Reset)
	}
	room := run.RoomDrive(regs)
	fit := func(band int, celsius float64) {
		own, f := run.DriveAt(factory, celsius).Vop, slopes.Fields[band]
		low, high := min(rating.Min, own), max(rating.Max, own)
		want := run.Optics.Cell.At(celsius).BestVop(room.Bias, room.Duty)
		gauge{f, func(regs chip.Regs) float64 {
			volts := run.DriveAt(regs, celsius).Vop
			return math.Abs(volts-want) + 100*max(0, low-volts, volts-high)
		}}.set(regs, nil, 0)
	}
	middle := int((optics.RoomCelsius - slopes.From) / slopes.Width)
	for band := middle; band < len(slopes.Fields); band++ {
		fit(band, slopes.From+slopes.Width*float64(band+1))
	}
	for band := middle - 1; band >= 0; band-- {
		fit(band, slopes.From+slopes.Width*float64(band))
	}
}
