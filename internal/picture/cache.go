package picture

import (
	"image"
	"slices"

	"github.com/lcdlab/lcdlab/internal/script"
)

// Cached returns a painter that remembers its last few pictures, so that a replay
// does not draw the same one again. Its pictures are shared, and it is not for concurrent use.
func Cached(paint Painter) Painter {
	type entry struct {
		art     script.Artwork
		target  Target
		picture *image.RGBA
	}
	const kept = 4
	var recent []entry
	return func(art script.Artwork, target Target) (*image.RGBA, error) {
		for _, e := range recent {
			if sameArtwork(e.art, art) && sameTarget(e.target, target) {
				return e.picture, nil
			}
		}
		picture, err := paint(art, target)
		if err == nil {
			recent = append(recent[max(0, len(recent)-kept+1):], entry{art, target, picture})
		}
		return picture, err
	}
}

func sameArtwork(a, b script.Artwork) bool {
	return a.Source == b.Source && a.Fit == b.Fit && a.Crop == b.Crop && a.Rotate == b.Rotate && a.Invert == b.Invert &&
		a.Dither == b.Dither && slices.Equal(a.Levels, b.Levels) && slices.Equal(a.Texts, b.Texts) &&
		string(a.Image) == string(b.Image) && string(a.Font) == string(b.Font)
}

func sameTarget(a, b Target) bool {
	return a.W == b.W && a.H == b.H && a.Aspect == b.Aspect && a.Colour == b.Colour && a.Levels == b.Levels && slices.Equal(a.Light, b.Light)
}
