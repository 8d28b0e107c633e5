package script

import (
	"image"
	"image/color"
)

// Glass is a sheet of glass and how it is wired to its chip.
type Glass struct {
	W, H int
	// Seg starts at the leftmost column, and Com at the top row.
	Seg, Com Wiring
	// BGR is a colour filter with blue first.
	BGR bool
	// Inverted glass shows a true picture only with the chip's inversion on.
	Inverted bool
	// Skip, when n, leaves every nth SEG (n-1, 2n-1, ...) unconnected.
	Skip int
	// Pitch and Dot are in millimetres; zero takes the catalog module's.
	Pitch, Dot Size
	// Tint is the colour of clear glass; zero is neutral.
	Tint color.RGBA
}

// Wiring is a run of driver outputs.
type Wiring struct {
	First    int
	Downward bool
}

// Step is +1 or -1.
func (w Wiring) Step() int {
	if w.Downward {
		return -1
	}
	return 1
}

// Size is a width and a height in millimetres.
type Size struct{ W, H float64 }

// Rating is the drive that a passive glass is made for. Zero fields are unknown.
type Rating struct {
	Vop, Min, Max float64
	// Bias and Duty are denominators: 9 for 1/9.
	Bias, Duty int
	Contrast   float64
}

// Calibration holds a drive that is taken to be right for a glass with no
// rating. Without it the first edit of the drive would move the reference too.
type Calibration struct {
	// Passive glass.
	Vop        float64
	Bias, Duty int
	// TFT glass: volts across the cell at the white, middle and black codes, and the gate kickback.
	White, Mid, Black, Kick float64
}

// Scene is the module's surroundings.
type Scene struct {
	Celsius float64
	// AngleX is degrees to the right of straight on, and AngleY degrees above.
	AngleX, AngleY float64
	BacklightOff   bool
	// Backlight is its colour; zero is the module's own.
	Backlight color.RGBA
	// Ambient is the room's light from 0 to 1, where 1 is as bright as the backlight.
	Ambient   float64
	Crosstalk bool
}

// RoomScene is a desk indoors.
var RoomScene = Scene{Celsius: 25, Ambient: 0.4}

// Video is what the host sends to a chip with no RAM.
type Video struct {
	// Format is one of VideoFormats.
	Format  string
	ClockHz float64
	// H counts pixels and V lines. Back does not include Sync.
	H, V                 Blanking
	HSyncHigh, VSyncHigh bool
	// DE is "off" (held low: SYNC mode), "high" or "low" (its active level).
	DE string
}

// Blanking is the part of a line or frame that carries no picture.
type Blanking struct{ Sync, Back, Front int }

// Total is the length of the blanking.
func (b Blanking) Total() int { return b.Sync + b.Back + b.Front }

// VideoFormats are the forms that a video stream can take.
var VideoFormats = []string{"parallel", "serial", "ccir656-640", "ccir656-720", "yuva-640", "yuva-720", "yuvb-640", "yuvb-720"}

// TypicalVideo supplies what a video line leaves out: the usual timing of 320x240 glass.
var TypicalVideo = Video{Format: "parallel", ClockHz: 6.5e6, H: Blanking{2, 66, 20}, V: Blanking{2, 16, 4}, DE: "off"}

// Artwork is what a Picture op draws.
type Artwork struct {
	// Source is one of Sources.
	Source string
	// Image is a PNG or GIF file for the source "image", and packed dots for "dots".
	Image []byte
	// Fit is one of Fits; empty is "contain".
	Fit string
	// Crop is the part of Image to use, in its pixels before rotation; empty is all of it.
	Crop image.Rectangle
	// Rotate is 0, 90, 180 or 270 degrees clockwise.
	Rotate int
	Invert bool
	// Dither is one of Dithers; empty is "diffusion".
	Dither string
	// Levels is the light of each of the glass's levels that Image is dithered
	// against, darkest first, from 0 to 1. Empty is the module's recommended drive.
	Levels []float64
	Texts  []Text
	// Font is a TrueType file for Texts; empty is the built-in one.
	Font []byte
	// Marquee is the rows a second that the picture scrolls while it plays.
	Marquee float64
}

// The choices of an Artwork.
var (
	Sources = []string{"demo", "blank", "ramp", "checker", "bars", "stripes", "wiring", "image", "dots"}
	Fits    = []string{"contain", "cover", "stretch", "none"}
	Dithers = []string{"diffusion", "ordered", "threshold"}
)

// Text is a string drawn over the artwork.
type Text struct {
	// X and Y are its top left corner and Size its height, in dots.
	X, Y, Size int
	Colour     color.RGBA
	Value      string
}
