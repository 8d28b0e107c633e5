package app

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/lcdlab/lcdlab/internal/draw"
	"github.com/lcdlab/lcdlab/internal/limits"
	"github.com/lcdlab/lcdlab/internal/motion"
	"github.com/lcdlab/lcdlab/internal/script"
)

func init() {
	register(map[string]action{
		"art":         (*App).changeArt,
		"image":       (*App).takeImage,
		"font":        (*App).takeFont,
		"text":        (*App).changeText,
		"add-text":    (*App).addText,
		"remove-text": (*App).removeText,
		"play":        (*App).play,
	})
}

// art is a copy of the artwork, to be changed.
func (a *App) art() script.Artwork {
	art := a.run.Script.Art
	if a.run.Script.PictureAt() < 0 {
		art = a.spareArt
		art.Source = "blank"
	}
	art.Texts = slices.Clone(art.Texts)
	return art
}

func (a *App) setArt(e Event, art script.Artwork) error {
	return a.replace(e, a.run.Script.WithPicture(art))
}

func whole(text string, low, high int) (int, error) {
	n, err := script.Number(text)
	if err == nil && (n != math.Trunc(n) || n < float64(low) || n > float64(high)) {
		err = fmt.Errorf("it is a whole number from %d to %d", low, high)
	}
	return int(n), err
}

func (a *App) changeArt(e Event) (err error) {
	art := a.art()
	switch e.Key {
	case "source":
		if e.Value == "none" {
			a.spareArt = art
			return a.replace(e, a.run.Script.WithoutPicture())
		}
		art.Source = e.Value
	case "fit":
		art.Fit = e.Value
	case "dither":
		art.Dither = e.Value
	case "rotate":
		art.Rotate, err = whole(e.Value, 0, 270)
	case "invert":
		art.Invert = e.Value == "on"
	case "levels":
		art.Levels = a.run.PresentLevels()
	case "own-font":
		art.Font = nil
	case "marquee":
		var rows int
		rows, err = whole(e.Value, -1000, 1000)
		art.Marquee = float64(rows)
	default:
		art.Crop, err = crop(art, e.Key, e.Value)
	}
	if err != nil {
		return err
	}
	return a.setArt(e, art)
}

// cropSides are the edges that the crop sliders move in, each by a percentage of the image.
var cropSides = []string{"left", "top", "right", "bottom"}

// stored takes one of cropSides as it is seen to the same edge of the image before it is turned.
func stored(art script.Artwork, side int) int { return (side - art.Rotate/90 + 4) % 4 }

// cropped gives the percentage that is cut from each of cropSides of the image as it is stored.
func cropped(art script.Artwork) (cuts [4]float64, size image.Point) {
	size, _ = draw.ImageSize(art.Image)
	if c := art.Crop; !c.Empty() && size.X > 0 && size.Y > 0 {
		w, h := float64(size.X)/100, float64(size.Y)/100
		cuts = [4]float64{float64(c.Min.X) / w, float64(c.Min.Y) / h, float64(size.X-c.Max.X) / w, float64(size.Y-c.Max.Y) / h}
	}
	return cuts, size
}

func crop(art script.Artwork, side, text string) (image.Rectangle, error) {
	const mostCut = 98
	cuts, size := cropped(art)
	at := slices.Index(cropSides, side)
	percent, err := script.Number(text, "%")
	if err != nil || at < 0 {
		return art.Crop, errors.Join(err, errors.New("a crop is a percentage"))
	}
	at = stored(art, at)
	cuts[at] = min(max(percent, 0), mostCut-cuts[(at+2)%4])
	pixels := func(percent float64, length int) int { return int(math.Round(percent / 100 * float64(length))) }
	return image.Rect(pixels(cuts[0], size.X), pixels(cuts[1], size.Y), size.X-pixels(cuts[2], size.X), size.Y-pixels(cuts[3], size.Y)), nil
}

// takeImage takes a GIF file, or the pixels that the browser decoded with their width and height.
func (a *App) takeImage(e Event) (err error) {
	art := a.art()
	art.Source, art.Image, art.Crop, art.Rotate, art.Levels = "image", e.Bytes, image.Rectangle{}, 0, a.run.PresentLevels()
	if w, h := int(e.number(0)), int(e.number(1)); w > 0 {
		if h <= 0 || len(e.Bytes) != 4*w*h {
			return errors.New("the browser gave a picture of the wrong size")
		}
		if art.Image, err = draw.Normalise(&image.NRGBA{Pix: e.Bytes, Stride: 4 * w, Rect: image.Rect(0, 0, w, h)}); err != nil {
			return err
		}
	}
	if len(art.Image) > limits.AssetBytes {
		return fmt.Errorf("the image is larger than the limit of %d MiB", limits.AssetBytes>>20)
	}
	if err := a.setArt(e, art); err != nil {
		return fmt.Errorf("%s did not open: %s", e.Value, causeOf(err))
	}
	a.dialog = dialog{}
	return nil
}

