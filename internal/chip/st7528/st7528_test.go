package st7528_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/sim/simtest"
)

func fresh(t *testing.T, text string) *sim.Run {
	t.Helper()
	return simtest.Replay(t, "panel st7528;"+text)
}

func working(t *testing.T, text string) *sim.Run {
	t.Helper()
	return simtest.AfterInit(t, "panel st7528;bus 8080-8;"+text)
}

func TestDrive(t *testing.T) {
	for text, want := range map[string]float64{
		"cmd 27 81 29": 13.54, "cmd 27 81 28": 13.46, "cmd 27 81 2D": 13.82, "cmd 26 81 3D": 13.52, "cmd 25 81 3F": 12.18,
		"cmd E2": 4.12, "cmd 64": 9, "cmd 65": 12, "cmd 66": 13.54, "supply 2.7V;cmd 66": 13.5, "temp 65": 13.536 * 0.95, "strap vout=1": 13.54,
	} {
		simtest.Near(t, text, working(t, text).Drive().Vop, want, 0.006)
	}
	for code, hz := range []float64{77, 51, 55, 58, 63, 67, 68, 70, 73, 75, 80, 85, 91, 102, 113, 123} {
		simtest.Near(t, "the frame rate", fresh(t, fmt.Sprintf("cmd 38 %X4", code)).Drive().FrameHz, hz, 0)
	}
	for text, want := range map[string][]int{
		"": {12, 128, 0}, "cmd 50 48 40": {5, 64, 0}, "cmd 4B 40 48 0F 48 81": {12, 64, 0}, "cmd A3": {12, 129, 0},
		"strap mode=1": {12, 100, 0}, "cmd 4C 03": {12, 128, 5}, "cmd 4C 03 E4": {12, 128, 0},
	} {
		d := fresh(t, "glass 100x100;"+text).Drive()
		simtest.Equal(t, "bias, duty and inversion after "+text, []int{d.Bias, d.Duty, d.InvertEvery}, want...)
	}
}

func TestAColumnIsFourPlanes(t *testing.T) {
	run := fresh(t, "cmd B1 10 02;data 01 00;wait 1ms;data 01 81 FF")
	simtest.Equal(t, "the first line", simtest.Gray(run, 1, 8, 2), -1, 11)
	simtest.Equal(t, "the last line", simtest.Gray(run, 2, 15, 1), 1)
	simtest.Equal(t, "a column command in mid-column", simtest.Gray(fresh(t, "data 01 01;cmd 00;data 00 00 00 01"), 0, 0, 1), 1)
	simtest.Equal(t, "a page command in mid-column", simtest.Gray(fresh(t, "cmd B1;data 00*4;cmd B0 00;data 00 00;cmd B1;data 01 00"), 0, 8, 1), 2)
}

func TestBothModes(t *testing.T) {
	for mode, size := range [][2]int{{132, 128}, {160, 100}} {
		strap := fmt.Sprintf("glass 100x100;strap mode=%d;", mode)
		run := fresh(t, strap+fmt.Sprintf("data 00*%d 01*4", 4*size[0]))
		simtest.Equal(t, "data after the last column", append(simtest.Gray(run, 0, 0, 2), simtest.Gray(run, 0, 8, 1)...), 15, 0, -1)
		run = fresh(t, strap+"cmd A1 C8 40 02")
		simtest.Equal(t, "reversed COMs", simtest.Rows(run, size[1]-1, 1), 2, 0)
		simtest.Equal(t, "reversed SEGs", []int{run.RAMColumn(run.Scan(run.Regs), 0)}, size[0]-1)
	}
	simtest.Equal(t, "a window of COMs", simtest.Rows(fresh(t, "cmd 44 12 48 40 40 05"), 17, 18, 81, 82), -1, 5, 68, -1)
}

func TestIconLine(t *testing.T) {
	run := fresh(t, "cmd A3;data FF 00 FF FE;cmd B0 00;data 01*4")
	simtest.Equal(t, "the icon line", simtest.Gray(run, 0, 128, 2), 10, -1)
	simtest.Equal(t, "page 0", simtest.Gray(run, 0, 0, 1), 15)
}

