package hx8347_test

import (
	"fmt"
	"image"
	"image/color"
	"strings"
	"testing"

	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/sim/simtest"
)

// writes turns "16=08" into the lines that write a register, on the 8-bit bus unless the text names the 16-bit one.
func writes(text string) string {
	head, format := "panel hx8347;bus 8080-8;", "cmd %s;data %s"
	if strings.HasPrefix(text, "wide;") {
		head, format, text = "panel hx8347;", "cmd 00%s;data 00%s", text[len("wide;"):]
	}
	lines := strings.Split(text, ";")
	for i, line := range lines {
		if index, value, ok := strings.Cut(line, "="); ok {
			lines[i] = fmt.Sprintf(format, index, value)
		}
	}
	return head + strings.Join(lines, ";")
}

func fresh(t *testing.T, text string) *sim.Run {
	t.Helper()
	return simtest.Replay(t, writes(text))
}

func working(t *testing.T, text string) *sim.Run {
	t.Helper()
	return simtest.AfterInit(t, writes(text))
}

func TestLadder(t *testing.T) {
	// The figures are for a VREG1 of 4.65 V, which the module datasheet's 4.8 V at 1Bh puts at code 18h.
	for run, want := range map[*sim.Run][]float64{
		fresh(t, "1B=18;1F=D0"): {5.11, 4.82, 4.56, 4.38, 3.85, 3.20, 2.84, 2.57, 2.24, 2.02, 1.97, 1.85, 1.41},
		working(t, "1B=18"):     {4.32, 4.32, 4.11, 4.07, 3.41, 2.81, 2.45, 2.21, 1.88, 1.65, 1.59, 1.47, 0.62},
	} {
		d, kick := run.RoomDrive(run.Regs), map[bool]float64{false: 1.125, true: 1.2}[run.Shows()]
		for i, code := range []int{0, 1, 2, 3, 8, 20, 32, 43, 55, 60, 61, 62, 63} {
			simtest.Near(t, fmt.Sprint("gray ", code), d.Swing(code), want[i], 0.006)
			simtest.Near(t, fmt.Sprint("DC at gray ", code), d.Offset(code), kick, 0.001)
		}
	}
}

func TestResetGammaIsItsOwnMirror(t *testing.T) {
	run := fresh(t, "")
	balanced := run.Regs.Clone()
	run.Spec.Controls.Ladder.Balance(balanced)
	simtest.Equal(t, "the fields", balanced, run.Regs...)
}

func TestVoltagesAndFrameRate(t *testing.T) {
	for text, want := range map[string][]float64{
		"1F=D0":                   {4.8, 4.195, -1.795, 60},
		"1F=D0;24=2F;25=57;18=36": {4.8, 3.205, -1.195, 70},
		"1F=D0;23=88;1B=10;2A=01": {4.25, 4.315, -1.675, 30},
		"1F=90;2B=74":             {4.8, 4.195, 0, 60 * 348.0 / 436},
		"1F=D0;01=04;25=FF":       {4.8, 4.195, 0, 55},
	} {
		run := fresh(t, text)
		d := run.RoomDrive(run.Regs)
		for i, got := range []float64{d.Vop, d.VcomHigh, d.VcomLow, d.FrameHz} {
			simtest.Near(t, text, got, want[i], 1e-6)
		}
	}
}

func TestPixelFormats(t *testing.T) {
	// Each is two pixels, given as 6-bit codes.
	for text, want := range map[string][6]uint32{
		"17=05;cmd 22;data F8 01 84 10":                {63, 0, 2, 33, 32, 33},
		"wide;17=05;cmd 0022;data F801 8410":           {63, 0, 2, 33, 32, 33},
		"17=03;cmd 22;data F0 18 4C":                   {63, 0, 4, 34, 17, 51},
		"wide;17=03;cmd 0022;data 0F01 F84C":           {63, 0, 4, 34, 17, 51},
		"cmd 22;data FC 03 04 80 44 CF":                {63, 0, 1, 32, 17, 51},
		"wide;cmd 0022;data FC03 0480 44CF":            {63, 0, 1, 32, 17, 51},
		"17=07;cmd 22;data FC 03 04 80 44 CF":          {63, 0, 1, 32, 17, 51},
		"wide;17=07;cmd 0022;data FC00 0001 811C 0003": {63, 0, 1, 32, 17, 51},
		"17=05;cmd 22;data 12;cmd 22;data F8 01 84 10": {63, 0, 2, 33, 32, 33},
	} {
		var got [6]uint32
		run := fresh(t, text)
		for i := range got {
			got[i] = run.RAM.RGB[i/3] >> (8*(i%3) + 2) & 63
		}
		if simtest.Equal(t, text, got[:], want[:]...); run.RAM.Written(2, 0) {
			t.Errorf("%s writes a third pixel", text)
		}
	}
}

