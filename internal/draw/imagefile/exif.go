package imagefile

import (
	"bytes"
	"encoding/binary"
	"image"
)

// upright is the EXIF orientation of an image that needs no turning.
const upright = 1

// exifOrientation is from 1 to 8. As in a browser, damaged metadata is ignored.
func exifOrientation(file []byte) int {
	const tagOrientation, entryBytes = 0x0112, 12
	tiff := exifOf(file)
	if len(tiff) < 8 {
		return upright
	}
	var order binary.ByteOrder = binary.BigEndian
	if tiff[0] == 'I' {
		order = binary.LittleEndian
	}
	start := uint64(order.Uint32(tiff[4:]))
	if start+2 > uint64(len(tiff)) {
		return upright
	}
	count, entries := order.Uint16(tiff[start:]), tiff[start+2:]
	for ; count > 0 && len(entries) >= entryBytes; count, entries = count-1, entries[entryBytes:] {
		if value := order.Uint16(entries[8:]); order.Uint16(entries) == tagOrientation && value >= 1 && value <= 8 {
			return int(value)
		}
	}
	return upright
}

// exifOf finds the EXIF data of a JPEG or PNG.
func exifOf(file []byte) []byte {
	if chunks, ok := bytes.CutPrefix(file, []byte("\x89PNG\r\n\x1a\n")); ok {
		return exifOfPNG(chunks)
	}
	const app1, startOfScan = 0xe1, 0xda
	rest, isJPEG := bytes.CutPrefix(file, []byte{0xff, 0xd8})
	for isJPEG && len(rest) >= 4 && rest[0] == 0xff && rest[1] != startOfScan {
		if rest[1] == 0xff { // padding
			rest = rest[1:]
			continue
		}
		end := min(max(2+int(binary.BigEndian.Uint16(rest[2:])), 4), len(rest))
		if tiff, ok := bytes.CutPrefix(rest[4:end], []byte("Exif\x00\x00")); ok && rest[1] == app1 {
			return tiff
		}
		rest = rest[end:]
	}
	return nil
}

func exifOfPNG(chunks []byte) []byte {
	const framing = 12
	for len(chunks) >= framing {
		size := uint64(binary.BigEndian.Uint32(chunks))
		if size+framing > uint64(len(chunks)) {
			break
		}
		if string(chunks[4:8]) == "eXIf" {
			return chunks[8:][:size]
		}
		chunks = chunks[size+framing:]
	}
	return nil
}

func standUpright(img image.Image, orientation int) image.Image {
	w, h := img.Bounds().Dx(), img.Bounds().Dy()
	transposed := orientation >= 5
	if transposed {
		w, h = h, w
	}
	corner := (orientation - 1) % 4 // where the first stored pixel belongs, clockwise from the top left
	out := image.NewNRGBA(image.Rect(0, 0, w, h))
	for y := range h {
		for x := range w {
			fromX, fromY := x, y
			if corner == 1 || corner == 2 {
				fromX = w - 1 - x
			}
			if corner >= 2 {
				fromY = h - 1 - y
			}
			if transposed {
				fromX, fromY = fromY, fromX
			}
			out.Set(x, y, img.At(fromX, fromY))
		}
	}
	return out
}
