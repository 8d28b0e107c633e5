package st7586_test

import (
	"fmt"
	"testing"

	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/sim/simtest"
)

func fresh(t *testing.T, text string) *sim.Run {
	t.Helper()
	return simtest.Replay(t, "panel st7586;bus 8080-8;"+text)
}

func working(t *testing.T, text string) *sim.Run {
	t.Helper()
	return simtest.AfterInit(t, "panel st7586;"+text)
}

func TestVopTableOfTheModuleDatasheet(t *testing.T) {
	for i, code := range []int{0xED, 0xEE, 0xF1, 0xF3, 0xF6, 0xF8, 0xFA, 0xFD, 0xFF, 0x102, 0x105} {
		volts := 13 + float64(i)/10
		if code == 0xED { // a misprint: it is two steps high, and EB gives the 13.0 V that stands beside it
			code = 0xEB
		}
		simtest.Near(t, fmt.Sprintf("code %X", code), working(t, fmt.Sprintf("cmd C0;data %02X %02X", code&0xFF, code>>8)).Drive().Vop, volts, 0.0401)
	}
}

func TestVop(t *testing.T) {
	for text, want := range map[string]float64{
		"": 13.52, "cmd C0;data 60 00": 7.44, "cmd C0;data 68 01": 18, "cmd C1 C1 C2": 13.56, "cmd C7;data 7F": 13.48, "cmd C7;data 05": 13.72,
		"cmd C2 C0;data F8 00": 13.48, "cmd 01 11 29": 16.48, "cmd C4;data 02": 3.3 * 2 * 12 / 10,
		"temp -30": 14.05, "temp -20": 13.80, "temp -10": 13.70, "temp 0": 13.64, "temp 16": 13.52, "temp 40": 13.52,
		"temp 50": 13.41, "temp 70": 13.00, "temp 80": 12.68, "temp 40;cmd F4;data 00 00 00 00 21 00 00 00": 13.52 - 0.04 - 0.08,
	} {
		simtest.Near(t, text, working(t, text).Drive().Vop, want, 0.0051)
	}
	for code, efficiency := range map[int]float64{7: 0.51, 5: 0.68, 4: 0.85} {
		simtest.Near(t, "the efficiency that 13.5 V needs", 13.5/working(t, fmt.Sprintf("cmd C4;data %02X", code)).Drive().Ceiling, efficiency, 0.005)
	}
	for code, bias := range []float64{14, 13, 12, 11, 10, 9} {
		simtest.Near(t, "the bias", float64(fresh(t, fmt.Sprintf("cmd C3;data %02X", code)).Drive().Bias), bias, 0)
	}
}

func TestFrameRates(t *testing.T) {
	for code, hz := range []float64{
		38.5, 38.5, 38.5, 40, 41.5, 46, 46, 49, 51, 53, 55, 55, 69, 73, 76.5, 76.5, 77, 77, 77, 80, 83, 92, 92, 98, 102, 106, 110, 110, 138, 146, 153, 153,
	} {
		simtest.Near(t, "gray", fresh(t, fmt.Sprintf("cmd F0;data 00 00 00 %02X", code)).Drive().FrameHz, hz, 0)
		simtest.Near(t, "mono", fresh(t, fmt.Sprintf("cmd 39 F1;data 00 00 00 %02X", code)).Drive().FrameHz, hz, 0)
	}
	for text, hz := range map[string]float64{"temp -15": 46, "temp -5": 55, "temp 5": 73, "": 77, "cmd B3;data 02": 19.25, "cmd F2;data 1E 28 46": 73, "cmd F1;data 00*4": 77} {
		simtest.Near(t, text, fresh(t, text).Drive().FrameHz, hz, 0)
	}
}

func TestPixelFormats(t *testing.T) {
	for text, want := range map[string][]uint8{
		"cmd 2C;data 00 49":                    {255, 255, 255, 170, 170, 170},
		"cmd 2C;data 92 FF":                    {85, 85, 85, 0, 0, 0},
		"cmd 2C;data E9 24":                    {0, 170, 170, 255, 255, 255},
		"cmd 39 2C;data DB 1C":                 {0, 0, 0, 255, 0, 255},
		"cmd 3A;data 03;cmd 2C;data 01 2F 87":  {255, 238, 221, 0, 119, 136},
		"cmd 21 2C;data E9 00":                 {255, 85, 85, 0, 0, 0},
		"cmd 2C;data E9 00;cmd 21 22":          {255, 255, 255, 255, 255, 255},
		"cmd 2C;data E9 00;cmd 23":             {0, 0, 0, 0, 0, 0},
		"cmd 2C;data E9 00;cmd 23 13":          {0, 170, 170, 255, 255, 255},
		"cmd 2C;data E9 00;cmd 23 28":          {255, 255, 255, 255, 255, 255},
		"cmd 2C;data E9 00;cmd 10":             {255, 255, 255, 255, 255, 255},
		"cmd 10 2C;data E9 00;cmd 11":          {0, 170, 170, 255, 255, 255},
		"cmd 2C;data E0;cmd 00;data FF":        {0, 255, 255, 255, 255, 255},
		"cmd 2C;data E0;cmd 36;data C8;cmd 00": {0, 255, 255, 255, 255, 255},
	} {
		simtest.Equal(t, text, simtest.Reds(working(t, text), 6), want...)
	}
}

