package draw

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/draw"
	"image/gif"
	"slices"
	"time"

	"github.com/lcdlab/lcdlab/internal/limits"
	"github.com/lcdlab/lcdlab/internal/picture"
	"github.com/lcdlab/lcdlab/internal/script"
)

// Frame is one picture of an animation, and how long it stays.
type Frame struct {
	Picture *image.RGBA
	Delay   time.Duration
}

const (
	// gifTick is the unit of a GIF's delays.
	gifTick = 10 * time.Millisecond
	// Browsers show a frame of fewer than fewestTicks for usualTicks.
	fewestTicks, usualTicks = 2, 10
)

// Frames paints each frame of an animated GIF as Paint does the first. Other artwork has one frame, with no delay.
func Frames(art script.Artwork, target picture.Target) ([]Frame, error) {
	if art.Source == "image" && bytes.HasPrefix(art.Image, []byte("GIF8")) && countGIFFrames(art.Image) > 1 {
		return paintAnimation(art, target)
	}
	img, err := Paint(art, target)
	if err != nil {
		return nil, err
	}
	return []Frame{{Picture: img}}, nil
}

func paintAnimation(art script.Artwork, target picture.Target) ([]Frame, error) {
	target, err := usable(target)
	if err != nil {
		return nil, err
	}
	size, err := ImageSize(art.Image)
	if err != nil {
		return nil, err
	}
	if err := checkFrameTotal(countGIFFrames(art.Image), target.W, target.H); err != nil {
		return nil, err
	}
	animation, err := gif.DecodeAll(bytes.NewReader(art.Image))
	if err != nil {
		return nil, unreadable(err)
	}
	screen, frames := image.NewRGBA(image.Rectangle{Max: size}), make([]Frame, len(animation.Image))
	for i, patch := range animation.Image {
		dispose := overlay(screen, patch, animation.Disposal[i])
		placed, err := placementOf(art, target).place(screen, size)
		if err != nil {
			return nil, err
		}
		if frames[i].Picture, err = finish(dither(placed, art, target), art, target); err != nil {
			return nil, err
		}
		frames[i].Delay = usualTicks * gifTick
		if ticks := animation.Delay[i]; ticks >= fewestTicks {
			frames[i].Delay = time.Duration(ticks) * gifTick
		}
		dispose()
	}
	return frames, nil
}

// overlay draws a frame's patch, and returns what must be done before the next one.
func overlay(screen *image.RGBA, patch *image.Paletted, disposal byte) (dispose func()) {
	dispose = func() {}
	switch disposal {
	case gif.DisposalBackground:
		dispose = func() { draw.Draw(screen, patch.Rect, image.Transparent, image.Point{}, draw.Src) }
	case gif.DisposalPrevious:
		before := slices.Clone(screen.Pix)
		dispose = func() { screen.Pix = before }
	}
	draw.Draw(screen, patch.Rect, patch, patch.Rect.Min, draw.Over)
	return dispose
}

func checkFrameTotal(frames, w, h int) error {
	const leastCost = 64 * 64 // of a frame however small, for its palette and tables
	if most := limits.ImagePixels / max(w*h, leastCost); frames > most {
		return fmt.Errorf("the GIF has %d frames; at %dx%d pixels the limit is %d", frames, w, h, most)
	}
	return nil
}

// countGIFFrames walks the blocks of a GIF without unpacking them. It stops at damage, which the decoder reports.
func countGIFFrames(file []byte) (frames int) {
	const header, descriptor, extension, frame = 13, 10, 0x21, 0x2c
	paletteBytes := func(flags byte) int { return int(flags>>7) * 3 << (flags&7 + 1) }
	if len(file) < header {
		return 0
	}
	for at := header + paletteBytes(file[10]); at+descriptor < len(file); at++ {
		switch file[at] {
		case extension:
			at += 2
		case frame:
			frames++
			at += descriptor + paletteBytes(file[at+descriptor-1]) + 1
		default:
			return frames
		}
		for at < len(file) && file[at] != 0 {
			at += int(file[at]) + 1
		}
	}
	return frames
}

// EncodeGIF makes a looping GIF of frames of one size, on white where they are
// transparent. All share one palette, so that what stands still does not shimmer.
func EncodeGIF(frames []Frame) ([]byte, error) {
	if len(frames) == 0 {
		return nil, errors.New("there are no frames to save")
	}
	for i, frame := range frames {
		if frame.Picture == nil || frame.Picture.Rect.Empty() || frame.Picture.Rect.Size() != frames[0].Picture.Rect.Size() {
			return nil, fmt.Errorf("frame %d is empty or differs in size from the first", i+1)
		}
	}
	size := frames[0].Picture.Rect.Size()
	palette, indexOf := choosePalette(frames)
	animation := gif.GIF{Config: image.Config{ColorModel: palette, Width: size.X, Height: size.Y}}
	var elapsed, written time.Duration
	for _, frame := range frames {
		img := &image.Paletted{Pix: make([]uint8, 0, size.X*size.Y), Stride: size.X, Rect: image.Rectangle{Max: size}, Palette: palette}
		eachColour(frame.Picture, func(c packed) { img.Pix = append(img.Pix, indexOf(c)) })
		// Rounding is carried forward, so that the whole lasts as long as it should.
		elapsed += frame.Delay
		ticks := min(max((elapsed-written+gifTick/2)/gifTick, fewestTicks), 0xffff)
		written += ticks * gifTick
		animation.Image, animation.Delay = append(animation.Image, img), append(animation.Delay, int(ticks))
	}
	var file bytes.Buffer
	err := gif.EncodeAll(&file, &animation)
	return file.Bytes(), err
}
