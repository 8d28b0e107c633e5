package tune

import (
	"math"
	"slices"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/optics"
	"github.com/lcdlab/lcdlab/internal/sim"
)

// Curve is the light that n levels should give, from 0 to 1, darkest first.
func Curve(n int, gamma float64) []float64 {
	curve := make([]float64, n)
	for i := range curve {
		curve[i] = math.Pow(float64(i)/float64(n-1), gamma)
	}
	return curve
}

// FitGamma sets the palette, or both halves of the ladder, so that the glass follows a power curve.
func FitGamma(run *sim.Run, regs chip.Regs, gamma float64) {
	if palette := run.Spec.Controls.Palette; palette != nil {
		for i, light := range Curve(len(palette.Widths), gamma) {
			SetLevel(run, regs, i, light)
		}
		return
	}
	fitLadder(run, regs, gamma)
}

// VendorGrays gives both halves of a TFT's ladder the values of the recommended init.
func VendorGrays(run *sim.Run, regs chip.Regs) {
	ladder := run.Spec.Controls.Ladder
	for _, f := range slices.Concat(ladder.Positive, ladder.Negative) {
		regs.Set(f, run.RecommendedRegs().Get(f))
	}
}

// SetLevel gives one level of a palette, counted from the darkest, a share of the light between a full pulse and none.
// The frames differ by one step at most, which keeps their ripple small.
func SetLevel(run *sim.Run, regs chip.Regs, level int, light float64) {
	palette, cell, d := run.Spec.Controls.Palette, run.Optics.Cell, run.RoomDrive(regs)
	full, frames := palette.Steps(regs)
	m, steps := sim.Multiplex(&d), full*frames
	if cell.Contrast(m) < 1.1 { // blank glass says nothing of the curve: fit for the drive that would work
		m.Vop = cell.BestVop(m.Bias, m.Duty)
	}
	at := func(sum int) float64 { return cell.Transmission(m.RMS(float64(sum) / float64(steps))) }
	want, sum := at(steps)+light*(at(0)-at(steps)), 0
	for sum < steps && (at(sum)+at(sum+1))/2 > want {
		sum++
	}
	// Frames 1 and 3 take the remainder first, so that the ripple is as fast as it can be.
	rank := []int{0, 2, 1, 3}
	for frame, f := range palette.Widths[len(palette.Widths)-1-level] {
		regs.Set(f, sum/frames+chip.Bit(rank[frame] < sum%frames))
	}
}

// ladderFit scores a ladder against a curve.
type ladderFit struct {
	run    *sim.Run
	regs   chip.Regs
	target []float64
	// lightness is the square root of what the target gives on glass of the rated contrast: about what the eye sees.
	lightness []float64
	// light is the glass's transmission every voltStep, at the DC offset that the fit keeps.
	light []float64
	// trials counts the ladders scored.
	trials int
}

const (
	voltStep  = 0.02
	mostVolts = 8
)

// fitLadder walks downhill from the vendor's values, so the result does not depend on the knob's past.
func fitLadder(run *sim.Run, regs chip.Regs, gamma float64) {
	ladder, cell, before := run.Spec.Controls.Ladder, run.Optics.Cell, run.RoomDrive(regs)
	offset := before.Offset(optics.MidCode) - run.Optics.Reference.Kick
	fit := ladderFit{run: run, regs: regs, target: Curve(chip.Codes, gamma)}
	for _, light := range fit.target {
		fit.lightness = append(fit.lightness, math.Sqrt(light+(1-light)/run.Optics.Contrast))
	}
	for volts := 0.0; volts < mostVolts+2*voltStep; volts += voltStep {
		fit.light = append(fit.light, (cell.Transmission(volts+offset)+cell.Transmission(volts-offset))/2)
	}
	for _, f := range ladder.Positive {
		regs.Set(f, run.RecommendedRegs().Get(f))
	}
	fit.search(ladder.Positive)
	ladder.Balance(regs)
	// On some chips the ends of the ladder move its middle, and VCOM must follow.
	if after := run.RoomDrive(regs); math.Abs(after.Offset(optics.MidCode)-before.Offset(optics.MidCode)) > 0.01 {
		SetOffset(run, regs, offset)
	}
}

// search goes downhill, and then again from each end of one field after another, to get out of local dips.
func (fit *ladderFit) search(fields []*chip.Field) {
	const mostTrials = 6000
	least, best := fit.descend(fields), fit.regs.Clone()
	for i := 0; i < 2*len(fields) && fit.trials < mostTrials; i++ {
		f := fields[len(fields)-1-i/2]
		fit.regs.Set(f, i%2*f.Largest())
		fit.descend(slices.DeleteFunc(slices.Clone(fields), func(other *chip.Field) bool { return other == f }))
		if cost := fit.descend(fields); cost < least {
			least = cost
			copy(best, fit.regs)
		}
		copy(fit.regs, best)
	}
}

// descend moves one field at a time while that helps, and then two at a time, to get along narrow valleys.
func (fit *ladderFit) descend(fields []*chip.Field) (least float64) {
	least = fit.cost()
	try := func(a *chip.Field, byA int, b *chip.Field, byB int) bool {
		oldA, oldB := fit.regs.Get(a), fit.regs.Get(b)
		if oldA+byA < 0 || oldA+byA > a.Largest() || oldB+byB < 0 || oldB+byB > b.Largest() {
			return false
		}
		fit.regs.Set(b, oldB+byB)
		fit.regs.Set(a, oldA+byA)
		if cost := fit.cost(); cost < least {
			least = cost
			return true
		}
		fit.regs.Set(b, oldB)
		fit.regs.Set(a, oldA)
		return false
	}
	const mostRounds = 12
	for round, moved := 0, true; moved && round < mostRounds; round++ {
		for moved {
			moved = false
			for _, f := range fields {
				for _, by := range []int{4, -4, 1, -1} {
					for try(f, by, f, 0) {
						moved = true
					}
				}
			}
		}
		for i, a := range fields {
			for _, b := range fields[:i] {
				for _, by := range [][2]int{{1, 1}, {1, -1}, {-1, 1}, {-1, -1}} {
					for try(a, by[0], b, by[1]) {
						moved = true
					}
				}
			}
		}
	}
	return least
}

// cost weighs the worst misses most, then errors in the shadows, lost white, and any step the wrong way.
func (fit *ladderFit) cost() (cost float64) {
	fit.trials++
	fit.run.Spec.Controls.Ladder.Balance(fit.regs)
	d := fit.run.Spec.Drive(fit.regs, fit.run.Setup)
	lightAt := func(code int) float64 {
		place := min(math.Abs(d.Swing(code)), mostVolts) / voltStep
		i := int(place)
		return fit.light[i] + (fit.light[i+1]-fit.light[i])*(place-float64(i))
	}
	const scale = 1 / 0.01
	white, previous := lightAt(chip.Codes-1), 0.0
	for code, target := range fit.target {
		light := lightAt(code) / white
		miss, seen, backward := scale*(light-target), scale*(math.Sqrt(light)-fit.lightness[code]), scale*max(0, previous-light)
		cost += miss*miss*(1+miss*miss) + 0.3*seen*seen + 1e3*backward
		previous = light
	}
	lost := scale * (1 - white)
	return cost + 2*lost*lost
}
