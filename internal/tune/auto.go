package tune

import (
	"cmp"
	"math"
	"slices"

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
	fitted := 0.0
	if controls.Palette != nil || controls.Ladder != nil {
		fitted = cmp.Or(gamma, run.Script.Gamma, UsualGamma)
	}
	if run.Spec.Colour {
		SoundSwing(run, regs)
		fitBalanced(run, regs, fitted)
	} else {
		BestDrive(run, regs)
	}
	if controls.Slopes != nil {
		fitSlopes(run, regs)
	}
	if controls.Palette != nil {
		FitGamma(run, regs, fitted)
	}
	e := Editor(run, regs)
	e.Draft.Gamma = fitted
	return e.Commit()
}

// fitBalanced fits a TFT's ladder with the least flicker. Neither depends on the ladder or the VCOM that regs had.
func fitBalanced(run *sim.Run, regs chip.Regs, gamma float64) {
	VendorGrays(run, regs)
	SetOffset(run, regs, 0)
	FitGamma(run, regs, gamma)
	SetOffset(run, regs, 0)
}

// SoundSwing goes back to the vendor's source voltage and VCOM swing unless those in regs can give good blacks, whites and grays.
// No TFT datasheet that we have rates these voltages, so we never search beyond the vendor's.
func SoundSwing(run *sim.Run, regs chip.Regs) {
	controls, vendors := &run.Spec.Controls, regs.Clone()
	for _, f := range append([]*chip.Field{controls.Vop}, controls.Swing...) {
		vendors.Set(f, run.RecommendedRegs().Get(f))
	}
	if slices.Equal(regs, vendors) {
		return
	}
	trial := regs.Clone()
	fitBalanced(run, trial, UsualGamma)
	d := run.RoomDrive(trial)
	levels := run.Optics.Levels(&d, optics.RoomCelsius)
	white := levels[len(levels)-1]
	const tolerated = 0.025
	sound := d.Asked <= d.Vop && white > 0.9 && white/levels[0] > run.Optics.Contrast/2
	for code, want := range Curve(len(levels), UsualGamma) {
		sound = sound && math.Abs(levels[code]/white-want) < tolerated
	}
	if !sound {
		copy(regs, vendors)
	}
}

// BestDrive gives passive glass the Vop with the most contrast, within its rating at room temperature.
// Fewer lines need less than the rating, and get it. At the rated duty the bias is the rated one, and otherwise the best.
func BestDrive(run *sim.Run, regs chip.Regs) {
	celsius := run.Setup.Celsius
	if run.Spec.Controls.Slopes != nil { // they see to the temperature
		celsius = optics.RoomCelsius
	}
	const worthChanging = 1.01
	biases, best, most := biasGauge(run), regs.Clone(), 0.0
	choices := []float64{float64(run.Optics.Rating.Bias)}
	if run.RoomDrive(regs).Duty != run.Optics.Rating.Duty {
		choices = append(choices, biases.choices(regs, nil)...)
	}
	for _, bias := range choices {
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
	low, high := rating.Min, MostVop(run)
	if d.Duty < rating.Duty {
		low = limits.Min
	}
	SetRatedVop(run, regs, max(run.Optics.Cell.At(celsius).BestVop(d.Bias, d.Duty), low))
	RaiseBooster(run, regs)
	contrastOf := func(regs chip.Regs) float64 {
		d := run.DriveAt(regs, celsius)
		return run.Optics.FullContrast(&d, celsius)
	}
	// How the best Vop drifts is assumed, so away from room temperature we go no further outside the rating than its typical Vop would.
	typical := regs.Clone()
	SetRatedVop(run, typical, rating.Vop)
	drifted := run.DriveAt(typical, celsius).Vop
	stays := func(regs chip.Regs) bool {
		volts := run.DriveAt(regs, celsius).Vop
		return volts >= min(low, drifted) && volts <= max(high, drifted)
	}
	// A narrow rating may hold no code at all, and then the one just below it stands.
	best, trial, most := regs.Get(g.field), regs.Clone(), 0.0
	for i, volts := range g.values(regs) {
		if trial.Set(g.field, g.field.Min+i); volts >= low && volts <= high && stays(trial) && contrastOf(trial) > most {
			best, most = g.field.Min+i, contrastOf(trial)
		}
	}
	regs.Set(g.field, best)
	return contrastOf(regs)
}

// RaiseBooster takes the least booster ratio that can give the Vop in regs under load, if the present one cannot.
// It reports whether the booster now suffices.
func RaiseBooster(run *sim.Run, regs chip.Regs) bool {
	d := run.RoomDrive(regs)
	return d.Ceiling == 0 || d.Asked <= d.Comfort+1e-9 || LeastBooster(run, regs)
}

// LeastBooster takes the least booster ratio that gives the Vop in regs under load and keeps VOUT within its limit, if there is one.
func LeastBooster(run *sim.Run, regs chip.Regs) bool {
	f, limit := run.Spec.Controls.Booster, run.Spec.VoutLimit.Max
	for code := 0; f != nil && code <= f.Largest(); code++ {
		if d := run.RoomDrive(regs.With(f.To(code))); d.Asked <= d.Comfort+1e-9 && (limit == 0 || d.Ceiling <= limit) {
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
		low, high := min(rating.Min, own), min(max(rating.Max, own), run.Spec.VopLimits.Max)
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
