package st7565_test

import (
	"fmt"
	"image"
	"image/color"
	"strings"
	"testing"

	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/sim/simtest"
)

func fresh(t *testing.T, text string) *sim.Run {
	t.Helper()
	return simtest.Replay(t, "panel st7565;"+text)
}

func working(t *testing.T, text string) *sim.Run {
	t.Helper()
	return simtest.AfterInit(t, "panel st7565;bus 8080-8;"+text)
}

func TestVop(t *testing.T) {
	asked := func(ratio, volume int) float64 {
		return fresh(t, fmt.Sprintf("cmd %02X 81 %02X", 0x20|ratio, volume)).Drive().Asked
	}
	for _, c := range []struct {
		ratio, volume    int
		low, high, volts float64
	}{
		{2, 37, 5.13, 8.40, 7.05}, {2, 63, 5.13, 8.40, 8.40}, {3, 47, 5.78, 9.45, 8.52}, {4, 32, 6.42, 10.50, 8.49},
		{5, 20, 7.06, 11.55, 8.48}, {6, 10, 7.70, 12.60, 8.48}, {7, 2, 8.34, 13.65, 8.51},
	} {
		simtest.Near(t, "the least Vop", asked(c.ratio, 0), c.low, 0.006)
		simtest.Near(t, "the most Vop", asked(c.ratio, 63), c.high, 0.006)
		simtest.Near(t, "Vop", asked(c.ratio, c.volume), c.volts, 0.006)
	}
	simtest.Near(t, "Vop with a masked operand", asked(4, 0xAA), asked(4, 42), 0)
	simtest.Near(t, "Vop at -15 C", working(t, "temp -15").Drive().Vop, 8.4907*1.02, 0.001)
	simtest.Near(t, "the frame rate", working(t, "").Drive().FrameHz, 77, 0)
}

func TestBoosterBoundsVop(t *testing.T) {
	for text, want := range map[string]float64{"supply 2V": 8, "supply 1.5V;cmd F8 01": 7.5, "supply 1.2V;cmd F8 03": 7.2, "supply 2V;strap vout=1": 8.49} {
		simtest.Near(t, text, working(t, text).Drive().Vop, want, 0.005)
	}
}

func TestBiasDependsOnTheDutyPins(t *testing.T) {
	for duty, want := range map[int][]int{65: {9, 7}, 55: {8, 6}, 53: {8, 6}, 49: {8, 6}, 33: {6, 5}} {
		for code, bias := range want {
			run := fresh(t, fmt.Sprintf("strap duty=%d;cmd %02X", duty, 0xA2|code))
			for _, text := range run.Explain(0, 1) {
				if d := run.Drive(); d.Bias != bias || d.Duty != duty || text != fmt.Sprint("bias 1/", bias) {
					t.Errorf("at 1/%d, code %d gives 1/%d and 1/%d, and is listed as %q", duty, code, d.Bias, d.Duty, text)
				}
			}
		}
	}
}

func TestColumnCounter(t *testing.T) {
	run := fresh(t, "cmd B1 18 02;data 01 00 01")
	simtest.Equal(t, "the last columns", simtest.Gray(run, 129, 8, 3), -1, 1, 1)
	simtest.Equal(t, "the first columns", append(simtest.Gray(run, 0, 8, 1), simtest.Gray(run, 0, 16, 1)...), -1, -1)
	simtest.Fields(t, run, "column=131 page=1")
	if !run.Steps[len(run.Steps)-1].Outside {
		t.Error("a write past the last column goes unnoticed")
	}
	simtest.Fields(t, fresh(t, "cmd 18 0F 10"), "column=15")
	simtest.Equal(t, "a write to column 84h", simtest.Gray(fresh(t, "cmd 18 04;data FF"), 131, 0, 1), -1)
}

func TestIconLineKeepsD0AndReachesNoGlass(t *testing.T) {
	run := working(t, "cmd B8 10 04;data FF FE;cmd 10 04")
	simtest.Equal(t, "reads", simtest.Reads(run, true, 3)[1:], 1, 0)
	simtest.Equal(t, "dark dots", simtest.Where(simtest.Dots(run), color.RGBA{A: 255}))
}

