// Package imagefile turns image files into what a script stores. It is for the
// command: on the page the browser decodes images.
package imagefile

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/gif"
	_ "image/jpeg" // registers the format
	"image/png"

	_ "golang.org/x/image/bmp" // registers the format

	"github.com/lcdlab/lcdlab/internal/draw"
	"github.com/lcdlab/lcdlab/internal/limits"
)

// Read returns script.Artwork.Image for a PNG, JPEG, GIF or BMP file. A GIF is
// kept as it is; the others are stood upright and go through draw.Normalise.
func Read(file []byte) ([]byte, error) {
	if _, _, err := image.DecodeConfig(bytes.NewReader(file)); errors.Is(err, image.ErrFormat) {
		if bytes.Contains(file[:min(len(file), 4096)], []byte("<svg")) {
			return nil, errors.New("only the page can read SVG: drop the file there (lcdlab serve), or save it as PNG")
		}
		return nil, errors.New("the file is not a PNG, JPEG, GIF or BMP image")
	}
	if _, err := draw.ImageSize(file); err != nil {
		return nil, err
	}
	if bytes.HasPrefix(file, []byte("GIF8")) {
		return keepGIF(file)
	}
	img, _, err := image.Decode(bytes.NewReader(file))
	if err != nil {
		return nil, damaged(err)
	}
	stored, err := draw.Normalise(img)
	orientation := exifOrientation(file)
	if err != nil || orientation == upright {
		return stored, err
	}
	// Turning the small copy costs far less than turning the photo.
	if img, err = png.Decode(bytes.NewReader(stored)); err != nil {
		return nil, err
	}
	return draw.Normalise(standUpright(img, orientation))
}

func damaged(err error) error { return fmt.Errorf("the image is damaged: %w", err) }

func keepGIF(file []byte) ([]byte, error) {
	if len(file) > limits.AssetBytes {
		return nil, fmt.Errorf("the GIF is larger than the limit of %d MB", limits.AssetBytes>>20)
	}
	if _, err := gif.DecodeAll(bytes.NewReader(file)); err != nil {
		return nil, damaged(err)
	}
	return file, nil
}
