package script

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lcdlab/lcdlab/internal/limits"
)

func mustParse(t *testing.T, text string) *Script {
	t.Helper()
	s, err := Parse([]byte(text))
	if err != nil {
		t.Fatalf("%.80q: %v", text, err)
	}
	return s
}

func TestOps(t *testing.T) {
	for text, want := range map[string]Op{
		"reset":                 {Kind: Reset},
		"wait 10ms":             Pause(10 * time.Millisecond),
		"WAIT 50 US":            Pause(50 * time.Microsecond),
		"wait 1,5s":             Pause(1500 * time.Millisecond),
		"wait 2µs":              Pause(2 * time.Microsecond),
		"cmd A2 81 1c":          Commands(0xA2, 0x81, 0x1C),
		"cmd\t0xA2, 0X81,0x1":   Commands(0xA2, 0x81, 0x01),
		"cmd\u00A0AF # on":      {Kind: Cmd, Bytes: []byte{0xAF}, Text: "on"},
		"data 00 FF*10":         Bytes(append([]byte{0}, bytes.Repeat([]byte{0xFF}, 10)...)...),
		"data (F8 00)*2 01":     Bytes(0xF8, 0, 0xF8, 0, 1),
		"data (01 (02) * 2 )*2": Bytes(1, 2, 2, 1, 2, 2),
		"data F800*2 001F":      {Kind: Data, Wide: true, Bytes: []byte{0xF8, 0, 0xF8, 0, 0, 0x1F}},
		"i2c 3F 00 48 80":       {Kind: I2C, Addr: 0x3F, Bytes: []byte{0, 0x48, 0x80}},
		`unread "f(x) # \"y\""`: {Kind: Unread, Text: `f(x) # "y"`},
	} {
		want.Line = 1
		if got := mustParse(t, text).Ops; !reflect.DeepEqual(got, []Op{want}) {
			t.Errorf("%q: got %+v", text, got)
		}
	}
}

// everything uses each keyword and each option.
const everything = `# A design
lcdlab 1
panel st7565
bus i2c clock=400kHz address=3F
supply 3.3V
strap duty=65 mode=1
glass 128x64 seg=131- com=0+ bgr inverted skip=3 pitch=0.32x0.38 dot=0.3x0.36 colour=C0FFC0
rating vop=8.5 min=8.2 max=8.8 bias=9 duty=65 contrast=6
calibration vop=8.4 bias=9 duty=65 white=0.5 mid=2 black=4.5 kick=-1.25
video serial clock=19.5MHz h=2/60/20 v=3/15/4 hsync=high vsync=high de=low
temp -10
angle x=20 y=-15
light off colour=FFB000 ambient=0
crosstalk on
gamma fitted=2.2
allow short-wait too-faint
reset
wait 1500us  # settle

# contrast
cmd 81 1C
picture image fit=cover crop=1/2/30/40 rotate=90 invert dither=ordered levels=0/0.25/1 marquee=-5
data 00*128 (F8 00)*240
unread "spin()"
text x=2 y=-3 size=12 colour=FF0000 "Hello # \"you\""
image AAEC
font AwQF
`

