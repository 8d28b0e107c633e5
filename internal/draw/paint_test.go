package draw

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"slices"
	"testing"

	"golang.org/x/image/font/gofont/gomono"

	"github.com/lcdlab/lcdlab/internal/picture"
	"github.com/lcdlab/lcdlab/internal/script"
)

func grayGlass(w, h, levels int) picture.Target {
	return picture.Target{W: w, H: h, Aspect: 1, Levels: [3]int{levels, levels, levels}}
}

func colourGlass(w, h int) picture.Target {
	return picture.Target{W: w, H: h, Aspect: 1, Colour: true, Levels: [3]int{32, 64, 32}}
}

func mustPaint(t testing.TB, art script.Artwork, target picture.Target) *image.RGBA {
	t.Helper()
	img, err := Paint(art, target)
	if err != nil {
		t.Fatal(err)
	}
	return img
}

func census(img *image.RGBA) map[color.RGBA]int {
	counts := map[color.RGBA]int{}
	for y := img.Rect.Min.Y; y < img.Rect.Max.Y; y++ {
		for x := img.Rect.Min.X; x < img.Rect.Max.X; x++ {
			counts[img.RGBAAt(x, y)]++
		}
	}
	return counts
}

// inkBounds is the box round all that is not white.
func inkBounds(img *image.RGBA) (found image.Rectangle) {
	for i := range len(img.Pix) / 4 {
		if x, y := i%img.Rect.Dx(), i/img.Rect.Dx(); img.RGBAAt(x, y) != white {
			found = found.Union(box(x, y, 1, 1))
		}
	}
	return found
}

func TestEverySourceGivesOnlyTheTargetsLevels(t *testing.T) {
	photo := filled(50, 30, func(x, y int) color.RGBA { return color.RGBA{uint8(5 * x), uint8(8 * y), 90, 255} })
	files := map[string][]byte{"image": pngOf(t, photo), "dots": picture.Bake(photo).Image}
	for _, size := range []image.Point{{1, 1}, {2, 90}, {200, 3}, {48, 16}, {64, 32}, {128, 32}, {128, 64}, {128, 128}, {160, 100}, {384, 160}, {240, 320}} {
		for i, target := range []picture.Target{grayGlass(size.X, size.Y, 2), grayGlass(size.X, size.Y, 4), grayGlass(size.X, size.Y, 16), colourGlass(size.X, size.Y)} {
			for _, source := range script.Sources {
				texts := []script.Text{{X: -2, Y: 1, Size: 15, Colour: rgb(0xc04020), Value: "Ag"}}
				img := mustPaint(t, script.Artwork{Source: source, Image: files[source], Invert: i%2 == 1, Texts: texts}, target)
				if img.Rect != box(0, 0, size.X, size.Y) {
					t.Fatalf("%s on %+v is %v", source, target, img.Rect)
				}
				for c := range census(img) {
					isLevel := func(v uint8, n int) bool { return v == picture.Value(picture.Level(v, n), n) }
					n := target.Levels
					if c.A != 255 || !isLevel(c.R, n[0]) || !isLevel(c.G, n[1]) || !isLevel(c.B, n[2]) || !target.Colour && c != gray(c.G) {
						t.Fatalf("%s on %+v holds %v", source, target, c)
					}
				}
			}
		}
	}
}

func TestGrayDemosAndRampsUseEveryLevel(t *testing.T) {
	for _, target := range []picture.Target{grayGlass(128, 64, 2), grayGlass(128, 128, 16), grayGlass(268, 128, 4), grayGlass(268, 128, 16)} {
		for _, source := range []string{"demo", "ramp"} {
			if got := len(census(mustPaint(t, script.Artwork{Source: source}, target))); got != target.Levels[0] {
				t.Errorf("%s on %+v has %d levels", source, target, got)
			}
		}
	}
}

func TestBarsAreInTelevisionOrder(t *testing.T) {
	img := mustPaint(t, script.Artwork{Source: "bars"}, colourGlass(320, 240))
	for i, want := range []string{"RGB", "RG-", "-GB", "-G-", "R-B", "R--", "--B", "---"} {
		for channel, v := range img.Pix[4*(40*i+20):][:3] {
			if v != onOrOff(want[channel] != '-').R {
				t.Errorf("bar %d is %v, want %s", i, img.RGBAAt(40*i+20, 0), want)
			}
		}
	}
}

