package st7586

import (
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/origin"
)

const (
	vopBase, vopStep = 3.6, 0.04
	// The slopes cover bands of 8 degrees from -40 C, and leave Vop as it is at 24 C.
	coldest, bandDegrees = -40, 8
	anchorCelsius        = 24
	slopeStep            = 0.005
	// typicalEfficiency is the datasheet's figure for the booster.
	typicalEfficiency = 0.7
)

func signed7(n int) int { return n - n&0x40<<1 }

func drive(r chip.Regs, s *chip.Setup) chip.Drive {
	d := chip.Drive{
		Asked:   vopBase + vopStep*float64(r.Get(vop)+signed7(r.Get(vopOffset))+r.Get(vopTrim)),
		Bias:    14 - min(r.Get(bias), bias.Max),
		FrameHz: frameRates[r.Get(rateInForce(r, s))] / float64(int(1)<<r.Get(divider)),

		VopOrigin: origin.Datasheet, RateOrigin: origin.Datasheet,
	}
	if d.Duty = scannedLines(r); r.On(partial) {
		d.Duty = max(partialLines(r), duty.Min+1)
	}
	level, a := float64(r.Get(boost)+1), float64(d.Bias)
	d.Ceiling = s.Supply * max(1, min(level, (level-1)*a/(a-2)))
	d.Comfort = typicalEfficiency * d.Ceiling
	d.Regulate(compensation(r, s.Celsius))
	if r.On(nLine) {
		d.InvertEvery = r.Get(nLine) + 1
	}
	d.EvenShares(grays(r))
	return d
}

func partialLines(r chip.Regs) (n int) {
	for line := range scannedLines(r) {
		n += chip.Bit(shown(r, (r.Get(firstCom)+line)%coms))
	}
	return n
}

// compensation is the volts that the slopes add at a temperature.
func compensation(r chip.Regs, celsius float64) (volts float64) {
	for i, f := range slopes {
		from := float64(coldest + bandDegrees*i)
		within := func(t float64) float64 { return min(max(t, from), from+bandDegrees) }
		volts -= slopeStep * float64(r.Get(f)) * (within(celsius) - within(anchorCelsius))
	}
	return volts
}

func rateInForce(r chip.Regs, s *chip.Setup) *chip.Field {
	band := 0
	for band < len(switchPoints) && s.Celsius >= float64(coldest+r.Get(switchPoints[band])) {
		band++
	}
	if r.On(mono) {
		return monoRates[band]
	}
	return grayRates[band]
}

var graysKnob = chip.Knob{
	Name: "grays", Label: "Grays", Group: chip.ToneGroup, Fields: []*chip.Field{mono, format}, Origin: origin.Datasheet,
	Get:     func(r chip.Regs, _ *chip.Setup) float64 { return float64(grays(r)) },
	Choices: func(chip.Regs, *chip.Setup) []float64 { return []float64{2, 4, 16} },
	Set: func(r chip.Regs, _ *chip.Setup, n float64) {
		r.Set(mono, chip.Bit(n == 2))
		r.Set(format, fourGrays+chip.Bit(n == 16))
	},
}
