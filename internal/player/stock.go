package player

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"image"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/embed"
	"github.com/lcdlab/lcdlab/internal/picture"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
)

// The player cannot draw, so the site holds the demo and the patterns ready drawn. Each module has a
// file for each of them, with a line for each shape that the glass can take: its name, then the baked picture in base64.

func stockFile(module *chip.Module, source string) string {
	return "pictures/" + module.ID + "-" + source + ".txt"
}

// shapeOf leaves out the levels of colour glass, where one picture serves every pixel format.
func shapeOf(target picture.Target) string {
	if target.Colour {
		return fmt.Sprintf("%dx%d", target.W, target.H)
	}
	return fmt.Sprintf("%dx%dx%d", target.W, target.H, target.Levels[0])
}

// DrawStock gives the files that Source.Wants names, by their paths in the site.
func DrawStock(paint picture.Painter) (map[string][]byte, error) {
	files := map[string][]byte{}
	for _, module := range sim.Modules() {
		s, _, err := Source{Panel: module.ID}.read()
		if err != nil {
			return nil, err
		}
		run, err := sim.Replay(s.WithoutPicture(), sim.Options{})
		if err != nil {
			return nil, err
		}
		targets := targetsOf(run)
		for _, source := range script.Sources {
			if art, name := (script.Artwork{Source: source}), stockFile(module, source); embed.Stock(s, art) {
				if files[name], err = drawShapes(paint, art, targets); err != nil {
					return nil, err
				}
			}
		}
	}
	return files, nil
}

func drawShapes(paint picture.Painter, art script.Artwork, targets []picture.Target) (file []byte, err error) {
	for _, target := range targets {
		img, err := paint(art, target)
		if err != nil {
			return nil, err
		}
		file = fmt.Appendf(file, "%s %s\n", shapeOf(target), base64.StdEncoding.EncodeToString(picture.Bake(img).Image))
	}
	return file, nil
}

// targetsOf finds the shapes of a glass by trying the chip's mode fields, which are all small.
func targetsOf(run *sim.Run) []picture.Target {
	const largestMode = 7
	targets, seen := []picture.Target{run.Target()}, map[string]bool{shapeOf(run.Target()): true}
	for queue := []chip.Regs{run.Regs}; len(queue) > 0; queue = queue[1:] {
		for _, field := range run.Spec.Fields {
			for value := field.Min; value <= min(field.Largest(), largestMode); value++ {
				run.Regs = queue[0].With(field.To(value))
				if target := run.Target(); !seen[shapeOf(target)] {
					seen[shapeOf(target)], targets, queue = true, append(targets, target), append(queue, run.Regs)
				}
			}
		}
	}
	return targets
}

// stockPainter draws baked pictures, and the one in a stock file.
func stockPainter(file []byte) picture.Painter {
	return picture.Cached(func(art script.Artwork, target picture.Target) (*image.RGBA, error) {
		for line := range bytes.Lines(file) {
			if baked, found := bytes.CutPrefix(line, []byte(shapeOf(target)+" ")); found {
				// Baked reports what is damaged.
				packed, _ := base64.StdEncoding.AppendDecode(nil, bytes.TrimSpace(baked))
				art = script.Artwork{Source: "dots", Image: packed}
			}
		}
		return picture.Baked(art, target)
	})
}
