package main

import (
	"bytes"
	"image"
	"image/color"
	"image/gif"
	"image/png"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
)

func TestEveryVerbOnEveryModule(t *testing.T) {
	inFolder(t, nil)
	list := decoded[[]struct {
		ID, Alias     string
		Width, Height int
		Buses         []string
	}](lcdlab(t, fine, "panels", "--json"))
	if len(list) != len(sim.Modules()) {
		t.Fatal(list)
	}
	for _, p := range list {
		holds(t, lcdlab(t, fine, "panels").stdout, p.ID, p.Alias)
		holds(t, lcdlab(t, fine, "explain", "--panel", p.ID).stdout, "hardware reset")
		for _, bus := range p.Buses {
			holds(t, lcdlab(t, fine, "check", "--panel", p.Alias, "--bus", bus, "--json").stdout, `"verified": true`, `"findings": [`)
		}
		lcdlab(t, fine, "render", "--panel", p.ID, "--view", "dots", "-o", "dots.png")
		if got := picture(t, "dots.png").Bounds().Size(); got != image.Pt(p.Width, p.Height) {
			t.Errorf("%s: the dots are %v", p.ID, got)
		}
		for _, view := range []string{"glass", "ram", "module"} {
			lcdlab(t, fine, "render", "--panel", p.ID, "--view", view, "--scale", "2", "-o", "view.png")
			if got := picture(t, "view.png").Bounds().Dx(); got < 2*p.Width || view == "glass" && got != 2*p.Width {
				t.Errorf("%s: the %s view is %d wide", p.ID, view, got)
			}
		}
		holds(t, lcdlab(t, fine, "tune", "--panel", p.ID, "-o", "tuned.lcd").stdout, "before", "after")
		lcdlab(t, fine, "check", "tuned.lcd")
		for _, target := range []string{"lcd", "embed"} {
			if text := lcdlab(t, fine, "export", "--panel", p.ID, "--to", target).stdout; strings.Contains(text, "picture") {
				t.Errorf("%s: the init is not alone in the %s export", p.ID, target)
			}
		}
		holds(t, lcdlab(t, fine, "export", "--panel", p.ID, "--to", "go").stdout, "package "+p.Alias)
	}
}

func TestMeasure(t *testing.T) {
	figures := decoded[struct {
		Vop, Contrast, Bias, Duty float64
		Von                       float64 `json:"von_rms"`
		Voff                      float64 `json:"voff_rms"`
		Rate                      float64 `json:"frame_hz"`
		Levels                    []float64
		Origins                   map[string]string
	}](piped(t, sound, fine, "measure", "-", "--json", "--set", "vop=9", "--set", "bias=1/7", "--set", "vop=8,5"))
	// Alt and Pleshko: Von = Vop/b x sqrt((b^2 + N - 1)/N)
	if von := figures.Vop / 7 * math.Sqrt((49+64)/65.0); math.Abs(figures.Vop-8.5) > 0.04 || figures.Bias != 7 || figures.Duty != 65 || math.Abs(figures.Von-von) > 1e-6 ||
		figures.Voff >= von || figures.Rate == 0 || figures.Contrast < 1 || len(figures.Levels) != 2 || !slices.IsSorted(figures.Levels) || figures.Origins["von_rms"] != "calculated" {
		t.Errorf("%+v", figures)
	}
	response := func(args ...string) any {
		return decoded[map[string]any](piped(t, sound, fine, append([]string{"measure", "-", "--json"}, args...)...))["response_ms"]
	}
	if cold := response("--temp", "-10"); cold == response() || cold != response("--temp=-10,0") {
		t.Errorf("the response in the cold is %v", cold)
	}
	// A chip that is off has no drive, and JSON has no NaN.
	for _, m := range sim.Modules() {
		decoded[map[string]any](piped(t, "reset", fine, "measure", "-", "--json", "--panel", m.ID))
	}
}

func TestCheckAndFix(t *testing.T) {
	inFolder(t, map[string]string{"bad.lcd": overdriven})
	got := decoded[verdictJSON](lcdlab(t, faulty, "check", "bad.lcd", "--json", "--set", "scroll=1"))
	if f := got.Findings[0]; got.Verified || f.Rule != "vop-high" || f.Severity != "error" || f.Line != 7 || f.File != "bad.lcd" || f.Message == "" {
		t.Errorf("%+v", got)
	}
	holds(t, lcdlab(t, faulty, "check", "bad.lcd").stdout, "bad.lcd:7: error: ", "Not verified")
	holds(t, lcdlab(t, fine, "check", "bad.lcd", "--fix", "-o", "good.lcd").stdout, "bad.lcd:7: mended: ", "Verified")
	holds(t, contents(t, "good.lcd"), "# too much", "cmd 25 81 14")
	if o := lcdlab(t, fine, "check", "bad.lcd", "--fix"); o.stdout != contents(t, "good.lcd") || !strings.Contains(o.stderr, "mended") {
		t.Errorf("%+v", o)
	}
	if got := decoded[struct{ Script string }](lcdlab(t, fine, "check", "bad.lcd", "--fix", "--json")); got.Script != contents(t, "good.lcd") {
		t.Error(got)
	}
	holds(t, piped(t, sound+`unread "x()"`, faulty, "check", "-", "--fix", "-o", "still.lcd").stdout, "still.lcd:9: error: ")
}