var white = color.RGBA{255, 255, 255, 255}

func TestAddressing(t *testing.T) {
	for text, want := range map[string]image.Point{
		"16=08": {2, 5}, "16=48": {237, 5}, "16=88": {2, 314}, "16=28": {5, 2}, "16=68": {234, 2}, "16=A8": {5, 317}, "16=18": {2, 5},
		"36=08": {237, 5}, "36=04": {2, 314},
	} {
		simtest.Equal(t, text, simtest.Where(simtest.Dots(working(t, text+";03=01;07=05;cmd 22;data 00 00 FF FF")), white), want)
	}
	run := working(t, "03=01;05=02;07=05;08=00;09=06;cmd 22;data 00*6 FF*4")
	simtest.Equal(t, "a window that wraps", simtest.Where(simtest.Dots(run), white), image.Pt(1, 5), image.Pt(2, 6))
}

func TestModesAndPowerStates(t *testing.T) {
	picture, undriven := color.RGBA{255, 130, 16, 255}, white
	for text, want := range map[string]color.RGBA{
		"": picture, "01=02": {0, 125, 239, 255}, "36=02": {0, 125, 239, 255}, "01=02;36=02": picture, "01=04": {255, 255, 0, 255},
		"16=00": {16, 130, 255, 255}, "36=01": {16, 130, 255, 255}, "16=00;36=01": picture,
		"19=00": undriven, "1F=D1": undriven, "1F=D8": undriven, "1F=C0": undriven, "1F=90": picture, "1F=D1;1F=D0": picture,
		"28=38": undriven, "28=2C": undriven, "28=1C": undriven, "28=3F": picture, "01=C0": undriven, "reset": undriven,
		"FF=01;28=00;FF=00": picture, "B0=12;E2=34": picture,
	} {
		simtest.Equal(t, text, []color.RGBA{simtest.Dots(working(t, "cmd 22;data FC 02;"+text)).RGBAAt(0, 0)}, want)
	}
	if !working(t, "reset").Written().All || working(t, "01=C0;01=00").RAM.Written(0, 0) {
		t.Error("RAM must survive a reset, and not deep standby")
	}
}

func TestScrollAndPartial(t *testing.T) {
	const areas = "0F=10;10=01;11=20;13=10;15=14;"
	for _, c := range []struct {
		text        string
		gates, rows []int
	}{
		{areas, []int{16, 300}, []int{16, 300}},
		{areas + "01=08", []int{15, 16, 299, 300, 303, 304}, []int{15, 20, 303, 16, 19, 304}},
		{areas + "01=08;16=10", []int{304, 303, 19}, []int{304, 299, 303}},
		{"0B=10;0C=00;0D=1F;01=01", []int{15, 16, 31, 32}, []int{-1, 16, 31, -1}},
		{"0B=20;0C=00;0D=0F;01=01", []int{15, 16, 31, 32}, []int{15, -1, -1, 32}},
		{"0C=00;0D=0F;01=01;16=10", []int{0, 303, 304}, []int{-1, -1, 304}},
	} {
		simtest.Equal(t, c.text, simtest.Rows(fresh(t, c.text), c.gates...), c.rows...)
	}
}

func TestReads(t *testing.T) {
	for index, want := range map[int]int{
		0x00: 0x47, 0x05: 0xEF, 0x08: 1, 0x09: 0x3F, 0x11: 0x40, 0x17: 0x66, 0x18: 0x34, 0x1A: 1, 0x1B: 0x1B, 0x1C: 3, 0x1D: 0x44, 0x1E: 0x44,
		0x1F: 0x89, 0x23: 0x80, 0x24: 0x71, 0x25: 0x2F, 0x26: 1, 0x27: 0xA3, 0x28: 0x20, 0x29: 0x22, 0x2B: 0x1C, 0x2D: 0x0D, 0x2E: 0x70, 0x2F: 0x11,
		0x47: 0x65, 0x57: 0x6A, 0x5D: 0xCC,
	} {
		simtest.Equal(t, fmt.Sprintf("register %02X", index), simtest.Reads(fresh(t, fmt.Sprintf("cmd %02X", index)), true, 2), want, want)
	}
	simtest.Equal(t, "a register written twice", simtest.Reads(fresh(t, "24=11 22"), true, 1), 0x22)
	simtest.Equal(t, "the upper byte of a word", simtest.Reads(fresh(t, "wide;cmd 1224;data 3456"), true, 1), 0x56)
	simtest.Equal(t, "RAM in bytes", simtest.Reads(working(t, "cmd 22;data F8 1F 07 E0;cmd 22"), true, 7), 0, 0xFC, 0, 0xFC, 0, 0xFC, 0)
	simtest.Equal(t, "RAM in words", simtest.Reads(working(t, "wide;cmd 0022;data FC1F;cmd 0022"), true, 3), 0, 0xFC80, 0xFC00)
}
