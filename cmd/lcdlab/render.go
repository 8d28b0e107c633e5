package main

import (
	"bytes"
	"errors"
	"image"
	"image/png"
	"path/filepath"
	"strings"

	"github.com/lcdlab/lcdlab/internal/check"
	"github.com/lcdlab/lcdlab/internal/imagediff"
	"github.com/lcdlab/lcdlab/internal/job"
)

type renderVerb struct {
	input
	View      string `enum:"glass,dots,ram,module" default:"glass" help:"glass is the light that reaches the eye, dots what the chip puts on the glass, ram all its memory, and module the glass in its bezel."`
	Scale     *int   `placeholder:"N" help:"Pixels from one dot to the next. The default is 1 for dots and ram, and 4 or 8 otherwise."`
	Expect    string `placeholder:"PNG" help:"Exit with status 1 unless the picture is this one."`
	Tolerance uint8  `placeholder:"N" help:"How far, of 255, a channel may be from the expected one."`
	output
}

func (*renderVerb) Help() string {
	return "It writes a PNG, or a GIF if -o ends in .gif. -o - is standard output.\n\n" +
		"Examples:\n\n    lcdlab render init.c -o glass.png\n    lcdlab render design.lcd --picture logo.png --view module -o slide.png\n" +
		"    lcdlab render recorded.lcd --view dots --expect want.png"
}

func (v *renderVerb) Validate() error {
	switch ending := strings.ToLower(filepath.Ext(v.Output)); {
	case v.Output == "" && v.Expect == "":
		return errors.New("give -o FILE, or --expect")
	case v.Scale != nil && *v.Scale < 1:
		return errors.New("--scale is at least 1")
	case ending == ".jpg" || ending == ".jpeg" || ending == ".bmp" || ending == ".svg" || ending == ".webp":
		return errors.New("pictures are written as .png or .gif")
	}
	return nil
}

func (v *renderVerb) Run(c *console) error {
	j, err := v.start(c)
	if err != nil {
		return err
	}
	if added, err := j.ShowDemo(); err != nil {
		return err
	} else if added {
		c.note("The sequence only initialises, so the demo picture is drawn through it.")
	}
	if why := check.Blank(check.Run(j.Run)); why != "" {
		c.note("%s", why)
	}
	view := job.View{Name: v.View}
	if v.Scale != nil {
		view.Scale = *v.Scale
	}
	img, err := view.Draw(j.Run)
	if err != nil {
		return err
	}
	var want image.Image
	if v.Expect != "" {
		if want, err = c.files.ReadPNG(v.Expect); err != nil {
			return err
		}
	}
	if err := v.save(c, j, view, img); err != nil || want == nil {
		return err
	}
	if difference := imagediff.Compare(img, want, int(v.Tolerance)); difference != nil {
		c.note("The %s view is not %s: %v.", v.View, v.Expect, difference)
		return faulty
	}
	return nil
}

func (v *renderVerb) save(c *console, j *job.Job, view job.View, img image.Image) error {
	switch {
	case v.Output == "":
		return nil
	case v.toStdout(c) && isTerminal(c.stdout):
		return errors.New("a terminal cannot show a PNG: give -o a file")
	case strings.EqualFold(filepath.Ext(v.Output), ".gif"):
		file, err := view.GIF(j.Run)
		if err != nil {
			return err
		}
		return v.write(c, file)
	}
	var file bytes.Buffer
	if err := png.Encode(&file, img); err != nil {
		return err
	}
	return v.write(c, file.Bytes())
}
