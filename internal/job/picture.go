package job

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io/fs"
	"math"
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/draw"
	"github.com/lcdlab/lcdlab/internal/draw/imagefile"
	"github.com/lcdlab/lcdlab/internal/limits"
	"github.com/lcdlab/lcdlab/internal/motion"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/snapshot"
)

// BuiltIn lists the pictures that need no file.
func BuiltIn() []string {
	return slices.DeleteFunc(slices.Clone(script.Sources), func(name string) bool { return name == "image" || name == "dots" })
}

func (j *Job) addPicture(files *Files, request Request) error {
	switch {
	case request.Picture == "" && request.Fit+request.Dither != "":
		return errors.New("--fit and --dither go with --picture")
	case request.Picture == "":
		return nil
	case slices.Contains(BuiltIn(), request.Picture):
		return j.paint(script.Artwork{Source: request.Picture})
	}
	file, err := files.read(request.Picture, limits.ImageFileBytes)
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%w; the built-in pictures are %s", err, strings.Join(BuiltIn(), ", "))
	} else if err != nil {
		return err
	}
	stored, err := imagefile.Read(file)
	if err != nil {
		return fmt.Errorf("%s: %w", request.Picture, err)
	}
	return j.paint(script.Artwork{Source: "image", Image: stored, Fit: request.Fit, Dither: request.Dither, Levels: j.Run.PresentLevels()})
}

// View is a way to render a run.
type View struct {
	// Name is glass, dots, ram or module.
	Name string
	// Scale is the pixels from one dot to the next; 0 is the view's usual.
	Scale int
}

var screenViews = map[string]sim.View{"glass": sim.Glass, "module": sim.Glass, "dots": sim.Dots, "ram": sim.RAM}

func (v View) scaleFor(run *sim.Run) (int, error) {
	view := screenViews[v.Name]
	size, scale := run.Size(view), v.Scale
	switch {
	case scale > 0:
	case view != sim.Glass:
		scale = 1
	default:
		scale = snapshot.Scale(run)
	}
	area := float64(size.X * size.Y)
	if pitch := run.Setup.Glass.Pitch; view == sim.Glass {
		x, y := run.Margin()
		area = (float64(size.X) + 2*x) * (float64(size.Y) + 2*y) * pitch.H / pitch.W
	}
	most := max(int(math.Sqrt(limits.RenderPixels/area)), 1)
	if v.Scale > most {
		return 0, fmt.Errorf("--scale is at most %d for this view: the limit is %d million pixels", most, limits.RenderPixels/1_000_000)
	}
	return min(scale, most), nil
}

// Draw renders the run.
func (v View) Draw(run *sim.Run) (*image.RGBA, error) {
	scale, err := v.scaleFor(run)
	if err != nil {
		return nil, err
	}
	img := new(sim.Screen).Picture(run, screenViews[v.Name], scale, v.Name == "module")
	return v.mount(img, run, scale), nil
}

// GIF renders one period of a design that moves, and otherwise a still.
func (v View) GIF(run *sim.Run) ([]byte, error) {
	if v.Scale == 0 && screenViews[v.Name] == sim.Glass {
		v.Scale = snapshot.Scale(run) / 2 // a GIF has room for only so many pixels in all its frames
	}
	scale, err := v.scaleFor(run)
	if err != nil {
		return nil, err
	}
	frames, err := motion.Record(run, screenViews[v.Name], scale)
	for i := range frames {
		frames[i].Picture = v.mount(frames[i].Picture, run, scale)
	}
	if errors.Is(err, motion.ErrStill) {
		frames = make([]draw.Frame, 1)
		frames[0].Picture, err = v.Draw(run)
	}
	if err != nil {
		return nil, err
	}
	return draw.EncodeGIF(frames)
}

// mount puts the glass in its bezel, if the view is the module.
func (v View) mount(img *image.RGBA, run *sim.Run, scale int) *image.RGBA {
	if v.Name != "module" {
		return img
	}
	return snapshot.Mount(img, run, scale)
}

// ReadPNG reads a picture that a view is expected to match.
func (f *Files) ReadPNG(path string) (image.Image, error) {
	file, err := f.read(path, limits.ImageFileBytes)
	if err != nil {
		return nil, err
	}
	var img image.Image
	if _, err = draw.ImageSize(file); err == nil {
		img, err = png.Decode(bytes.NewReader(file))
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return img, nil
}
