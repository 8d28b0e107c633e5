package st7565

import (
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/optics"
	"github.com/lcdlab/lcdlab/internal/origin"
)

const (
	referenceVolts = 2.1
	driftPerDegree = -0.0005
	frameHz        = 77
	// loadedShare is how much of the unloaded booster voltage we count on. No load curve is published.
	loadedShare = 0.95
)

// biasAt gives the bias of A2 and of A3 at a duty.
func biasAt(duty int) [2]int {
	switch duty {
	case 65:
		return [2]int{9, 7}
	case 33:
		return [2]int{6, 5}
	}
	return [2]int{8, 6}
}

func drive(r chip.Regs, s *chip.Setup) chip.Drive {
	duty := s.Straps["duty"]
	d := chip.Drive{
		Asked: (3 + 0.5*float64(r.Get(ratio))) * (1 - float64(63-r.Get(volume))/162) * referenceVolts,
		Bias:  biasAt(duty)[r.Get(bias)], Duty: duty, FrameHz: frameHz,
		VopOrigin: origin.Sibling, RateOrigin: origin.Sibling,
	}
	if s.Straps["vout"] == 0 {
		d.Ceiling = [4]float64{4, 5, 4, 6}[r.Get(boost)] * s.Supply
		d.Comfort = loadedShare * d.Ceiling
	}
	d.Regulate(d.Asked * driftPerDegree * (s.Celsius - optics.RoomCelsius))
	d.EvenShares(2)
	return d
}
