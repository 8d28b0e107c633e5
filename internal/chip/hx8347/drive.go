package hx8347

import (
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/origin"
)

const (
	// vregBase puts code 1Bh at the 4.8 V of the module's datasheet.
	vregBase, vregStep = 3.45, 0.05
	// highestDoubled is the last code that the doubling pump can supply.
	highestDoubled = 0x1E
	vcomStep       = 0.015
	baseHz         = 60
)

func oscillatorShare(code int) float64 { return 1 + float64(code-4)/12 }

// timingInForce is the oscillator, line length, divider and blank lines: idle mode has its own.
func timingInForce(r chip.Regs) [4]*chip.Field {
	if r.On(idle) {
		return [4]*chip.Field{idleRate, idleClocks, idleDivider, idleBlank}
	}
	return [4]*chip.Field{rate, lineClocks, divider, blankLines}
}

func drive(r chip.Regs, _ *chip.Setup) chip.Drive {
	d := chip.Drive{Asked: vregBase + vregStep*float64(r.Get(vreg1)), VopOrigin: origin.Assumed, RateOrigin: origin.Assumed}
	if !r.On(tripler) {
		d.Ceiling = vregBase + vregStep*highestDoubled
		d.Comfort = d.Ceiling
	}
	d.Regulate(0)
	timing := timingInForce(r)
	d.FrameHz = baseHz * oscillatorShare(r.Get(timing[0])) * 129 / float64(127+r.Get(timing[1])) *
		348 / float64(gates+r.Get(timing[3])) / float64(int(1)<<r.Get(timing[2]))

	offset := r.Get(vcomOffset) - 128
	d.VcomHigh = 2.5 + vcomStep*float64(r.Get(vcomHigh)+offset)
	if r.On(vcomNegative) {
		d.VcomLow = min(0, -2.5+vcomStep*float64(r.Get(vcomLow)+offset))
	}
	var up, down [chip.Codes]float64
	ladder(&up, r, positive, 32, d.Vop)
	ladder(&down, r, negative, 31, d.Vop)
	d.Cell(&up, &down)
	return d
}

// ladder gives the source voltages of one polarity, whose middle tap is at code middle. The taps are in 450ths of VREG1.
func ladder(v *[chip.Codes]float64, r chip.Regs, fields []*chip.Field, middle int, vreg float64) {
	var f [13]float64
	for i, field := range fields {
		f[i] = float64(r.Get(field))
	}
	vr, pr, pk := f[:6], f[6:8], f[8:]
	upper := func(n float64) float64 { return max(2*n, 4*n-62) }
	lower := func(n float64) float64 { return min(4*n, 2*n+64) }
	v[0], v[1], v[2] = 432-2*vr[0], 430-upper(vr[1]), 410-upper(vr[2])
	v[61], v[62], v[63] = 230-lower(vr[3]), 210-lower(vr[4]), 144-2*vr[5]
	if vr[0] == 0 {
		v[0] = 450
	}
	if vr[5] == 63 {
		v[63] = 0
	}
	v[8], v[55] = 350-2*pr[0], 354-2*pr[1]
	v[3] = v[8] + (v[2]-v[8])*(47-pk[0])/48
	v[20] = v[55] + (v[8]-v[55])*(193-3*pk[1])/223
	v[middle] = v[55] + (v[8]-v[55])*(158-3*pk[2])/223
	v[43] = v[55] + (v[8]-v[55])*(123-3*pk[3])/223
	v[60] = v[61] + (v[55]-v[61])*(32-pk[4])/48
	chip.Interpolate(v, 3, 8, 20, middle, 43, 55, 60)
	for code := range v {
		v[code] *= vreg / 450
	}
}

// balance makes each group of the negative set the mirrored complement of the positive one.
func balance(r chip.Regs) {
	for _, group := range [][2]int{{0, 5}, {6, 7}, {8, 12}} {
		for i := group[0]; i <= group[1]; i++ {
			twin := positive[group[0]+group[1]-i]
			r.Set(negative[i], twin.Largest()-r.Get(twin))
		}
	}
}
