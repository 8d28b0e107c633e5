package optics

import "github.com/lcdlab/lcdlab/internal/origin"

// Figures are the optical figures of one module, each with its source.
type Figures struct {
	Contrast       float64
	ContrastOrigin origin.Origin
	// Darken and Clear are 10 to 90 % times at room temperature, in seconds.
	Darken, Clear  float64
	ResponseOrigin origin.Origin
	Angles         Angles
	// Transflective glass also returns the room's light.
	Transflective bool
	// Backlight is the colour of the bare backlight; zero is not given.
	Backlight XY
	// Filter is for colour glass.
	Filter       Primaries
	FilterOrigin origin.Origin
}

// Angles are the degrees, on each side, at which the contrast has fallen to Contrast.
type Angles struct {
	Left, Right, Up, Down float64
	Contrast              float64
	Origin                origin.Origin
}
