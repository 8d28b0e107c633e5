package hx8238_test

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"strings"
	"testing"

	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/sim/simtest"
)

// writes turns "01=6300" into the lines that write a register.
func writes(text string) string {
	lines := strings.Split(text, ";")
	for i, line := range lines {
		if index, value, _ := strings.Cut(line, "="); len(index) == 2 {
			lines[i] = "cmd 00" + index + ";data " + value
		}
	}
	return "panel hx8238;" + strings.Join(lines, ";")
}

// showing is the glass when the host sends one box of a colour on black.
func showing(run *sim.Run, box image.Rectangle, c color.RGBA) *image.RGBA {
	frame := image.NewRGBA(image.Rect(0, 0, 320, 240))
	draw.Draw(frame, box, image.NewUniform(c), image.Point{}, draw.Src)
	run.Show(frame)
	return simtest.Dots(run)
}

var (
	screen = image.Rect(0, 0, 320, 240)
	orange = color.RGBA{201, 102, 51, 255}
)

func TestVoltagesAndLadder(t *testing.T) {
	taps := []int{0, 1, 8, 20, 43, 55, 62, 63}
	for _, c := range []struct {
		run                    *sim.Run
		vlcd, high, low, kick  float64
		positive, negative, lc []float64
	}{
		{
			simtest.Replay(t, writes("")), 4.71, 3.63, -1.60, 1.49,
			[]float64{.945, .910, .717, .586, .448, .379, .290, .117}, nil, []float64{4.56, 4.40, 3.49, 2.87, 2.22, 1.90, 1.48, 0.67},
		},
		{
			simtest.AfterInit(t, writes("")), 5.39, 4.10, -1.24, 1.36,
			[]float64{.871, .676, .647, .582, .471, .359, .194, .165}, []float64{.871, .841, .676, .565, .453, .400, .194, .165},
			[]float64{4.57, 3.97, 3.33, 3.02, 2.41, 1.81, 0.92, 0.77},
		},
	} {
		d := c.run.Drive()
		simtest.Near(t, "VLCD63", d.Vop, c.vlcd, 0.006)
		simtest.Near(t, "VCOMH", d.VcomHigh, c.high, 0.006)
		simtest.Near(t, "VCOML", d.VcomLow, c.low, 0.006)
		simtest.Near(t, "DC at gray 20", d.Offset(20), c.kick, 0.006)
		for i, tap := range taps {
			simtest.Near(t, fmt.Sprint("VP", tap), (d.Positive[tap]+d.VcomLow)/d.Vop, c.positive[i], 6e-4)
			if simtest.Near(t, fmt.Sprint("gray ", tap), d.Swing(tap), c.lc[i], 0.006); c.negative != nil {
				simtest.Near(t, fmt.Sprint("VN", tap), (d.VcomHigh-d.Negative[63-tap])/d.Vop, c.negative[i], 6e-4)
			}
		}
		for i, part := range []float64{30, 23, 16, 12, 8, 4} {
			p := d.Positive
			simtest.Near(t, "a tap from 2 to 7", 48*(p[2+i]-p[8])/(p[1]-p[8]), part, 1e-6)
			simtest.Near(t, "a tap from 56 to 61", 48*(p[56+i]-p[62])/(p[55]-p[62]), []float64{44, 40, 36, 32, 25, 18}[i], 1e-6)
		}
	}
	simtest.Near(t, "VCOMH from the OTP", simtest.Replay(t, writes("1E=0010")).Drive().VcomHigh, 3.63, 0.006)
}

func TestResetValues(t *testing.T) {
	run := simtest.AfterInit(t, writes("reset"))
	for index, want := range map[int]int{
		0x01: 0x6300, 0x02: 0x0200, 0x03: 0x6364, 0x04: 0x0447, 0x05: 0xBCC4, 0x0A: 0x4008, 0x0B: 0xD400, 0x0D: 0x3229, 0x0E: 0x3200, 0x0F: 0,
		0x16: 0x9F80, 0x17: 0x2212, 0x1E: 0x0052, 0x30: 0, 0x31: 0x0407, 0x32: 0x0202, 0x33: 0, 0x34: 0x0505, 0x35: 3, 0x36: 0x0707, 0x37: 0, 0x3A: 0x0904, 0x3B: 0x0904,
	} {
		simtest.Equal(t, "a register", run.Spec.Lookup(0, index).Encode(run.Regs), index, want)
	}
	simtest.Fields(t, simtest.Replay(t, writes("8F=0005")), "scn=5")
}

