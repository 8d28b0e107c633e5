package draw

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/color"
	"image/gif"
	"image/png"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lcdlab/lcdlab/internal/picture"
	"github.com/lcdlab/lcdlab/internal/script"
)

func filled(w, h int, shade func(x, y int) color.RGBA) *image.RGBA {
	img := image.NewRGBA(box(0, 0, w, h))
	shadeEach(img, shade)
	return img
}

func uniform(c color.RGBA) func(x, y int) color.RGBA { return func(int, int) color.RGBA { return c } }

func pngOf(t testing.TB, img image.Image) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := png.Encode(&file, img); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func imageArt(t testing.TB, img image.Image) script.Artwork {
	return script.Artwork{Source: "image", Image: pngOf(t, img)}
}

// meanLight is what a gray picture lets through, given each level's light.
func meanLight(img *image.RGBA, lights []float64) (mean float64) {
	for c, count := range census(img) {
		mean += lights[picture.Level(c.G, len(lights))] * float64(count) / float64(len(img.Pix)/4)
	}
	return mean
}

func TestDitherKeepsMeanLight(t *testing.T) {
	// From the sRGB formula of IEC 61966-2-1.
	linear := map[uint8]float64{0: 0, 64: 0.0513, 128: 0.2159, 188: 0.5029, 230: 0.7913, 255: 1}
	for _, lights := range [][]float64{{0.1, 0.7}, {0.05, 0.1, 0.6, 0.8}, {0.5, 0.1, 0.9, 0.3}, {0.2, 0.2, 0.8, 0.8}} {
		for value, want := range linear {
			for _, method := range []string{"diffusion", "ordered"} {
				art := imageArt(t, filled(16, 16, uniform(gray(value))))
				art.Dither, art.Levels = method, lights
				darkest, clearest := slices.Min(lights), slices.Max(lights)
				got := (meanLight(mustPaint(t, art, grayGlass(128, 128, len(lights))), lights) - darkest) / (clearest - darkest)
				if math.Abs(got-want) > 0.008 {
					t.Errorf("%s of %d on %v lets through %.4f, want %.4f", method, value, lights, got, want)
				}
			}
		}
	}
}

func TestThresholdPicksTheNearestLight(t *testing.T) {
	target := grayGlass(1, 1, 4)
	target.Light = []float64{0, 0.7, 0.9, 1}
	for _, c := range []struct {
		levels []float64
		want   uint8
	}{
		{nil, 0}, {[]float64{0, 1}, 0}, {[]float64{0, 0.05, 0.2, 1}, 170}, {[]float64{0, 0.2, 0.6, 1}, 85},
		{[]float64{0.4, 0.4, 0.4, 0.4}, 85}, {[]float64{0, math.NaN(), 0.5, 1}, 85}, // unusable, so sRGB: 0, 0.09, 0.40, 1
	} {
		art := imageArt(t, filled(1, 1, uniform(gray(128))))
		art.Dither, art.Levels = "threshold", c.levels
		if got := mustPaint(t, art, target).Pix[0]; got != c.want {
			t.Errorf("a light of 0.216 against %v gave %d, want %d", c.levels, got, c.want)
		}
	}
}

func TestSolidColoursStaySolid(t *testing.T) {
	target := colourGlass(60, 40)
	for i := range 64 { // crushed at both ends
		target.Light = append(target.Light, min(max(float64(i)/50-0.1, 0.02), 0.9))
	}
	for _, c := range []color.RGBA{black, white, rgb(0xff0000), rgb(0x00ff00), rgb(0x0000ff), rgb(0xffff00)} {
		art := imageArt(t, filled(210, 140, func(_, y int) color.RGBA { return []color.RGBA{gray(120), c}[y/70] }))
		for _, art.Dither = range script.Dithers {
			if got := census(mustPaint(t, art, target).SubImage(box(0, 21, 60, 19)).(*image.RGBA)); got[c] != 60*19 {
				t.Errorf("%s of %v below gray gave %v", art.Dither, c, got)
			}
		}
	}
}

