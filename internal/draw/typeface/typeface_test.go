package typeface

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/goregular"
)

func TestMonospacedWidth(t *testing.T) {
	font, err := Parse(gomono.TTF)
	if err != nil {
		t.Fatal(err)
	}
	// Go Mono's glyphs are 1229 of 2048 units wide.
	if got := font.Face(100, Smooth).Width("iW°m."); math.Abs(got-5*100*1229.0/2048) > 0.1 {
		t.Errorf("five glyphs are %v wide", got)
	}
}

func TestCrispTextLosesNoCharacter(t *testing.T) {
	for size := 9.0; size <= 16; size++ {
		face := Builtin().Face(size, Crisp)
		for char := '!'; char <= '~'; char++ {
			pix := face.mask(char, 0).Pix
			if !slices.Contains(pix, 255) || slices.ContainsFunc(pix, func(v uint8) bool { return v != 0 && v != 255 }) {
				t.Errorf("%q at %v is blank or has grays", char, size)
			}
		}
	}
}

func TestOtherFormatsAreNamed(t *testing.T) {
	for file, want := range map[string]string{"OTTO....": "PostScript", "wOF2....": "WOFF", "": "not a TrueType"} {
		if _, err := Parse([]byte(file)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", file, err, want)
		}
	}
}

// table is the part of file that the directory entry for tag points to.
func table(file []byte, tag string) []byte {
	_, entry, _ := bytes.Cut(file, []byte(tag))
	return file[u32(entry, 4):][:u32(entry, 8)]
}

func TestFontsThatWouldExhaustMemoryAreRefused(t *testing.T) {
	tinyEm := slices.Clone(goregular.TTF)
	binary.BigEndian.PutUint16(table(tinyEm, "head")[18:], 16)

	nested := slices.Clone(goregular.TTF)
	glyphs, first := readOutlines(nested), int(Builtin().ttf.Index('A'))
	for glyph := first; glyph < first+12; glyph++ { // each is six of the next
		data := glyphs.data(glyph)
		data[0], data[1] = 0xff, 0xff
		for part := range 6 {
			copy(data[10+6*part:], []byte{0, 0x22, 0, byte(glyph + 1), 0, 0})
		}
		data[10+6*5+1] = 0x02
	}
	for name, file := range map[string][]byte{"glyphs of a hundred ems": tinyEm, "nested glyphs": nested} {
		if _, err := Parse(file); err == nil {
			t.Errorf("a font with %s was accepted", name)
		}
	}
}

func TestDamageIsAnErrorAndNeverAPanic(t *testing.T) {
	random, refused := rand.New(rand.NewPCG(1, 2)), 0
	tags := []string{"head", "maxp", "hhea", "hmtx", "cmap", "loca", "glyf", "fpgm", "prep", "cvt "}
	for round := range 400 {
		file := slices.Clone(goregular.TTF)
		part := table(file, tags[round%len(tags)])
		part = part[:min(len(part), 8000)]
		for range 1 + len(part)/400 {
			part[random.IntN(len(part))] = byte(random.Uint32())
		}
		font, err := Parse(file)
		if err == nil {
			face := font.Face(14, Style(round%3))
			face.Draw(image.NewRGBA(image.Rect(0, 0, 300, 20)), "0123456789 ABCDEFG é &@", 0, 14, color.RGBA{R: 255})
			err = face.Err()
		}
		if err != nil {
			refused++
		}
	}
	if refused == 0 {
		t.Error("no damage was noticed")
	}
}
