// Package snapshot takes finished pictures of a run, for slides and posts.
package snapshot

import (
	"image"

	"github.com/lcdlab/lcdlab/internal/draw"
	"github.com/lcdlab/lcdlab/internal/sim"
)

// Scale is enough pixels a dot to show the gaps of this glass.
func Scale(run *sim.Run) int {
	const smallGlass = 160
	if size := run.Size(sim.Glass); max(size.X, size.Y) <= smallGlass {
		return 8
	}
	return 4
}

// Mount puts a picture of the glass, with its margin, in a bezel with the glow of its backlight, on a transparent background.
func Mount(glass *image.RGBA, run *sim.Run, scale int) *image.RGBA {
	m := draw.Module{View: glass, PixelsPerMM: float64(scale) / run.Setup.Glass.Pitch.W, Glow: run.Glow(), Colour: run.Spec.Colour, Label: run.Spec.Name}
	if !run.Custom {
		m.Outline, m.Label = run.Module.Outline, run.Module.Part
	}
	return draw.Mockup(m)
}