func TestSettings(t *testing.T) {
	got := mustParse(t, everything)
	if text := string(got.Format()); text != everything {
		t.Errorf("it is written back as\n%s", text)
	}
	if got.LineOf("glass") != 7 || got.LineOf("nothing") != 0 || got.Ops[got.PictureAt()].Line != 22 {
		t.Error("lines are miscounted")
	}
	got.Ops, got.lines = nil, nil
	want := &Script{
		Preamble: []string{"A design"}, Panel: "st7565", Bus: "i2c", ClockHz: 400e3, Address: 0x3F, Supply: 3.3,
		Straps: map[string]int{"mode": 1, "duty": 65},
		Glass: &Glass{
			W: 128, H: 64, Seg: Wiring{131, true}, BGR: true, Inverted: true, Skip: 3,
			Pitch: Size{0.32, 0.38}, Dot: Size{0.3, 0.36}, Tint: color.RGBA{0xC0, 0xFF, 0xC0, 255},
		},
		Rating:      &Rating{Vop: 8.5, Min: 8.2, Max: 8.8, Bias: 9, Duty: 65, Contrast: 6},
		Calibration: &Calibration{Vop: 8.4, Bias: 9, Duty: 65, White: 0.5, Mid: 2, Black: 4.5, Kick: -1.25},
		Video:       &Video{Format: "serial", ClockHz: 19.5e6, H: Blanking{2, 60, 20}, V: Blanking{3, 15, 4}, HSyncHigh: true, VSyncHigh: true, DE: "low"},
		Scene:       Scene{Celsius: -10, AngleX: 20, AngleY: -15, BacklightOff: true, Backlight: color.RGBA{0xFF, 0xB0, 0, 255}, Crosstalk: true},
		Gamma:       2.2, Allow: []string{"short-wait", "too-faint"},
		Art: Artwork{
			Source: "image", Image: []byte{0, 1, 2}, Font: []byte{3, 4, 5}, Fit: "cover", Crop: image.Rect(1, 2, 31, 42), Rotate: 90,
			Invert: true, Dither: "ordered", Levels: []float64{0, 0.25, 1}, Marquee: -5,
			Texts: []Text{{X: 2, Y: -3, Size: 12, Colour: color.RGBA{R: 255, A: 255}, Value: `Hello # "you"`}},
		},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func TestScriptsAsPeopleSaveThem(t *testing.T) {
	const plain = "panel st7565\nrating vop=8.5 bias=9\nwait 10ms\ncmd A2 81\n"
	want := mustParse(t, plain).Format()
	for _, text := range []string{
		"\uFEFF" + strings.ReplaceAll(plain, "\n", "\r\n"),
		"\xFF\xFE" + strings.Join(strings.Split(plain, ""), "\x00") + "\x00",
		strings.ToUpper(plain),
		strings.ReplaceAll(plain, " ", "\t"),
		"My script:\n```\n" + plain + "```\n",
		"1  panel st7565\n2  rating vop = 8,5V bias=1/9\n3  wait 10 ms\n4  cmd 0xA2, 0x81\n",
	} {
		if got := mustParse(t, text).Format(); !bytes.Equal(got, want) {
			t.Errorf("%q gives\n%s", text, got)
		}
	}
}

func expectError(t *testing.T, text string, line int, cause string) {
	t.Helper()
	_, err := Parse([]byte(text))
	if fault, ok := errors.AsType[*Error](err); !ok || fault.Line != line || !strings.Contains(fault.Cause, cause) {
		t.Errorf("%.60q: got %v, want line %d: %s", text, err, line, cause)
	}
}

func TestErrors(t *testing.T) {
	for line, cause := range map[string]string{
		"lcdlab 2":                   "version 2",
		"lcdlab one":                 "format version",
		"command A2":                 `"command" is not a keyword`,
		"panel st7528":               "already given on line 1",
		"cmd":                        "no hex values",
		"cmd A":                      `"A" is not a hex value`,
		"cmd GG":                     `"GG" is not a hex value`,
		"data 00 F800":               "has 4 digits",
		"data (00":                   "never closed",
		"data 00)":                   "never opened",
		"data *3":                    "needs a value",
		"data 00*0":                  "from 1 up",
		"data 00*FF":                 "decimal number",
		"i2c 7E00":                   "2 hex digits",
		"i2c FE 00":                  "write 7F",
		"wait 10":                    "with its unit",
		"wait -1ms":                  "from 0 to",
		"wait 1,000ms":               "could be 1.000 or 1000",
		"reset now":                  "takes nothing",
		"unread text":                "double quotes",
		"unread":                     "double quotes",
		"bus":                        "is missing",
		"bus spi4 speed=1":           "it takes clock= address=",
		"bus spi4 clock=5Hz":         "between 1kHz",
		"bus i2c address=80":         "7-bit",
		"supply 12V":                 "from 1 to 6",
		"strap mode":                 "mode=1",
		"strap =1":                   "name",
		"glass 128":                  "128x64",
		"glass 128x64 seg=3":         "needs a direction",
		"glass 128x64 dot=0.3":       "needs a pitch",
		"glass 12.5x64":              "whole number",
		"rating min=8":               "vop= is missing",
		"rating vop=8 max=7":         "between min and max",
		"calibration vop=8":          "it needs",
		"video hdmi":                 "is one of",
		"temp 200":                   "from -40 to 90",
		"light colour=red":           "six hex digits",
		"picture image":              "needs image lines",
		"picture demo rotate=45":     "is one of",
		`text "Hi"`:                  "need a picture line",
		"text Hi":                    "double quotes",
		"image AAE":                  "base64",
		"crosstalk on off":           "one word too many",
		"angle x=1 x=2":              "given twice",
		"picture demo crop=1/2/3":    "x/y/width/height",
		"picture demo levels=0/1/2":  "from 0 to 1",
		"glass 128x64 pitch=0.1x0.9": "4 times",
	} {
		expectError(t, "panel st7565\n"+line+"\n", 2, cause)
	}
	expectError(t, "picture demo\npicture ramp\n", 2, "line 1 already")
	expectError(t, "cmd \x00\x00\x00 A2 A0", 0, "not a text file")
}

func TestLimits(t *testing.T) {
	nested := func(depth int) string {
		return "data " + strings.Repeat("(", depth) + "00" + strings.Repeat(")", depth)
	}
	texts := func(count int) string { return "picture blank\n" + strings.Repeat("text \"a\"\n", count) }
	mustParse(t, nested(limits.Nesting))
	mustParse(t, texts(limits.Texts))
	mustParse(t, fmt.Sprintf("wait %ds\nglass %dx1", limits.WaitSeconds, limits.GlassSide))

	expectError(t, nested(limits.Nesting+1), 1, "limit of 16")
	expectError(t, texts(limits.Texts+1), limits.Texts+2, "limit of 64")
	expectError(t, fmt.Sprintf("wait %ds", limits.WaitSeconds+1), 1, "from 0 to 3600")
	expectError(t, fmt.Sprintf("glass %dx1", limits.GlassSide+1), 1, "from 1 to 1024")
	expectError(t, "data 00*99999999999999999999", 1, "limit of 64 MiB")
	expectError(t, "data ((00*65536)*65536)*65536", 1, "limit of 64 MiB")
	expectError(t, fmt.Sprintf("data 00*%d\ncmd 00", limits.TrafficBytes), 2, "limit of 64 MiB")
	expectError(t, strings.Repeat("reset\n", limits.Steps+1), limits.Steps+1, "limit of 1000000 lines")
	expectError(t, "image "+strings.Repeat("AAAA", limits.AssetBytes/3+1), 1, "limit of 16 MiB")
	expectError(t, strings.Repeat(" ", limits.ScriptBytes+1), 0, "limit of 64 MiB")
}

func TestResembles(t *testing.T) {
	for text, want := range map[string]bool{
		everything:                        true,
		"# init\ncmd A2\nwait 1ms\n":      true,
		"data (F8 00)*240":                true,
		"lcdlab 7\nfuture\nwords\n":       true,
		"cmd A2\ncmdd A0\n":               true,
		"cmd (0xA2);\ndata (0x00);\n":     false,
		"data = [1, 2]\nreset = Pin(4)\n": false,
		"command 0x11\ndelay 90\n":        false,
		"Time [s],CLK,MOSI\n0.1,0,1\n":    false,
		"":                                false,
	} {
		if Resembles(text) != want {
			t.Errorf("%.40q: want %v", text, want)
		}
	}
}

func TestNumbers(t *testing.T) {
	for text, want := range map[string]float64{"8.5": 8.5, "8,5": 8.5, "8.5 v": 8.5, "0x1C": 28, "−3": -3, "0,125": 0.125, "1e1": 10} {
		if got, err := Number(text, "V"); got != want || err != nil {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "V", "NaN", "inf", "1e99", "8,500", "1,2,3", "1_0", "0x1p3", "8.5 A"} {
		if got, err := Number(text, "V"); err == nil {
			t.Errorf("%q is taken for %v", text, got)
		}
	}
	for _, text := range []string{"9", "1/9", "1 / 9", "1:9"} {
		if got, err := Denominator(text); got != 9 || err != nil {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
	if _, err := Denominator("2/9"); err == nil {
		t.Error("2/9 is taken for a bias")
	}
	for text, want := range map[string]float64{"6.5MHz": 6.5e6, "400 khz": 400e3, "1000": 1e3, "2000Hz": 2e3} {
		if got, err := Hertz(text); got != want || err != nil {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
}

func TestEditsLeaveTheOriginalAlone(t *testing.T) {
	s := mustParse(t, everything)
	edits := map[string]string{"temp 40": "temp 40", "strap mode=0": "strap duty=65 mode=0", "allow x": "allow short-wait too-faint x", "glass 8x8": "glass 8x8 seg=0+ com=0+",
		"bus spi4": "bus spi4", "angle x=5": "angle x=5", "light ambient=1": "light ambient=1", "gamma": ""}
	for line, want := range edits {
		keyword, _ := cutWord(line)
		if edited, err := s.WithSetting(line); err != nil || edited.Setting(keyword) != want {
			t.Errorf("%q: %v, %q", line, err, edited.Setting(keyword))
		}
	}
	if _, err := s.WithSetting("temp hot"); err == nil {
		t.Error("a bad setting is taken")
	}
	bare := s.WithoutPicture()
	if again := bare.WithPicture(Artwork{Source: "ramp"}); bare.PictureAt() != -1 || again.PictureAt() != len(again.Ops)-1 {
		t.Error("the picture is not moved to the end")
	}
	if string(s.Format()) != everything {
		t.Error("the original has changed")
	}
}

func TestRenumber(t *testing.T) {
	s := mustParse(t, "cmd A2\n\n\n\nbus spi4\n")
	s.Ops = append(s.Ops, Commands(0xAF), Op{Kind: Reset, File: "a.c", Line: 70})
	s.Renumber()
	lines := strings.Split(string(s.Format()), "\n")
	if at := s.Ops[1].Line; lines[at-1] != "cmd AF" || lines[s.LineOf("bus")-1] != "bus spi4" || s.Ops[2].Line != 70 || !slices.Contains(lines, "reset  # a.c:70") {
		t.Errorf("%+v in %q", s.Ops, lines)
	}
}
