// Package optics turns volts into light. It is pure arithmetic and knows nothing
// of chips. docs/optics.md gives the equations and says which are assumed.
package optics

import "math"

// RoomCelsius is the temperature of the datasheets' figures.
const RoomCelsius = 25

// Assumed constants.
const (
	// clearance is how much light an off dot of passive glass passes at its best drive.
	clearance = 0.85
	// driftPerDegree is the relative change of the threshold voltage.
	driftPerDegree = -0.0010
	tftSteepness   = 8
)

// Cell is the response of a liquid crystal: T(V) = Floor + (1-Floor) / (1 + (V/V50)^Steepness).
type Cell struct{ V50, Steepness, Floor float64 }

// Transmission is the share of light that passes at an RMS voltage; 1 when undriven.
func (c Cell) Transmission(volts float64) float64 {
	return c.Floor + (1-c.Floor)*c.clear(volts)
}

func (c Cell) clear(volts float64) float64 {
	return 1 / (1 + math.Pow(math.Abs(volts)/c.V50, c.Steepness))
}

// At is the cell at another temperature than the room's.
func (c Cell) At(celsius float64) Cell {
	c.V50 *= 1 + driftPerDegree*(celsius-RoomCelsius)
	return c
}

// Multiplex is the drive of passive glass. Bias and Duty are denominators.
type Multiplex struct {
	Vop        float64
	Bias, Duty int
}

// RMS is the voltage on a dot that spends share of its selection time at the on level (Alt and Pleshko).
func (m Multiplex) RMS(share float64) float64 {
	a, n := float64(m.Bias), float64(m.Duty)
	selected := share*a*a + (1-share)*(a-2)*(a-2)
	return m.Vop / a * math.Sqrt((selected+n-1)/n)
}

// Idle is the voltage on a row that is wired but never selected.
func (m Multiplex) Idle() float64 { return m.Vop / float64(m.Bias) }

// FitPassive gives the cell whose contrast peaks at the rated drive, with the rated contrast.
func FitPassive(rated Multiplex, contrast float64) Cell {
	on, off := rated.RMS(1), rated.RMS(0)
	floor := clearance * clearance / contrast
	q := (math.Sqrt(contrast) - clearance/math.Sqrt(contrast)) / (1 - clearance)
	steepness := 2 * math.Log(q) / math.Log(on/off)
	return Cell{V50: math.Sqrt(on*off) * math.Pow(floor, 1/(2*steepness)), Steepness: steepness, Floor: floor}
}

// Contrast is off over on.
func (c Cell) Contrast(m Multiplex) float64 {
	return c.Transmission(m.RMS(0)) / c.Transmission(m.RMS(1))
}

// BestVop is where the contrast peaks at a bias and duty.
func (c Cell) BestVop(bias, duty int) float64 {
	centre := c.V50 / math.Pow(c.Floor, 1/(2*c.Steepness))
	unit := Multiplex{Vop: 1, Bias: bias, Duty: duty}
	return centre / math.Sqrt(unit.RMS(1)*unit.RMS(0))
}

// BestBias is the bias that separates on from off the most.
func BestBias(duty int) float64 { return math.Sqrt(float64(duty)) + 1 }

// MidCode is the TFT gray code at which glass is calibrated and flicker is judged.
const MidCode = 32

// FitTFT gives the normally white cell that shows gamma 2.2 at MidCode, and the
// rated contrast, when those codes put the given volts across it.
func FitTFT(white, mid, black, contrast float64) Cell {
	want := math.Pow(MidCode/63.0, 2.2)
	c := Cell{V50: mid, Steepness: tftSteepness}
	for range 200 {
		c.Floor = c.floorFor(white, black, contrast)
		if c.Floor < 0 && c.Steepness < 40 {
			c.Steepness += 0.25
		}
		c.Floor = min(max(c.Floor, 0), want/2)
		clearAtMid := (want*c.Transmission(white) - c.Floor) / (1 - c.Floor)
		c.V50 = mid / math.Pow(1/max(clearAtMid, 1e-6)-1, 1/c.Steepness)
	}
	return c
}

// floorFor is the floor that gives a contrast between two voltages; it is negative if the curve is too gentle for that.
func (c Cell) floorFor(white, black, contrast float64) float64 {
	w, b := c.clear(white), c.clear(black)
	return (w - contrast*b) / (contrast*(1-b) - (1 - w))
}

// Gamma is the exponent that fits levels, darkest first, best in the least squares, once their ends are scaled to 0 and 1.
// It is 0 if the last is not clearly lighter than the first.
func Gamma(levels []float64) float64 {
	first, last := levels[0], levels[len(levels)-1]
	if len(levels) < 3 || last-first < 1e-3 {
		return 0
	}
	misfit := func(gamma float64) (sum float64) {
		for i, level := range levels {
			miss := (level-first)/(last-first) - math.Pow(float64(i)/float64(len(levels)-1), gamma)
			sum += miss * miss
		}
		return sum
	}
	const golden = 0.6180339887
	low, high := 0.1, 8.0
	a, b := high-golden*(high-low), low+golden*(high-low)
	atA, atB := misfit(a), misfit(b)
	for high-low > 0.002 {
		if atA < atB {
			high, b, atB = b, a, atA
			a = high - golden*(high-low)
			atA = misfit(a)
		} else {
			low, a, atA = a, b, atB
			b = low + golden*(high-low)
			atB = misfit(b)
		}
	}
	return (low + high) / 2
}