func TestInvertSparesTexts(t *testing.T) {
	target := grayGlass(128, 64, 16)
	plain := mustPaint(t, script.Artwork{Source: "ramp"}, target)
	negative := mustPaint(t, script.Artwork{Source: "ramp", Invert: true}, target)
	for i := 0; i < len(plain.Pix); i += 4 {
		if plain.Pix[i] != 255-negative.Pix[i] {
			t.Fatalf("%d became %d", plain.Pix[i], negative.Pix[i])
		}
	}
	art := script.Artwork{Source: "blank", Invert: true, Texts: []script.Text{{Size: 9, Colour: black, Value: "Hi"}}}
	if got := census(mustPaint(t, art, target)); got[black] != 128*64 {
		t.Errorf("black text on inverted blank glass gave %v", got)
	}
}

// An offset of n dots hides the border and n-1 ticks more, so the ticks left tell n.
func TestWiringRulersCountAnOffset(t *testing.T) {
	for _, target := range []picture.Target{grayGlass(128, 64, 2), grayGlass(268, 128, 4), colourGlass(240, 320)} {
		img, w, h := mustPaint(t, script.Artwork{Source: "wiring"}, target), target.W, target.H
		for offset := range 8 {
			for edge, line := range map[string]image.Rectangle{
				"right": box(w-1-offset, 1, 1, h-2), "bottom": box(16, h-1-offset, w-32, 1), "top": box(w/2-26, offset, 52, 1),
			} {
				if edge == "top" && w == 128 {
					line.Min.X = 46 // past the corner's label
				}
				want := 2 * (7 - offset)
				if offset == 0 {
					want = line.Dx() * line.Dy()
				}
				if got := census(img.SubImage(line).(*image.RGBA))[black]; got != want {
					t.Errorf("%dx%d: %d dots in from the %s, %d are dark, want %d", w, h, offset, edge, got, want)
				}
			}
		}
		if corners := []color.RGBA{img.RGBAAt(2, 2), img.RGBAAt(w-3, 2), img.RGBAAt(2, h-3), img.RGBAAt(w-3, h-3)}; !slices.Equal(corners, []color.RGBA{black, white, white, white}) {
			t.Errorf("%dx%d: the corners are %v", w, h, corners)
		}
	}
	img := mustPaint(t, script.Artwork{Source: "wiring"}, colourGlass(320, 240))
	if r, g, b := img.RGBAAt(75, 50), img.RGBAAt(160, 50), img.RGBAAt(245, 50); r != rgb(0xff0000) || g != rgb(0x00ff00) || b != rgb(0x0000ff) {
		t.Errorf("the patches are %v, %v, %v", r, g, b)
	}
}

func TestTextBoundsHugTheInk(t *testing.T) {
	for _, font := range [][]byte{nil, gomono.TTF} {
		for _, size := range []int{4, 6, 8, 11, 12, 20, 48} {
			for _, target := range []picture.Target{grayGlass(300, 160, 2), colourGlass(300, 160)} {
				art := script.Artwork{Source: "blank", Font: font, Texts: []script.Text{{X: 10, Y: 20, Size: size, Colour: black, Value: "Hog 42\nEgypt"}}}
				ink, bounds := inkBounds(mustPaint(t, art, target)), TextBounds(art, 0, target)
				if bounds.Min != image.Pt(10, 20) || !ink.In(bounds.Inset(-1)) || !bounds.In(ink.Inset(-2-size/5)) {
					t.Errorf("size %d, own font %v, colour %v: ink %v, bounds %v", size, font != nil, target.Colour, ink, bounds)
				}
			}
		}
	}
	if got := TextBounds(script.Artwork{}, 0, colourGlass(9, 9)); !got.Empty() {
		t.Errorf("no text has bounds %v", got)
	}
}

func TestSmallTextIsInTheDotFont(t *testing.T) {
	art := script.Artwork{Source: "blank", Texts: []script.Text{{Y: -1, Size: 10, Colour: black, Value: "HL"}}}
	want := "#..#.#..." + "#..#.#..." + "#..#.#..." + "####.#..." + "#..#.#..." + "#..#.#..." + "#..#.####"
	for i, img := 0, mustPaint(t, art, grayGlass(9, 7, 2)); i < len(want); i++ {
		if img.RGBAAt(i%9, i/9) != onOrOff(want[i] == '.') {
			t.Fatalf("dot %d,%d differs", i%9, i/9)
		}
	}
	for char := ' '; char <= '~'; char++ {
		if smallFont().glyphs[char] == nil {
			t.Errorf("the small font lacks %q", char)
		}
	}
}

