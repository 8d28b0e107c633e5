package draw

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"strings"

	"github.com/lcdlab/lcdlab/internal/draw/typeface"
	"github.com/lcdlab/lcdlab/internal/picture"
	"github.com/lcdlab/lcdlab/internal/script"
)

// lettering is a font at one size: a typeface.Face or a dotFont.
type lettering interface {
	Width(s string) float64
	Draw(dst *image.RGBA, s string, x float64, baseline int, ink color.RGBA)
	Err() error
}

// builtinLettering picks the most legible built-in font that has the characters of s.
func builtinLettering(size float64, s string, target picture.Target) lettering {
	dotsBelow := 10.5
	if !target.Colour && target.Levels[0] < 16 {
		dotsBelow = 11.5
	}
	switch {
	case size < 7.5 && tinyFont().has(s):
		return tinyFont()
	case size >= 7.5 && size < dotsBelow && smallFont().has(s):
		return smallFont()
	}
	return outlineLettering(typeface.Builtin(), size, target)
}

func outlineLettering(font typeface.Font, size float64, target picture.Target) lettering {
	switch {
	case isMono(target):
		return font.Face(math.Round(size), typeface.Crisp)
	case size < 20 && !target.Colour:
		return font.Face(math.Round(size), typeface.Hinted)
	}
	return font.Face(size, typeface.Smooth)
}

// textBlock is one of an artwork's texts, ready to draw.
type textBlock struct {
	script.Text
	font          lettering
	lines         []string
	ascent, pitch int
}

// newTextBlock sets text in custom, or in the built-in font when that is nil.
func newTextBlock(text script.Text, custom *typeface.Font, target picture.Target) textBlock {
	text.Size = min(max(text.Size, script.MinTextSize), script.MaxTextSize)
	b := textBlock{Text: text, ascent: (text.Size*4 + 2) / 5, pitch: text.Size + (text.Size+4)/5}
	b.lines = strings.Split(strings.NewReplacer("\r", "", "\t", " ").Replace(text.Value), "\n")
	if custom != nil {
		b.font = outlineLettering(*custom, float64(text.Size), target)
		return b
	}
	b.font = builtinLettering(float64(text.Size), strings.Join(b.lines, ""), target)
	if dots, ok := b.font.(*dotFont); ok {
		b.ascent = max(b.ascent, dots.ascent)
		b.Size = max(b.Size, b.ascent+dots.descent)
		b.pitch = max(b.pitch, b.Size+1)
	}
	return b
}

func customFont(art script.Artwork) (*typeface.Font, error) {
	if len(art.Font) == 0 || len(art.Texts) == 0 {
		return nil, nil
	}
	font, err := typeface.Parse(art.Font)
	return &font, err
}

func drawTexts(img *image.RGBA, art script.Artwork, target picture.Target) error {
	font, err := customFont(art)
	if err != nil {
		return err
	}
	for i, text := range art.Texts {
		b := newTextBlock(text, font, target)
		for row, line := range b.lines {
			if top := b.Y + row*b.pitch; top > -2*b.Size && top < target.H+b.Size {
				b.font.Draw(img, line, float64(b.X), top+b.ascent, b.Colour)
			}
		}
		if err := b.font.Err(); err != nil {
			return fmt.Errorf("text %d: %w", i+1, err)
		}
	}
	return nil
}

// TextBounds is the box, in dots, of art.Texts[index]. It is empty if there is no such text or the font is broken.
func TextBounds(art script.Artwork, index int, target picture.Target) image.Rectangle {
	target, targetErr := usable(target)
	font, fontErr := customFont(art)
	if index < 0 || index >= len(art.Texts) || targetErr != nil || fontErr != nil {
		return image.Rectangle{}
	}
	b, width := newTextBlock(art.Texts[index], font, target), 1.0
	for _, line := range b.lines {
		width = max(width, b.font.Width(line))
	}
	return box(b.X, b.Y, int(math.Ceil(width)), (len(b.lines)-1)*b.pitch+b.Size)
}

// CheckFont says why a file cannot be an artwork's font, if it cannot.
func CheckFont(ttf []byte) error {
	font, err := typeface.Parse(ttf)
	if err != nil {
		return err
	}
	face, scratch := font.Face(16, typeface.Crisp), image.NewRGBA(box(0, 0, 1, 1))
	for char := ' '; char <= '~'; char++ {
		face.Draw(scratch, string(char), 0, 0, black)
	}
	return face.Err()
}
