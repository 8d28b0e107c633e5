package sim

import (
	"image/color"
	"slices"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/optics"
)

// How the lights balance on a monitor is assumed.
const (
	backlightShare = 0.78
	// reflected is the room light that transflective glass returns at full ambient, and leaked what other glass does.
	reflected = 0.9
	leaked    = 0.03
)

var (
	white = optics.Vector{1, 1, 1}
	// reflector is the gray-green of a transflector behind a polariser.
	reflector = optics.Vector{0.84, 0.92, 0.78}
)

func linear(c color.RGBA) optics.Vector {
	return optics.Vector{optics.Decode(c.R), optics.Decode(c.G), optics.Decode(c.B)}
}

func encode(light optics.Vector) color.RGBA {
	return color.RGBA{R: optics.Encode(light[0]), G: optics.Encode(light[1]), B: optics.Encode(light[2]), A: 255}
}

// backlight is its colour to an eye that has adapted halfway to it.
func (r *Run) backlight() optics.Vector {
	scene, own := r.Script.Scene, r.Module.Optics.Backlight
	switch {
	case scene.BacklightOff:
		return optics.Vector{}
	case scene.Backlight.A != 0:
		return linear(scene.Backlight)
	case own.Y != 0:
		return own.SRGB().Plus(white).Scale(0.5)
	}
	return white
}

// Glow is the colour of the backlight, or zero while it is off.
func (r *Run) Glow() color.RGBA {
	if r.Script.Scene.BacklightOff {
		return color.RGBA{}
	}
	return encode(r.backlight())
}

// light is what perfectly clear glass would show.
func (r *Run) light() optics.Vector {
	scene, light := r.Script.Scene, r.backlight()
	if !r.Spec.Colour {
		light = light.Scale(backlightShare)
	}
	room := leaked * scene.Ambient
	if r.Module.Optics.Transflective {
		room = reflected * scene.Ambient
	}
	if !scene.BacklightOff { // the eye stops down as the backlight takes over
		room *= 1 - max(light[0], light[1], light[2])
	}
	light = light.Plus(reflector.Scale(room))
	if tint := r.Setup.Glass.Tint; tint.A != 0 {
		light = light.Filter(linear(tint))
	}
	return light
}

// viewer turns what the glass passes straight on into what is seen from the scene's angle.
type viewer struct{ washout, white float64 }

func (r *Run) viewer(levels []float64) viewer {
	scene := r.Script.Scene
	return viewer{r.Module.Optics.Angles.Washout(r.Optics.Contrast, scene.AngleX, scene.AngleY), slices.Max(levels)}
}

func (v viewer) see(t float64) float64 { return t + v.washout*max(v.white-t, 0) }

// Drive is the voltages on the glass now. With a gate shut, Vop is 0.
func (r *Run) Drive() chip.Drive {
	d := r.Spec.Drive(r.Regs, r.Setup)
	if !r.Spec.Powered(r.Regs, r.Setup) {
		d.Vop = 0
		kick := r.Optics.Reference.Kick
		for code := range chip.Codes {
			d.Positive[code], d.Negative[code] = kick, -kick
		}
	}
	return d
}
