package picture

import (
	"errors"
	"image"
	"image/color"
	"testing"

	"github.com/lcdlab/lcdlab/internal/script"
)

func TestLevelsAreEvenlySpaced(t *testing.T) {
	for level, want := range []uint8{0, 85, 170, 255} {
		if got := Value(level, 4); got != want {
			t.Errorf("level %d of 4 is %d, want %d", level, got, want)
		}
	}
	if Level(127, 2) != 0 || Level(128, 2) != 1 {
		t.Error("two levels should part in the middle")
	}
	for n := 2; n <= 256; n++ {
		for level := range n {
			if got := Level(Value(level, n), n); got != level {
				t.Fatalf("level %d of %d comes back as %d", level, n, got)
			}
		}
	}
}

func shade(x, y int) color.RGBA { return color.RGBA{uint8(x), uint8(y), uint8(x * y), 255} }

func TestBakedPictureComesBackThroughAScript(t *testing.T) {
	whole := image.NewRGBA(image.Rect(0, 0, 9, 7))
	for y := range 7 {
		for x := range 9 {
			whole.SetRGBA(x, y, shade(x, y))
		}
	}
	part := whole.SubImage(image.Rect(2, 1, 7, 5)).(*image.RGBA)
	saved, err := script.Parse(script.New().WithPicture(Bake(part)).Format())
	if err != nil {
		t.Fatal(err)
	}
	for _, target := range []Target{{W: 5, H: 4}, {W: 3, H: 6}, {W: 8, H: 2}} {
		img, err := Baked(saved.Art, target)
		if err != nil || img.Rect != image.Rect(0, 0, target.W, target.H) {
			t.Fatalf("%+v: %v", target, err)
		}
		for y := range target.H {
			for x := range target.W {
				want := color.RGBA{255, 255, 255, 255}
				if x < 5 && y < 4 {
					want = shade(x+2, y+1)
				}
				if got := img.RGBAAt(x, y); got != want {
					t.Fatalf("%+v: dot %d,%d is %v, want %v", target, x, y, got, want)
				}
			}
		}
	}
}

func TestBakedRefuses(t *testing.T) {
	dots := func(image []byte) script.Artwork { return script.Artwork{Source: "dots", Image: image} }
	for name, test := range map[string]struct {
		art  script.Artwork
		want error
	}{
		"other artwork": {script.Artwork{Source: "demo"}, errNotBaked},
		"not deflated":  {dots([]byte("PNG")), errDamaged},
		"no size":       {dots(script.Deflate([]byte{0, 1})), errDamaged},
		"too few dots":  {dots(script.Deflate([]byte{0, 2, 0, 1, 9, 9, 9})), errDamaged},
		"a huge size":   {dots(script.Deflate([]byte{0xFF, 0xFF, 0xFF, 0xFF})), errDamaged},
		"a bomb":        {dots(script.Deflate(make([]byte, 8<<20))), errDamaged},
	} {
		if _, err := Baked(test.art, Target{W: 2, H: 2}); !errors.Is(err, test.want) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