func TestPalette(t *testing.T) {
	for text, want := range map[string][]float64{
		"":                               {6.0 / 60, 43.0 / 60, 47.0 / 60, 1},
		"cmd 90":                         {6.0 / 45, 43.0 / 45, 0, 0},
		"cmd 38 05 87 12 38 04":          {36.0 / 240, 43.0 / 60, 47.0 / 60, 1},
		"cmd 96 38 05 87 12 38 04":       {6.0 / 60, 43.0 / 60, 47.0 / 60, 1},
		"cmd 38 75 C7 84 12 BF 00 38 04": {36.0 / 240, 43.0 / 60, 47.0 / 60, 0.75},
	} {
		d := working(t, text).Drive()
		for i, level := range []int{1, 9, 10, 15} {
			simtest.Near(t, fmt.Sprint("after ", text, " gray ", level), d.Shares[level], want[i], 1e-9)
		}
	}
	simtest.Fields(t, fresh(t, "cmd 38 05 AF 07"), "display=0 gray11-frame4=7")
}

func TestReads(t *testing.T) {
	run := working(t, "cmd B2 10 05;data 12 34 56 78 9A;cmd 10 05")
	simtest.Equal(t, "a dummy, then each plane", simtest.Reads(run, true, 6), 0, 0x12, 0x34, 0x56, 0x78, 0x9A)
	simtest.Send(t, run, "cmd 10 05 E0")
	for _, want := range []int{0x12, 0x34} {
		simtest.Equal(t, "a read that leaves the address", simtest.Reads(run, true, 2)[1:], want)
		simtest.Send(t, run, "data FF")
	}
	simtest.Send(t, run, "cmd EE")
	simtest.Equal(t, "after EE", simtest.Reads(run, true, 4)[1:], 0xFF, 0xFF, 0x56)
	for text, want := range map[string]int{"bus 8080-8": 0, "bus 8080-8;cmd AF": 0x40, "bus i2c": -1} {
		simtest.Equal(t, "the status after "+text, simtest.Reads(fresh(t, text), false, 1), want)
	}
}

func TestThreeLineSPIAnnouncesItsData(t *testing.T) {
	run := fresh(t, "bus spi3;cmd E8 03 AF 00 00 01 A7")
	simtest.Equal(t, "the run", simtest.Gray(run, 0, 0, 2), 9, -1)
	simtest.Fields(t, run, "display=0 inverse=1")
	simtest.Fields(t, fresh(t, "bus spi3;cmd E8 FF AF*256 E8 FF;cmd AF*256 A7"), "column=128 display=0 inverse=1")
	simtest.Fields(t, fresh(t, "bus spi4;cmd E8 03 AF"), "column=0 display=1")
}

func TestI2CControlBytes(t *testing.T) {
	run := fresh(t, "i2c 3F 80 A7 C0 01 C0 00 80 E3 40 01 01 80 80 80 80;i2c 3C 00 81;i2c 3C 00 15;i2c 3B 00 AF")
	simtest.Equal(t, "data", simtest.Gray(run, 0, 0, 3), 11, 0, -1)
	simtest.Fields(t, run, "inverse=1 volume=21 display=0")
	simtest.Fields(t, fresh(t, "bus i2c address=3D;i2c 3F 00 AF;i2c 3D 00 A7"), "display=0 inverse=1")
}

func TestPriorityAndPowerStates(t *testing.T) {
	for text, want := range map[string][]uint8{
		"": {68, 255}, "A7": {187, 0}, "A7 A5": {0, 0}, "A5 AE": {255, 255}, "A9": {255, 255}, "A9 E1": {68, 255}, "A9 A8": {68, 255}, "2B": {255, 255},
	} {
		simtest.Equal(t, text, simtest.Reds(working(t, "cmd B0 10 00;data 01 00 01 01;cmd E3 "+text), 2), want...)
	}
	simtest.Equal(t, "with no oscillator", simtest.Reds(fresh(t, "cmd 2F A5 AF"), 1), 255)
}

func TestResets(t *testing.T) {
	const all = "cmd B3 11 02;data 01*4;cmd 27 81 05 40 09 96 E0 2F 38 10 44 01 48 11 4C 01 51 65 A1 A3 A5 A7 A9 AB AF C8;"
	const soft = "column=0 page=0 ratio=0 volume=32 start-line=0 frc=0 pwm=0 read-modify-write=0 "
	const kept = " booster=1 follower=1 fr=1 first-com=1 n-line=1 boost=1 adc=1 icon=1 all-on=1 inverse=1 sleep=1 oscillator=1 display=1 shl=1"
	for text, want := range map[string]string{
		"cmd E2": soft + "be=0 bias-code=1 duty-lines=17" + kept, "reset": soft + "be=1 bias-code=7 duty-lines=0" + strings.ReplaceAll(kept, "1", "0"),
	} {
		run := fresh(t, all+text)
		simtest.Fields(t, run, want)
		simtest.Equal(t, "RAM", simtest.Gray(run, 18, 24, 2), 15, -1)
	}
}