func TestShrinkingAveragesLight(t *testing.T) {
	stored, err := Normalise(filled(1920, 600, func(x, y int) color.RGBA { return onOrOff((x+y)%2 == 0) }))
	if err != nil {
		t.Fatal(err)
	}
	img, err := png.Decode(bytes.NewReader(stored))
	if err != nil || img.Bounds() != box(0, 0, 640, 200) {
		t.Fatal(img.Bounds(), err)
	}
	if r, _, _, _ := img.At(300, 100).RGBA(); r>>8 < 187 || r>>8 > 188 {
		t.Errorf("half the light is stored as %d, want 187.5", r>>8)
	}
}

func TestNormaliseKeepsASmallImage(t *testing.T) {
	src := filled(256, 3, func(x, y int) color.RGBA { return []color.RGBA{gray(uint8(x)), {uint8(x), 3, 200, 255}, {}}[y] })
	stored, err := Normalise(src)
	if err != nil || !bytes.Equal(stored, pngOf(t, src)) {
		t.Errorf("its pixels changed (%v)", err)
	}
}

func TestAnImageOfTheGlassSizeIsExact(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	src := filled(128, 64, func(int, int) color.RGBA { return onOrOff(random.IntN(2) == 0) })
	art, target := imageArt(t, src), grayGlass(128, 64, 2)
	target.Aspect = 1.19
	for _, art.Fit = range script.Fits {
		for _, art.Dither = range script.Dithers {
			if !bytes.Equal(mustPaint(t, art, target).Pix, src.Pix) {
				t.Errorf("%s, %s changed it", art.Fit, art.Dither)
			}
		}
	}
}

func TestFitRespectsTheShapeOfDots(t *testing.T) {
	art, target := imageArt(t, filled(30, 30, uniform(black))), grayGlass(100, 40, 2)
	target.Aspect = 1.5
	for fit, want := range map[string]image.Rectangle{"": box(20, 0, 60, 40), "cover": box(0, 0, 100, 40), "stretch": box(0, 0, 100, 40), "none": box(35, 5, 30, 30)} {
		for _, art.Rotate = range []int{0, 90} {
			art.Fit = fit
			if got := inkBounds(mustPaint(t, art, target)); got != want {
				t.Errorf("fit %q turned %d covers %v, want %v", fit, art.Rotate, got, want)
			}
		}
	}
}

func TestCropThenRotate(t *testing.T) {
	art := imageArt(t, filled(9, 9, func(x, y int) color.RGBA { return onOrOff(x != 3 || y != 5) }))
	art.Crop = box(3, 5, 4, 2)
	for turn, want := range map[int]image.Point{0: {0, 0}, 90: {1, 0}, 180: {3, 1}, 270: {0, 3}} {
		target := grayGlass(4, 2, 2)
		if art.Rotate = turn; turn%180 != 0 {
			target = grayGlass(2, 4, 2)
		}
		if got := inkBounds(mustPaint(t, art, target)); got != box(want.X, want.Y, 1, 1) {
			t.Errorf("turned %d, the top left dot is at %v, want %v", turn, got, want)
		}
	}
}

func TestTransparencyShowsTheGlass(t *testing.T) {
	for _, c := range []struct {
		alpha  uint8
		invert bool
		want   float64
	}{{0, false, 1}, {64, false, 0.75}, {255, false, 0}, {0, true, 0}, {64, true, 0.25}, {255, true, 1}} {
		art := imageArt(t, filled(8, 8, uniform(color.RGBA{A: c.alpha})))
		art.Invert = c.invert
		if got := meanLight(mustPaint(t, art, grayGlass(64, 64, 2)), []float64{0, 1}); math.Abs(got-c.want) > 0.01 {
			t.Errorf("%+v lets through %v", c, got)
		}
	}
}

func gifOf(t *testing.T, animation *gif.GIF) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := gif.EncodeAll(&file, animation); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// blackDots is a GIF of w by h whose frame i is one black pixel, at x = i.
func blackDots(t *testing.T, w, h int, disposals ...byte) []byte {
	animation := gif.GIF{Disposal: disposals, Config: image.Config{Width: w, Height: h}}
	for i := range disposals {
		animation.Image = append(animation.Image, image.NewPaletted(box(i, 0, 1, 1), color.Palette{black, white}))
		animation.Delay = append(animation.Delay, 3*i)
	}
	return gifOf(t, &animation)
}

