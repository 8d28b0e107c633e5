package hx8238

import (
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/origin"
	"github.com/lcdlab/lcdlab/internal/script"
)

// blankOTP is the VCM of a chip whose OTP was never written.
const blankOTP = 0x52

func highShare(vcm int) float64 { return 0.360 + 0.005*float64(vcm) }

// swingShare takes codes 60 to 63, which choose an outside resistor, as code 64.
func swingShare(vdv int) float64 {
	if vdv < 60 {
		return 0.600 + 0.0075*float64(vdv)
	}
	return 1.050 + 0.0075*float64(max(vdv-64, 0))
}

func lineClocks(v script.Video) int {
	f := formatNamed(v.Format)
	return f.clocksFor(v.H.Sync+v.H.Back) + f.clocks + f.clocksFor(v.H.Front)
}

func frameHz(v script.Video) float64 {
	return v.ClockHz / float64(lineClocks(v)*(height+v.V.Total()))
}

func drive(r chip.Regs, s *chip.Setup) chip.Drive {
	d := chip.Drive{
		Asked: 1.25 * (2.456 + 0.032*float64(r.Get(vlcd))), FrameHz: frameHz(s.Video),
		VopOrigin: origin.Assumed, RateOrigin: origin.Calculated,
	}
	d.Regulate(0)
	vcm := blankOTP
	if r.On(ownVcom) {
		vcm = r.Get(vcom)
	}
	d.VcomHigh = d.Vop * highShare(vcm)
	d.VcomLow = d.VcomHigh - d.Vop*swingShare(r.Get(amplitude))
	var up, down [chip.Codes]float64
	ladder(&up, r, positive, d.Vop)
	ladder(&down, r, negative, d.Vop)
	d.Cell(&up, &down)
	return d
}

// ladder gives the source voltages of one polarity: a string of resistors from VLCD63 to ground.
func ladder(v *[chip.Codes]float64, r chip.Regs, fields []*chip.Field, top float64) {
	var f [10]float64
	for i, field := range fields {
		f[i] = float64(r.Get(field))
	}
	pk, above, high, low := f[:6], 2*f[8], 4*f[6], 4*f[7]
	total := 128 + above + high + low + f[9]
	at := func(depth float64) float64 { return top * (1 - (above+depth)/total) }
	v[0], v[1] = at(0), at(5+4*pk[0])
	v[8], v[20], v[43], v[55] = at(high+33+pk[1]), at(high+45+pk[2]), at(high+68+pk[3]), at(high+80+pk[4])
	v[62], v[63] = at(high+low+87+4*pk[5]), at(high+low+120)
	for i, part := range [6]float64{30, 23, 16, 12, 8, 4} {
		v[2+i] = v[8] + (v[1]-v[8])*part/48
		v[61-i] = v[62] + (v[55]-v[62])*(48-part)/48
	}
	chip.Interpolate(v, 8, 20, 43, 55)
}

// balance mirrors the negative string, which leaves the same DC offset at every tap.
func balance(r chip.Regs) {
	for i := range 6 {
		r.Set(negative[i], 7-r.Get(positive[5-i]))
	}
	for to, from := range [4]int{7, 6, 8, 9} {
		r.Set(negative[6+to], r.Get(positive[from]))
	}
}
