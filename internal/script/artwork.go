package script

import (
	"encoding/base64"
	"fmt"
	"image"
	"image/color"
	"slices"
	"strconv"
	"strings"

	"github.com/lcdlab/lcdlab/internal/limits"
)

func (p *parser) parsePicture(text string) error {
	if first := p.lines["picture"]; first != 0 {
		return fmt.Errorf("a script has one picture, and line %d already draws it", first)
	}
	p.lines["picture"] = p.line
	art, o := &p.Art, newOptions("picture", text)
	art.Source = o.among("the source", o.first("the source"), Sources)
	o.choice("fit", &art.Fit, Fits...)
	o.with("crop", func(value string) {
		var n [4]int
		for i, part := range o.parts(value, "/", "x/y/width/height") {
			n[i] = o.whole("crop", part, 0, 1<<16)
		}
		art.Crop = image.Rect(n[0], n[1], n[0]+n[2], n[1]+n[3])
	})
	o.with("rotate", func(value string) {
		art.Rotate, _ = strconv.Atoi(o.among("rotate", value, []string{"0", "90", "180", "270"}))
	})
	art.Invert = o.flag("invert")
	o.choice("dither", &art.Dither, Dithers...)
	o.with("levels", func(value string) {
		for _, part := range strings.SplitN(value, "/", 256) {
			art.Levels = append(art.Levels, o.bounded("a level", part, 0, 1))
		}
	})
	o.number("marquee", &art.Marquee, -1000, 1000)
	return o.done()
}

func formatPicture(art Artwork) string {
	w := words{"picture", art.Source}
	w.add(art.Fit != "", "fit=%s", art.Fit)
	w.add(!art.Crop.Empty(), "crop=%d/%d/%d/%d", art.Crop.Min.X, art.Crop.Min.Y, art.Crop.Dx(), art.Crop.Dy())
	w.number("rotate", float64(art.Rotate))
	w.add(art.Invert, "invert")
	w.add(art.Dither != "", "dither=%s", art.Dither)
	levels := make([]string, len(art.Levels))
	for i, level := range art.Levels {
		levels[i] = decimal(level)
	}
	w.add(len(levels) > 0, "levels=%s", strings.Join(levels, "/"))
	w.number("marquee", art.Marquee)
	return strings.Join(w, " ")
}

func (p *parser) parseText(line string) (err error) {
	start := strings.IndexByte(line, '"')
	switch {
	case start < 0:
		return fmt.Errorf(`text ends with its words in double quotes, as in text x=2 y=2 size=12 "Hello"; found %s`, Excerpt(line))
	case len(p.Art.Texts) == limits.Texts:
		return fmt.Errorf("there are more text lines than the limit of %d", limits.Texts)
	}
	text := Text{Size: 12, Colour: color.RGBA{A: 255}}
	if text.Value, err = unquote(line[start:]); err != nil {
		return err
	}
	o := newOptions("text", line[:start])
	o.integer("x", &text.X, -limits.GlassSide, limits.GlassSide)
	o.integer("y", &text.Y, -limits.GlassSide, limits.GlassSide)
	o.integer("size", &text.Size, MinTextSize, MaxTextSize)
	o.colour("colour", &text.Colour)
	p.Art.Texts = append(p.Art.Texts, text)
	return o.done()
}

// The heights of text, in dots.
const (
	MinTextSize = 4
	MaxTextSize = 320
)

// appendAssets writes the bulky part of the artwork, which goes below the sequence.
func appendAssets(out []byte, art Artwork) []byte {
	for _, t := range art.Texts {
		out = fmt.Appendf(out, "text x=%d y=%d size=%d colour=%s %s\n", t.X, t.Y, t.Size, FormatColour(t.Colour), quote(t.Value))
	}
	return appendBase64(appendBase64(out, "image ", art.Image), "font ", art.Font)
}

func appendBase64(out []byte, keyword string, asset []byte) []byte {
	const bytesALine = 90
	for chunk := range slices.Chunk(asset, bytesALine) {
		out = append(base64.StdEncoding.AppendEncode(append(out, keyword...), chunk), '\n')
	}
	return out
}