func TestExportRefusesErrors(t *testing.T) {
	inFolder(t, map[string]string{"bad.lcd": overdriven})
	holds(t, lcdlab(t, faulty, "export", "bad.lcd", "--to", "c", "-o", "out.c").stderr, "bad.lcd:7: error", "--force")
	if _, err := os.Stat("out.c"); err == nil {
		t.Error("it wrote the file")
	}
	lcdlab(t, fine, "export", "bad.lcd", "--to", "c", "-o", "out.c", "--force")
	holds(t, contents(t, "out.c"), "vop-high")
	holds(t, lcdlab(t, fine, "export", "bad.lcd", "--to", "embed").stdout, "picture dots")
	for _, args := range []string{"export --to lcd", "explain", "measure", "render -o out.png"} {
		lcdlab(t, fine, append(strings.Fields(args), "bad.lcd")...)
	}
	holds(t, lcdlab(t, unusable, "export", "bad.lcd", "--to", "dts").stderr, "video")
}

func TestTuneAndDiff(t *testing.T) {
	inFolder(t, map[string]string{"bad.lcd": overdriven})
	holds(t, lcdlab(t, fine, "tune", "bad.lcd", "-o", "tuned.lcd").stdout, "- 81 38", "+ 81 14", "11.05 V", "8.48 V")
	if got := lcdlab(t, fine, "diff", "tuned.lcd", "bad.lcd").stdout; got != "Vop 8.48 V against 11.05 V\n" {
		t.Error(got)
	}
	holds(t, piped(t, sound, fine, "diff", "tuned.lcd", "-", "--json").stdout, `"differences": []`)
	tuned := lcdlab(t, fine, "tune", "--panel", "st7528", "--gamma", "1,8").stdout
	if got := decoded[struct{ Gamma float64 }](piped(t, tuned, fine, "measure", "-", "--json")); math.Abs(got.Gamma-1.8) > 0.15 {
		t.Error(got)
	}
}

func TestExpect(t *testing.T) {
	inFolder(t, map[string]string{"a.lcd": sound, "b.lcd": sound + "cmd B1 10 09\ndata 5A\n"})
	lcdlab(t, fine, "render", "a.lcd", "--view", "dots", "-o", "want.png")
	lcdlab(t, fine, "render", "a.lcd", "--view", "dots", "--expect", "want.png")
	holds(t, lcdlab(t, faulty, "render", "b.lcd", "--view", "dots", "--expect", "want.png", "-o", "got.png").stderr, "within x 5 to 5 and y ")
	lcdlab(t, fine, "render", "b.lcd", "--view", "dots", "--expect", "got.png")
	lcdlab(t, fine, "render", "b.lcd", "--view", "dots", "--expect", "want.png", "--tolerance", "255")
	holds(t, lcdlab(t, faulty, "render", "a.lcd", "--expect", "want.png").stderr, "the expected one 128x64")
	lcdlab(t, fine, "render", "a.lcd", "--view", "module", "--scale", "1", "-o", "module.png")
	lcdlab(t, fine, "render", "a.lcd", "--view", "module", "--scale", "1", "--expect", "module.png")
}

func TestPictureFile(t *testing.T) {
	logo := image.NewGray(image.Rect(0, 0, 128, 64))
	for i := range logo.Pix {
		logo.Pix[i] = uint8(i * i / 7 % 2 * 255)
	}
	var file bytes.Buffer
	must(t, png.Encode(&file, logo))
	inFolder(t, map[string]string{"logo.png": file.String()})
	lcdlab(t, fine, "render", "--panel", "st7565", "--picture", "logo.png", "--view", "dots", "--expect", "logo.png")
	lcdlab(t, fine, "export", "--panel", "st7565", "--picture", "logo.png", "--to", "c", "-o", "logo.c")
	lcdlab(t, fine, "render", "logo.c", "--view", "dots", "--expect", "logo.png")

	levels := func(args ...string) []float64 {
		s, err := script.Parse([]byte(lcdlab(t, fine, append([]string{"export", "--panel", "st7528", "--picture", "logo.png", "--to", "lcd"}, args...)...).stdout))
		must(t, err)
		return s.Art.Levels
	}
	if usual, fitted := levels(), levels("--set", "gamma=1.2"); len(usual) != 16 || len(fitted) != 16 || slices.Equal(usual, fitted) {
		t.Errorf("the levels are %v, and with another gamma %v", usual, fitted)
	}
	holds(t, lcdlab(t, fine, "export", "--panel", "st7528", "--picture", "logo.png", "--fit", "cover", "--dither", "ordered", "--to", "lcd").stdout, "fit=cover", "dither=ordered")
	holds(t, lcdlab(t, fine, "export", "--panel", "st7528", "--picture", "wiring", "--to", "lcd").stdout, "picture wiring")
}

func TestGIF(t *testing.T) {
	inFolder(t, map[string]string{"still.lcd": sound, "moving.lcd": strings.Replace(sound, "checker", "demo marquee=160", 1)})
	frames := func(args ...string) []*image.Paletted {
		lcdlab(t, fine, append([]string{"render", "--scale", "1", "-o", "out.gif"}, args...)...)
		animation, err := gif.DecodeAll(strings.NewReader(contents(t, "out.gif")))
		must(t, err)
		return animation.Image
	}
	if n := len(frames("still.lcd")); n != 1 {
		t.Errorf("a still has %d frames", n)
	}
	if got := frames("moving.lcd", "--view", "dots"); len(got) < 5 || bytes.Equal(got[0].Pix, got[1].Pix) {
		t.Errorf("a marquee has %d frames, or stands still", len(got))
	}
	if got := frames("moving.lcd", "--view", "module"); len(got) < 5 || color.GrayModel.Convert(got[0].At(0, 0)).(color.Gray).Y < 240 {
		t.Error("the module does not stand on white")
	}
}
