package imagefile

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/color"
	"image/gif"
	"image/jpeg"
	"image/png"
	"io"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/bmp"
)

// quarters is 64x32: red and green above blue and white.
func quarters(t testing.TB, encode func(io.Writer, image.Image) error) []byte {
	colours := []color.RGBA{{255, 0, 0, 255}, {0, 255, 0, 255}, {0, 0, 255, 255}, {255, 255, 255, 255}}
	img := image.NewRGBA(image.Rect(0, 0, 64, 32))
	for i := range 64 * 32 {
		img.SetRGBA(i%64, i/64, colours[i%64/32+i/64/16*2])
	}
	var file bytes.Buffer
	if err := encode(&file, img); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func encodeJPEG(w io.Writer, img image.Image) error { return jpeg.Encode(w, img, nil) }
func encodeGIF(w io.Writer, img image.Image) error  { return gif.Encode(w, img, nil) }

// corners reads file, and names the colours of its top left, top right, bottom left and bottom right.
func corners(t *testing.T, file []byte) (names string, size image.Point) {
	t.Helper()
	stored, err := Read(file)
	if err != nil {
		t.Fatal(err)
	}
	img, err := png.Decode(bytes.NewReader(stored))
	if err != nil {
		t.Fatal(err)
	}
	size = img.Bounds().Size()
	for i := range 4 {
		r, g, b, _ := img.At(i%2*(size.X-1), i/2*(size.Y-1)).RGBA()
		names += string("kBGcRmyW"[r>>15<<2|g>>15<<1|b>>15])
	}
	return names, size
}

func tiffWith(orientation byte, bigEndian bool) []byte {
	if bigEndian {
		return []byte{'M', 'M', 0, 42, 0, 0, 0, 8, 0, 1, 1, 0x12, 0, 3, 0, 0, 0, 1, 0, orientation, 0, 0, 0, 0, 0, 0}
	}
	return []byte{'I', 'I', 42, 0, 8, 0, 0, 0, 1, 0, 0x12, 1, 3, 0, 1, 0, 0, 0, orientation, 0, 0, 0, 0, 0, 0, 0}
}

func jpegWith(t testing.TB, tiff []byte) []byte {
	file := quarters(t, encodeJPEG)
	return slices.Concat(file[:2], []byte{0xff, 0xe1, 0, byte(8 + len(tiff))}, []byte("Exif\x00\x00"), tiff, file[2:])
}

func pngWith(t testing.TB, tiff []byte) []byte {
	const afterHeader = 33
	file, chunk := quarters(t, png.Encode), append([]byte("eXIf"), tiff...)
	chunk = binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk))
	return slices.Concat(file[:afterHeader], []byte{0, 0, 0, byte(len(tiff))}, chunk, file[afterHeader:])
}

func TestOrientation(t *testing.T) {
	// EXIF says which sides the stored top row and left column belong on: 1 top and left, 2 top and right,
	// 3 bottom and right, 4 bottom and left, 5 left and top, 6 right and top, 7 right and bottom, 8 left and bottom.
	for orientation, want := range map[byte]string{1: "RGBW", 2: "GRWB", 3: "WBGR", 4: "BWRG", 5: "RBGW", 6: "BRWG", 7: "WGBR", 8: "GWRB", 0: "RGBW", 9: "RGBW"} {
		wantSize := image.Pt(64, 32)
		if orientation >= 5 && orientation <= 8 {
			wantSize = image.Pt(32, 64)
		}
		for _, file := range [][]byte{jpegWith(t, tiffWith(orientation, true)), jpegWith(t, tiffWith(orientation, false)), pngWith(t, tiffWith(orientation, true))} {
			if got, size := corners(t, file); got != want || size != wantSize {
				t.Errorf("orientation %d gives %s at %v, want %s at %v", orientation, got, size, want, wantSize)
			}
		}
	}
}

func TestFormats(t *testing.T) {
	for _, file := range [][]byte{quarters(t, png.Encode), quarters(t, bmp.Encode), quarters(t, encodeJPEG), jpegWith(t, tiffWith(6, true)[:15])} {
		if got, _ := corners(t, file); got != "RGBW" {
			t.Errorf("%q... gives %s", file[:4], got)
		}
	}
	animation := quarters(t, encodeGIF)
	if stored, err := Read(animation); !bytes.Equal(stored, animation) {
		t.Errorf("the GIF was not kept (%v)", err)
	}
	for file, want := range map[string]string{
		`<?xml version="1.0"?><svg/>`: "page can read SVG", "": "not a PNG", "hello": "not a PNG",
		string(animation[:len(animation)-9]): "damaged", string(quarters(t, encodeJPEG)[:620]): "damaged",
	} {
		if _, err := Read([]byte(file)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.12q: got %v, want %q", file, err, want)
		}
	}
}

func FuzzOrientation(f *testing.F) {
	f.Add(jpegWith(f, tiffWith(6, true))[:60])
	f.Add(pngWith(f, tiffWith(3, false))[:90])
	f.Fuzz(func(t *testing.T, file []byte) {
		if got := exifOrientation(file); got < 1 || got > 8 {
			t.Errorf("orientation %d", got)
		}
	})
}