func TestLimitsAreCheckedBeforeDecoding(t *testing.T) {
	huge := pngOf(t, filled(1, 1, uniform(black)))
	binary.BigEndian.PutUint32(huge[16:], 30000)
	binary.BigEndian.PutUint32(huge[20:], 30000)
	binary.BigEndian.PutUint32(huge[29:], crc32.ChecksumIEEE(huge[12:29]))
	for want, file := range map[string][]byte{"30000x30000": huge, "51 frames": blackDots(t, 1000, 1000, make([]byte, 51)...)} {
		if _, err := Frames(script.Artwork{Source: "image", Image: file}, grayGlass(8, 8, 2)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
	if size, err := ImageSize(blackDots(t, 1000, 1000, make([]byte, 50)...)); size != image.Pt(1000, 1000) {
		t.Errorf("a GIF just within the limit: %v, %v", size, err)
	}
}

func TestFramesFollowDisposal(t *testing.T) {
	art := script.Artwork{Source: "image", Image: blackDots(t, 4, 1, gif.DisposalNone, gif.DisposalBackground, gif.DisposalPrevious, gif.DisposalNone)}
	frames, err := Frames(art, grayGlass(4, 1, 2))
	if err != nil || len(frames) != 4 {
		t.Fatal(len(frames), err)
	}
	for i, want := range []string{"#...", "##..", "#.#.", "#..#"} {
		wanted := filled(4, 1, func(x, _ int) color.RGBA { return onOrOff(want[x] == '.') })
		if delay := []time.Duration{100, 30, 60, 90}[i] * time.Millisecond; !bytes.Equal(frames[i].Picture.Pix, wanted.Pix) || frames[i].Delay != delay {
			t.Errorf("frame %d is %v for %v, want %s for %v", i, frames[i].Picture.Pix, frames[i].Delay, want, delay)
		}
	}
	if !bytes.Equal(mustPaint(t, art, grayGlass(4, 1, 2)).Pix, frames[0].Picture.Pix) {
		t.Error("Paint does not give the first frame")
	}
	if still, err := Frames(script.Artwork{Source: "bars"}, colourGlass(8, 8)); len(still) != 1 {
		t.Errorf("a pattern has %d frames (%v)", len(still), err)
	}
}

func TestEncodeGIF(t *testing.T) {
	for source, allowed := range map[string]float64{"bars": 0, "demo": 3} {
		img := mustPaint(t, script.Artwork{Source: source}, colourGlass(240, 320))
		file, err := EncodeGIF(slices.Repeat([]Frame{{img, time.Second / 30}}, 3))
		if err != nil {
			t.Fatal(err)
		}
		back, err := gif.DecodeAll(bytes.NewReader(file))
		if err != nil || !slices.Equal(back.Delay, []int{3, 4, 3}) {
			t.Fatal(back, err)
		}
		squares := 0.0
		for i, index := range back.Image[2].Pix {
			c := back.Image[2].Palette[index].(color.RGBA)
			for channel, v := range []uint8{c.R, c.G, c.B} {
				squares += math.Pow(float64(v)-float64(img.Pix[4*i+channel]), 2)
			}
		}
		if rms := math.Sqrt(squares / 3 / 240 / 320); rms > allowed {
			t.Errorf("%s is off by %.2f of 255, RMS", source, rms)
		}
	}
	for _, frames := range [][]Frame{nil, {{}}, {{Picture: filled(1, 1, uniform(black))}, {Picture: filled(2, 1, uniform(black))}}} {
		if _, err := EncodeGIF(frames); err == nil {
			t.Errorf("%v was encoded", frames)
		}
	}
}

func FuzzFrames(f *testing.F) {
	f.Add(pngOf(f, filled(3, 2, uniform(gray(99)))), 0)
	animation, _ := EncodeGIF([]Frame{{Picture: filled(3, 2, uniform(black))}, {Picture: filled(3, 2, uniform(white))}})
	f.Add(animation, 5)
	f.Fuzz(func(t *testing.T, file []byte, how int) {
		if size, _ := ImageSize(file); size.X*size.Y > 1<<16 {
			return // slow, and no different
		}
		frames, err := Frames(script.Artwork{Source: "image", Image: file, Fit: script.Fits[how&3], Rotate: how >> 2 & 3 * 90}, grayGlass(12, 8, 4))
		if err == nil && frames[0].Picture.Rect != box(0, 0, 12, 8) {
			t.Error("the picture is", frames[0].Picture.Rect)
		}
	})
}