func TestWindowWraps(t *testing.T) {
	run := fresh(t, "cmd 2A;data 00 02 00 03;cmd 2B;data 00 05 00 06;cmd 2C;data 00 49 92 FF E0")
	simtest.Equal(t, "its first row", simtest.Gray(run, 5, 5, 8), -1, 15, 0, 0, 5, 5, 5, -1)
	simtest.Equal(t, "its second row", simtest.Gray(run, 5, 6, 8), -1, 10, 10, 10, 15, 15, 15, -1)
	run = fresh(t, "cmd 2A;data 00 7F 00 80;cmd 2C;data FF 49 92")
	simtest.Equal(t, "a window past RAM", append(simtest.Gray(run, 383, 0, 2), simtest.Gray(run, 383, 1, 1)...), 15, -1, 10)
}

func TestDirections(t *testing.T) {
	for _, c := range []struct {
		direction string
		x, y      int
		want      []int
	}{{"00", 0, 0, []int{15, 5, 0}}, {"48", 381, 0, []int{0, 5, 15}}, {"80", 0, 159, []int{15, 5, 0}}, {"C8", 381, 159, []int{0, 5, 15}}, {"40", 381, 0, []int{15, 5, 0}}} {
		simtest.Equal(t, c.direction, simtest.Gray(fresh(t, "cmd 36;data "+c.direction+";cmd 2C;data E8"), c.x, c.y, 3), c.want...)
	}
}

func TestScan(t *testing.T) {
	for _, c := range []struct {
		text       string
		duty       int
		coms, rows []int
	}{
		{"cmd B1;data 08;cmd 37;data 02;cmd B0;data 3F", 64, []int{7, 8, 71, 72}, []int{-1, 2, 65, -1}},
		{"cmd B1;data 90;cmd B0;data 1F", 32, []int{159, 0, 15, 16}, []int{15, 16, 31, -1}},
		{"cmd 37;data 9F", 160, []int{0, 1}, []int{159, 0}},
		{"cmd 33;data 10 80 10;cmd 37;data 14", 160, []int{15, 16, 139, 140, 143, 144}, []int{15, 20, 143, 16, 19, 144}},
		{"cmd B4;data A0;cmd 30;data 00 10 00 4F", 160, []int{0, 80}, []int{0, 80}},
		{"cmd 30;data 00 10 00 4F;cmd 12", 64, []int{15, 16, 79, 80}, []int{-1, 16, 79, -1}},
		{"cmd 30;data 00 80 00 1F;cmd 12", 64, []int{31, 32, 127, 128}, []int{31, -1, -1, 128}},
		{"cmd 30;data 00 10 00 4F;cmd 12 13", 160, []int{0}, []int{0}},
	} {
		run := fresh(t, c.text)
		simtest.Equal(t, c.text, append(simtest.Rows(run, c.coms...), run.Drive().Duty), append(c.rows, c.duty)...)
	}
}

func TestReads(t *testing.T) {
	run := fresh(t, "cmd 2C;data 49 DB 92;cmd 2E")
	simtest.Equal(t, "a dummy, then RAM", simtest.Reads(run, true, 4), 0, 0x49, 0xFF, 0x92)
	simtest.Equal(t, "the status", simtest.Reads(run, false, 1), -1)
	simtest.Equal(t, "in read-modify-write", simtest.Reads(fresh(t, "cmd 2C;data 49 FF;cmd B8 2E"), true, 3)[1:], 0x49, 0x49)
	simtest.Equal(t, "16 grays", simtest.Reads(fresh(t, "cmd 3A;data 03;cmd 2C;data 12 34 56;cmd 2E"), true, 4)[1:], 0x12, 0x34, 0x56)
	simtest.Equal(t, "over SPI", simtest.Reads(working(t, "cmd 2E"), true, 1), -1)
}

func TestResets(t *testing.T) {
	const defaults = "awake=0 display=0 inverse=0 xe=127 ye=159 duty-lines=159 vop-code=322 bias-code=4 boost=7 n-line=12 n-line-free=1 start-line=0 "
	for text, want := range map[string]string{"cmd 01": defaults + "my=1 mx1=1 mx0=1", "reset": defaults + "my=0 mx1=0 mx0=0"} {
		run := working(t, "cmd 2C;data FF;cmd 21 36;data C8;cmd 37;data 05;"+text)
		simtest.Fields(t, run, want)
		simtest.Equal(t, "RAM", simtest.Gray(run, 2, 0, 2), 15, 0)
	}
}