func TestReads(t *testing.T) {
	run := working(t, "cmd B2 10 05;data 12 34 56;cmd 10 05")
	simtest.Equal(t, "a dummy, then RAM", simtest.Reads(run, true, 4), 0, 0x12, 0x34, 0x56)
	simtest.Send(t, run, "cmd 10 05 E0")
	for _, want := range []int{0x12, 0x34} {
		simtest.Equal(t, "a read that leaves the column", simtest.Reads(run, true, 2)[1:], want)
		simtest.Send(t, run, fmt.Sprintf("data %02X", want|0x80))
	}
	simtest.Send(t, run, "cmd EE")
	simtest.Equal(t, "after EE", simtest.Reads(run, true, 4)[1:], 0x92, 0xB4, 0x56)
	for text, want := range map[string]int{"bus 8080-8": 0x60, "bus 6800-8;cmd AF": 0x40, "bus 8080-8;cmd A1 AF": 0, "bus spi4": -1} {
		simtest.Equal(t, "the status after "+text, simtest.Reads(fresh(t, text), false, 1), want)
	}
}

func TestScan(t *testing.T) {
	for text, want := range map[string]image.Point{"": {0, 1}, "cmd A0": {123, 1}, "cmd C8": {0, 62}, "cmd CF": {0, 62}, "cmd 41": {0, 0}, "cmd 42": {0, 63}} {
		simtest.Equal(t, text, simtest.Where(simtest.Dots(working(t, "cmd B0 10 04;data 02;"+text)), color.RGBA{A: 255}), want)
	}
}

func TestPriorityAndPowerStates(t *testing.T) {
	for text, want := range map[string][]uint8{
		"": {0, 255}, "A7": {255, 0}, "A5": {0, 0}, "A7 A5": {0, 0}, "A7 AE": {255, 255}, "AE A5": {255, 255}, "AE A5 A4": {255, 255},
		"AE A5 A4 AF": {0, 255}, "2B": {255, 255}, "2D": {255, 255}, "2E": {255, 255}, "AD 03 AC": {0, 255},
	} {
		simtest.Equal(t, text, simtest.Reds(working(t, "cmd B0 10 04;data 01;cmd E3 "+text), 2), want...)
	}
	simtest.Equal(t, "a write in power save", simtest.Reds(working(t, "cmd AE A5 B0 10 04;data 01;cmd A4 AF"), 2), 0, 255)
	simtest.Near(t, "Vop in power save", working(t, "cmd AE A5").Drive().Vop, 0, 0)
}

func TestResets(t *testing.T) {
	const all = "cmd B3 11 02;data 01;cmd 27 81 05 2F 55 A1 A3 A5 A7 AD 02 AF C8 E0;"
	const soft = "column=0 page=0 ratio=4 volume=32 start-line=0 indicator=0 shl=0 read-modify-write=0 "
	const hard = "booster=1 regulator=1 follower=1 adc=1 bias-code=1 all-on=1 inverse=1 display=1"
	for text, want := range map[string]string{"cmd E2": soft + hard, "reset": soft + strings.ReplaceAll(hard, "1", "0")} {
		run := fresh(t, all+text)
		simtest.Fields(t, run, want)
		simtest.Equal(t, "RAM", simtest.Gray(run, 18, 24, 2), 1, -1)
	}
}

func TestOpcodes(t *testing.T) {
	spec := fresh(t, "").Spec
	for code := range 256 {
		unassigned := code>>4 == 3 || code == 0x80 || code >= 0x82 && code <= 0x9F || code >= 0xA8 && code <= 0xAB ||
			code>>4 == 0xD || code == 0xE1 || code >= 0xE4 && code <= 0xED || code == 0xEF
		if (spec.Lookup(0, code) == nil) != unassigned {
			t.Errorf("%02X is unassigned: %v", code, !unassigned)
		}
	}
	simtest.Fields(t, fresh(t, "cmd 81;wait 1ms;cmd AF"), "volume=47 display=0")
}