func TestBadArtworkIsAnError(t *testing.T) {
	texts, good := []script.Text{{Size: 12, Value: "a"}}, pngOf(t, filled(4, 4, uniform(black)))
	for i, art := range []script.Artwork{
		{Source: "nothing"}, {Source: "image"}, {Source: "image", Image: []byte("hello")}, {Source: "image", Image: good[:len(good)-20]},
		{Source: "image", Image: good, Crop: box(9, 9, 2, 2)}, {Source: "dots", Image: good},
		{Source: "blank", Texts: texts, Font: good}, {Source: "blank", Texts: texts, Font: gomono.TTF[:5000]},
	} {
		if _, err := Paint(art, grayGlass(8, 8, 2)); err == nil {
			t.Errorf("artwork %d was painted", i)
		}
	}
	if _, err := Paint(script.Artwork{Source: "blank"}, picture.Target{}); err == nil {
		t.Error("a glass with no dots was painted")
	}
	if CheckFont(gomono.TTF) != nil || CheckFont(good) == nil || CheckFont(nil) == nil {
		t.Error("CheckFont cannot tell a font from an image")
	}
}

func TestMockupFramesItsViewUnscaled(t *testing.T) {
	mark := rgb(0x123456)
	view := filled(300, 200, uniform(mark))
	for _, m := range []Module{
		{View: view}, {View: view, Colour: true, Glow: white, Label: "A label that is far, far wider than the module that it is printed on can hold"},
		{View: view, PixelsPerMM: 10, Outline: script.Size{W: 10, H: 1e9}},
	} {
		img := Mockup(m)
		if got := census(img)[mark]; got != 300*200 || img.Rect.Dx() > 500 || img.Rect.Dy() > 500 {
			t.Errorf("%d pixels of the view are in a picture of %v", got, img.Rect)
		}
		for i := range len(img.Pix) / 4 {
			p := image.Pt(i%img.Rect.Dx(), i/img.Rect.Dx())
			if c := img.RGBAAt(p.X, p.Y); max(c.R, c.G, c.B) > c.A || c.A > 1 && !p.In(img.Rect.Inset(1)) {
				t.Fatalf("%v at %v: not premultiplied, or the shadow is cut off", c, p)
			}
		}
	}
	img := Mockup(Module{View: view, PixelsPerMM: 10, Outline: script.Size{W: 36, H: 28}})
	opaque := 0
	for x := range img.Rect.Dx() {
		opaque += int(img.RGBAAt(x, 150).A / 255)
	}
	if opaque != 360 {
		t.Errorf("36 mm at 10 pixels each is %d wide", opaque)
	}
	if Mockup(Module{}).Rect.Empty() {
		t.Error("a module with no view has no picture")
	}
}

func TestPaintRepeatsItself(t *testing.T) {
	art := script.Artwork{Source: "image", Image: pngOf(t, filled(40, 40, uniform(gray(150))))}
	first := slices.Clone(mustPaint(t, art, grayGlass(32, 32, 2)).Pix)
	clear(mustPaint(t, art, grayGlass(32, 32, 2)).Pix)
	if !bytes.Equal(first, mustPaint(t, art, grayGlass(32, 32, 2)).Pix) {
		t.Error("the same artwork gave another picture")
	}
}

func BenchmarkPaint(b *testing.B) {
	photo := pngOf(b, filled(640, 480, func(x, y int) color.RGBA { return color.RGBA{uint8(x), uint8(y), uint8(x ^ y), 255} }))
	for _, target := range []picture.Target{grayGlass(128, 64, 2), colourGlass(240, 320)} {
		for _, source := range []string{"demo", "image"} {
			b.Run(fmt.Sprintf("%s/%dx%d", source, target.W, target.H), func(b *testing.B) {
				for b.Loop() {
					mustPaint(b, script.Artwork{Source: source, Image: photo}, target)
				}
			})
		}
	}
}