func TestEveryFormatCarriesThePicture(t *testing.T) {
	for code, format := range script.VideoFormats {
		run := simtest.AfterInit(t, writes("video "+format))
		simtest.Fields(t, run, fmt.Sprint("sel=", code))
		box := image.Rect(40, 30, 80, 60)
		want := showing(simtest.AfterInit(t, writes("")), box, orange)
		got := showing(run, box, orange)
		for _, p := range []image.Point{{38, 40}, {41, 30}, {41, 29}, {78, 59}, {81, 59}} { // YUV shares colour between neighbours
			a, b := got.RGBAAt(p.X, p.Y), want.RGBAAt(p.X, p.Y)
			simtest.Near(t, fmt.Sprint(format, " at ", p), float64(a.R)+float64(a.G)-float64(a.B), float64(b.R)+float64(b.G)-float64(b.B), 4)
		}
	}
	for format, hz := range map[string]float64{"parallel": 60.8, "serial": 60.8} {
		simtest.Near(t, format, simtest.Replay(t, writes("video "+format)).Drive().FrameHz, hz, 0.05)
	}
}

func TestWhereADotLands(t *testing.T) {
	const typical = "17=2212;"
	for text, want := range map[string]image.Point{
		"": {10, 20}, "01=2300": {309, 20}, "01=6100": {10, 219}, "0F=00E6": {10, 10}, "01=6700": {10, 40},
		typical + "video parallel h=2/68/20 v=2/18/4":           {12, 22},
		typical + "video parallel h=2/60/20 v=2/10/4":           {4, 14},
		typical + "video parallel h=2/68/20 v=2/18/4 de=high":   {10, 20},
		typical + "video parallel h=4/64/20 hsync=high;05=B4D4": {6, 20},
		typical + "video parallel v=3/15/4 vsync=high;05=B4D4":  {10, 17},
		typical + "video parallel hsync=high vsync=high":        {10, 20},
		typical + "video serial h=2/68/20":                      {12, 20},
		"17=E212":                                               {10, 20},
	} {
		simtest.Equal(t, text, simtest.Where(showing(simtest.AfterInit(t, writes(text)), image.Rect(10, 20, 11, 21), orange), orange), want)
	}
}

func TestWhatAColourBecomes(t *testing.T) {
	black, white := color.RGBA{A: 255}, color.RGBA{255, 255, 255, 255}
	for text, want := range map[string]color.RGBA{
		"": orange, "01=6B00": {51, 102, 201, 255}, "01=4300": {54, 153, 204, 255}, "01=6200": white, "05=34D4": white,
		"0A=4010": {255, 204, 102, 255}, "0A=4004": {100, 51, 25, 255}, "0A=4A08": {221, 122, 71, 255}, "0A=2008": {137, 38, 0, 255},
		"05=B494": {203, 101, 48, 255}, "16=0F80": black,
		"video parallel de=high;05=B4D4": black, "video parallel de=low": orange,
		"video serial;17=6212": {102, 51, 201, 255},
		"04=044F":              {201, 201, 201, 255},
		"04=0457":              white,
	} {
		got := showing(simtest.AfterInit(t, writes(text)), screen, orange).RGBAAt(40, 100)
		simtest.Equal(t, text, []color.RGBA{got}, want)
	}
	swapped := showing(simtest.AfterInit(t, writes("video yuva-640;04=0477")), screen, orange).RGBAAt(100, 100)
	if swapped.B < 150 || swapped.R > 100 {
		t.Errorf("orange in the other YUV order is %v, and should be blue", swapped)
	}
}
