package draw

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/png"
	"slices"
	"sync"

	"github.com/lcdlab/lcdlab/internal/limits"
	"github.com/lcdlab/lcdlab/internal/picture"
	"github.com/lcdlab/lcdlab/internal/script"
)

const (
	// storedSide is the longest side of a photo in a script: twice that of the largest module.
	storedSide = 640
	// longestSide bounds the row buffers; GIF and JPEG cannot exceed it either.
	longestSide = 1<<16 - 1
)

// ImageSize reads the size of an image from its header, and refuses one that is too large to decode.
func ImageSize(file []byte) (image.Point, error) {
	if len(file) == 0 {
		return image.Point{}, errors.New("the image is missing or empty")
	}
	config, format, err := image.DecodeConfig(bytes.NewReader(file))
	if err != nil {
		return image.Point{}, unreadable(err)
	}
	w, h := config.Width, config.Height
	switch {
	case min(w, h) < 1:
		return image.Point{}, errors.New("the image has no pixels")
	case max(w, h) > longestSide || w > limits.ImagePixels/h:
		return image.Point{}, fmt.Errorf("the image is %dx%d pixels; the limit is %d million in all, and %d a side",
			w, h, limits.ImagePixels/1_000_000, longestSide)
	case format == "gif":
		if err := checkFrameTotal(countGIFFrames(file), w, h); err != nil {
			return image.Point{}, err
		}
	}
	return image.Pt(w, h), nil
}

func unreadable(err error) error {
	if errors.Is(err, image.ErrFormat) {
		return errors.New("the file is not an image of a kind that can be read")
	}
	return fmt.Errorf("the image is damaged: %w", err)
}

func paintImage(art script.Artwork, target picture.Target) (*image.RGBA, error) {
	how := placementOf(art, target)
	lastPlaced.Lock()
	defer lastPlaced.Unlock()
	if how != lastPlaced.how || !bytes.Equal(art.Image, lastPlaced.file) {
		size, err := ImageSize(art.Image)
		if err != nil {
			return nil, err
		}
		src, _, err := image.Decode(bytes.NewReader(art.Image))
		if err != nil {
			return nil, unreadable(err)
		}
		placed, err := how.place(src, size)
		if err != nil {
			return nil, err
		}
		lastPlaced.file, lastPlaced.how, lastPlaced.plane = slices.Clone(art.Image), how, placed
	}
	return dither(lastPlaced.plane, art, target), nil
}

// lastPlaced spares decoding and scaling the same image again while a text is dragged over it.
var lastPlaced struct {
	sync.Mutex
	file  []byte
	how   placement
	plane plane
}

// placement is all that decides where an image's pixels land on the glass.
type placement struct {
	crop     image.Rectangle
	turns    int
	fit      string
	negative bool
	glass    image.Point
	aspect   float64
}

func placementOf(art script.Artwork, target picture.Target) placement {
	return placement{art.Crop, art.Rotate / 90 & 3, art.Fit, art.Invert, image.Pt(target.W, target.H), target.Aspect}
}

// place scales src onto a glass that is turned the other way, and turns the small result back.
func (p placement) place(src image.Image, size image.Point) (plane, error) {
	from := image.Rectangle{Max: size}
	if !p.crop.Empty() {
		if from = from.Intersect(p.crop); from.Empty() {
			return plane{}, fmt.Errorf("the crop lies outside the image, which is %dx%d pixels", size.X, size.Y)
		}
	}
	glass, aspect := p.glass, p.aspect
	if p.turns%2 == 1 {
		glass, aspect = image.Pt(glass.Y, glass.X), 1/aspect
	}
	fitted := fit(p.fit, from.Size(), glass, aspect)
	placed := resample(src, from, glass, image.Rectangle{Max: fitted}.Add(glass.Sub(fitted).Div(2)), p.negative)
	for range p.turns {
		placed = placed.turned()
	}
	return placed, nil
}

// fit is the size in dots of an image. One of just the glass's size was drawn for it, and keeps its pixels.
func fit(mode string, size, glass image.Point, aspect float64) image.Point {
	switch {
	case mode == "none":
		return size
	case mode == "stretch" || size == glass:
		return glass
	}
	w, h := float64(size.X), float64(size.Y)/aspect
	scale := min(float64(glass.X)/w, float64(glass.Y)/h)
	if mode == "cover" {
		scale = max(float64(glass.X)/w, float64(glass.Y)/h)
	}
	return image.Pt(max(round(w*scale), 1), max(round(h*scale), 1))
}

// Normalise returns a decoded photo as the PNG that a script stores, at most 640 pixels a side.
func Normalise(img image.Image) ([]byte, error) {
	size := img.Bounds().Size()
	if min(size.X, size.Y) < 1 {
		return nil, errors.New("the image has no pixels")
	}
	if max(size.X, size.Y) > storedSide {
		size = fit("contain", size, image.Pt(storedSide, storedSide), 1)
	}
	out := image.NewNRGBA(image.Rectangle{Max: size})
	for i, l := range resample(img, img.Bounds(), size, out.Rect, false).pix {
		if alpha := uint8(min(l[3], 1)*255 + 0.5); alpha > 0 {
			p := out.Pix[4*i : 4*i+4]
			p[0], p[1], p[2], p[3] = encodeSRGB(l[0]/l[3]), encodeSRGB(l[1]/l[3]), encodeSRGB(l[2]/l[3]), alpha
		}
	}
	var file bytes.Buffer
	err := png.Encode(&file, out)
	return file.Bytes(), err
}
