package optics

import "math"

// Assumed constants.
const (
	// activationKelvin sets how the liquid crystal thickens in the cold.
	activationKelvin = 4500
	// edgeSeconds is the time constant of one edge on a column.
	edgeSeconds = 1e-6
	// FusionHz is the frame rate above which the ripple of passive glass is not seen.
	FusionHz = 60
)

// Response is a 10 to 90 % time at a temperature, given that at the room's.
func Response(seconds, celsius float64) float64 {
	const zero = 273.15
	return seconds * math.Exp(activationKelvin*(1/(celsius+zero)-1/(RoomCelsius+zero)))
}

// Tau is the time constant of a 10 to 90 % time.
func Tau(response float64) float64 { return response / math.Log(9) }

// Settling is the share of the way to its target that a dot goes in dt.
func Settling(dt, response float64) float64 { return 1 - math.Exp(-dt/Tau(response)) }

// Ripple is how far an on dot of passive glass relaxes between its pulses, as a share of the swing from on to off.
func (m Multiplex) Ripple(frameHz, response float64) float64 {
	a2 := float64(m.Bias * m.Bias)
	return min(1, a2/(a2+float64(m.Duty)-1)/(frameHz*Tau(response)))
}

// VisibleRipple is the part of a ripple that the eye does not fuse.
func VisibleRipple(ripple, frameHz float64) float64 {
	return ripple * min(max((FusionHz-frameHz)/30, 0), 1)
}

// Crosstalk is the RMS voltage that is left on a dot whose column changes level edges times a frame.
func (m Multiplex) Crosstalk(rms, frameHz float64, edges int) float64 {
	loss := 2 * edgeSeconds * frameHz * m.Idle() * m.Idle() * float64(edges)
	return math.Sqrt(max(0, rms*rms-loss))
}

// Flicker is the depth of the beat between two polarities that pass different light.
func Flicker(positive, negative, frameHz, response float64) float64 {
	x := math.Exp(-1 / (frameHz * Tau(response)))
	return 2 * math.Abs(positive-negative) / (positive + negative) * (1 - x) / (1 + x)
}

// ContrastAt is what a contrast falls to, seen from x degrees to the right and y degrees above.
func (a Angles) ContrastAt(contrast, x, y float64) float64 {
	xLimit, yLimit := a.Right, a.Up
	if x < 0 {
		xLimit = a.Left
	}
	if y < 0 {
		yLimit = a.Down
	}
	if contrast <= a.Contrast { // the limits say nothing of glass that starts below them
		return contrast
	}
	r2 := x*x/(xLimit*xLimit) + y*y/(yLimit*yLimit)
	return 1 + (contrast-1)*math.Pow((a.Contrast-1)/(contrast-1), r2)
}

// Washout is how far every level moves towards white at that angle, from 0 to 1.
func (a Angles) Washout(contrast, x, y float64) float64 {
	return (1/a.ContrastAt(contrast, x, y) - 1/contrast) / (1 - 1/contrast)
}
