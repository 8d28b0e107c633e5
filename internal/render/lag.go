package render

import "image"

// Lag is liquid crystal on its way to a new picture. Light is linear in transmission, so it works on the light.
type Lag struct{ light []float32 }

// Forget makes the next picture appear at once.
func (l *Lag) Forget() { l.light = l.light[:0] }

// Follow moves towards target, by one share where it is darker and another where it is lighter, and writes
// the result over target.
func (l *Lag) Follow(target *image.RGBA, darken, lighten float64) {
	linear := decode()
	if len(l.light) != len(target.Pix) {
		l.Forget()
		for _, value := range target.Pix {
			l.light = append(l.light, float32(linear[value]))
		}
		return
	}
	for i, value := range target.Pix {
		gap := float32(linear[value]) - l.light[i]
		switch {
		case gap > -1e-3 && gap < 1e-3:
			l.light[i] += gap
			continue
		case gap < 0:
			l.light[i] += gap * float32(darken)
		default:
			l.light[i] += gap * float32(lighten)
		}
		target.Pix[i] = encodeFast(float64(l.light[i]))
	}
}