// causeOf leaves out the line of an error that is not about the user's text.
func causeOf(err error) string {
	if located := (*script.Error)(nil); errors.As(err, &located) {
		return located.Cause
	}
	return err.Error()
}

func (a *App) takeFont(e Event) error {
	if len(e.Bytes) > limits.AssetBytes {
		return fmt.Errorf("the font is larger than the limit of %d MiB", limits.AssetBytes>>20)
	}
	if err := draw.CheckFont(e.Bytes); err != nil {
		return fmt.Errorf("%s did not open: %w", e.Value, err)
	}
	art := a.art()
	if art.Font = e.Bytes; len(art.Texts) == 0 {
		art.Texts = []script.Text{a.newText(0)}
	}
	return a.setArt(e, art)
}

func (a *App) newText(index int) script.Text {
	target := a.run.Target()
	text := script.Text{Size: max(target.H/8, 12), Colour: color.RGBA{A: 255}, Value: "Hello"}
	text.X, text.Y = target.W/8, (target.H/8+index*text.Size)%target.H
	if target.Colour && a.art().Source == "demo" {
		text.Colour = color.RGBA{255, 255, 255, 255}
	}
	return text
}

func (a *App) addText(e Event) error {
	art := a.art()
	if len(art.Texts) == limits.Texts {
		return fmt.Errorf("a picture has at most %d texts", limits.Texts)
	}
	art.Texts = append(art.Texts, a.newText(len(art.Texts)))
	return a.setArt(e, art)
}

func (a *App) removeText(e Event) error {
	art := a.art()
	index, err := whole(e.Key, 0, len(art.Texts)-1)
	if err != nil {
		return err
	}
	art.Texts = slices.Delete(art.Texts, index, index+1)
	return a.setArt(e, art)
}

// changeText has a Key such as 0.size.
func (a *App) changeText(e Event) error {
	art := a.art()
	number, property, _ := strings.Cut(e.Key, ".")
	index, err := whole(number, 0, len(art.Texts)-1)
	if err != nil {
		return err
	}
	switch text := &art.Texts[index]; property {
	case "value":
		text.Value = e.Value
	case "x":
		text.X, err = whole(e.Value, -limits.GlassSide, limits.GlassSide)
	case "y":
		text.Y, err = whole(e.Value, -limits.GlassSide, limits.GlassSide)
	case "size":
		text.Size, err = whole(e.Value, script.MinTextSize, script.MaxTextSize)
	case "colour":
		text.Colour, err = script.Colour(e.Value)
	}
	if err != nil {
		return err
	}
	return a.setArt(e, art)
}

func (a *App) inPicture(dot image.Point) image.Point { return a.run.PictureAt(a.run.Regs, dot) }

// textAt is the index of the topmost text at a dot of the glass, or -1.
func (a *App) textAt(dot image.Point) int {
	const reach = 2 // dots, so that small text can be caught
	art := a.run.Script.Art
	for i := len(art.Texts) - 1; i >= 0; i-- {
		if a.inPicture(dot).In(draw.TextBounds(art, i, a.run.Target()).Inset(-reach)) {
			return i
		}
	}
	return -1
}

func (a *App) moveText(index int, to image.Point, live bool) error {
	art := a.art()
	limit := func(n int) int { return min(max(n, -limits.GlassSide), limits.GlassSide) }
	art.Texts[index].X, art.Texts[index].Y = limit(to.X), limit(to.Y)
	return a.setArt(Event{Action: "move", Key: strconv.Itoa(index), Live: live}, art)
}

// moves reports whether there may be something to play.
func (a *App) moves() bool {
	art := a.run.Script.Art
	return art.Marquee != 0 || art.Source == "image" && strings.HasPrefix(string(art.Image[:min(len(art.Image), 3)]), "GIF")
}

func (a *App) play(Event) (err error) {
	a.earlier, a.lastFrame, a.stage.stale = nil, 0, true
	if a.player != nil {
		a.player = nil
		return nil
	}
	a.player, err = motion.New(a.run)
	return err
}
