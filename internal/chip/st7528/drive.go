package st7528

import (
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/optics"
	"github.com/lcdlab/lcdlab/internal/origin"
)

const (
	referenceVolts = 2.1
	// driftPerDegree is assumed; the ST7541's is -0.00144.
	driftPerDegree = -0.00125
	// loadedShare is how much of the unloaded booster voltage we count on. No load curve is published.
	loadedShare = 0.95
)

func pulseSteps(r chip.Regs) (full, frames int) {
	full = 45
	if r.Get(pwm) >= 2 {
		full = 60
	}
	return full, 4 - r.Get(frc)
}

func drive(r chip.Regs, s *chip.Setup) chip.Drive {
	d := chip.Drive{
		Asked: (2.3 + 0.7*float64(r.Get(ratio))) * (1 - float64(63-r.Get(volume))/210) * referenceVolts,
		Bias:  5 + r.Get(bias), Duty: scannedLines(r, s) + r.Get(icon), FrameHz: frameRates[r.Get(frameRate)],
		Levels: levels, VopOrigin: origin.Sibling, RateOrigin: origin.Sibling,
	}
	if s.Straps["vout"] == 0 {
		d.Ceiling = float64(3+r.Get(boost)) * s.Supply
		d.Comfort = loadedShare * d.Ceiling
	}
	d.Regulate(d.Asked * driftPerDegree * (s.Celsius - optics.RoomCelsius))
	if r.On(nLine) {
		d.InvertEvery = r.Get(nLine) + 2
	}
	full, frames := pulseSteps(r)
	for level := range levels {
		sum := 0
		for _, f := range widths[level][:frames] {
			if width := r.Get(f); width <= full { // a wider pulse gives none at all, as on the ST7541
				sum += width
			}
		}
		d.Shares[level] = float64(sum) / float64(full*frames)
	}
	return d
}
