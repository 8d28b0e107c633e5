package sim_test

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/lcdlab/lcdlab/internal/origin"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/sim/simtest"
)

func reading(t *testing.T, run *sim.Run, key string) sim.Reading {
	t.Helper()
	readings, _ := run.Measure()
	at := slices.IndexFunc(readings, func(r sim.Reading) bool { return r.Key == key })
	if at < 0 {
		t.Fatalf("there is no reading %s", key)
	}
	return readings[at]
}

func TestReadings(t *testing.T) {
	for text, figures := range map[string]map[string]float64{
		"panel st7565":                     {"vop": 8.49, "contrast": 5, "bias": 9, "duty": 65, "von_rms": 1.409, "voff_rms": 1.244, "best_vop": 8.5, "response_ms": 200},
		"panel st7565;cmd A3":              {"best_vop": 7.47, "voff_rms": 1.42},
		"panel st7565;cmd AE":              {"vop": 0, "contrast": 1},
		"panel st7565;angle x=40":          {"contrast": 2},
		"panel st7565;bus spi4 clock=1MHz": {"bus_frame_ms": 8 * 8 * (3 + 128) / 1e3},
		"panel st7528":                     {"vop": 13.54, "contrast": 3.96, "frame_hz": 77, "flicker_percent": 0},
		"panel st7586;temp -30":            {"best_vop": 14.24, "contrast": 3.73, "frame_hz": 46},
		"panel hx8347":                     {"vop": 4.8, "contrast": 250, "frame_hz": 60, "flicker_percent": 0},
		"panel hx8347;angle y=-20":         {"contrast": 10},
		"panel hx8238":                     {"vop": 5.39, "frame_hz": 60.8},
	} {
		run := simtest.AfterInit(t, text)
		for key, want := range figures {
			simtest.Near(t, text+": "+key, reading(t, run, key).Value, want, want/100+0.01)
		}
	}
}

func TestAReadingIsNoStrongerThanItsInputs(t *testing.T) {
	for text, want := range map[string]origin.Origin{
		"panel st7565": origin.Fitted, "panel st7586": origin.Borrowed, "panel st7565;temp 0": origin.Assumed,
		"panel st7565;angle x=10": origin.Assumed, "panel st7565;glass 128x64": origin.Assumed, "panel hx8347": origin.Assumed,
	} {
		if got := reading(t, simtest.AfterInit(t, text), "contrast").Origin; got != want {
			t.Errorf("%s: the contrast is %v, want %v", text, got, want)
		}
	}
}

func TestTheReferenceInitOfATFTShowsMidGrayAtGamma22(t *testing.T) {
	for _, panel := range []string{"hx8347", "hx8238"} {
		_, levels := simtest.AfterInit(t, "panel "+panel).Measure()
		simtest.Near(t, panel, levels[32]/levels[63], math.Pow(32.0/63, 2.2), 1e-3)
	}
}

func TestTheGlassViewHasTheFiltersColours(t *testing.T) {
	dots := new(sim.Screen).Draw(simtest.AfterInit(t, "panel hx8347;light ambient=0;cmd 0022;data F800 07E0 001F FFFF"), sim.Glass)
	// The floor of the cell lifts these a little.
	for i, want := range []float64{255, 36, 38, 255, 62, 238, 58, 255, 0, 98, 248, 255, 255, 255, 255, 255} {
		simtest.Near(t, "a channel", float64(dots.Pix[i]), want, 5)
	}
}

func TestUnratedGlassTakesItsFirstWorkingDrive(t *testing.T) {
	const first = "panel st7565;glass 128x64;cmd A3 23 81 10 2F AF;data 00;"
	simtest.Near(t, "the contrast", reading(t, simtest.Replay(t, first), "contrast").Value, 5, 0.01)
	simtest.Near(t, "the contrast after a change", reading(t, simtest.Replay(t, first+"cmd 81 3F"), "contrast").Value, 1, 0.01)
}

func TestCrosstalkPalesAStripedColumn(t *testing.T) {
	dots := new(sim.Screen).Draw(simtest.AfterInit(t, "panel st7586;crosstalk on;cmd 2A;data 00 00 00 00;cmd 2C;data (00 E0)*64"), sim.Glass)
	if striped, plain := dots.RGBAAt(0, 0), dots.RGBAAt(1, 0); striped.G <= plain.G {
		t.Errorf("an off dot is %v among stripes and %v in a plain column", striped, plain)
	}
}

func TestHardwareThatCannotBeIsRefusedAtItsLine(t *testing.T) {
	for text, want := range map[string]string{
		"temp 20;panel st9999":                     "there is no panel",
		"panel st7565;bus i2c":                     "has no bus",
		"panel st7565;strap mode=1":                "has no strap",
		"panel st7565;strap duty=64":               "is one of",
		"panel st7565;glass 128x64 seg=10+":        "need more than",
		"panel st7565;glass 128x65":                "need more than",
		"panel st7565;video parallel":              "takes no video",
		"panel st7528;bus i2c address=50":          "cannot be strapped",
		"bus spi4;i2c 3F 00 AF;panel st7528":       "is an I2C write",
		"bus 8080-16;cmd 22;panel afs240320":       "takes 16 bits",
		"bus spi4;cmd 0022;panel HX8347-D":         "takes 8 bits",
		"panel st7565;picture demo dither=ordered": "must be drawn first",
	} {
		var fault *script.Error
		if _, err := sim.Replay(simtest.Parse(t, text), sim.Options{}); !errors.As(err, &fault) || fault.Line != 2 || !strings.Contains(fault.Cause, want) {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestListingSpeaksRealUnits(t *testing.T) {
	for text, want := range map[string][]string{
		"panel st7565;cmd 25 81 1C A3;wait 5ms;data 00 00": {"regulator ratio 5.5", "electronic volume 28 -> Vop 9.05 V", "bias 1/7", "wait 5 ms", "clear 2 bytes of display RAM"},
		"panel st7528;cmd 48 08 D5 81":                     {"duty of 8 lines, which the chip ignores", "unknown command", "electronic volume, with an operand missing"},
		"panel st7586;cmd C0;data F8 00;cmd B0;data 7F":    {"Vop code 248 -> Vop 13.52 V", "duty 1/128"},
		"panel hx8347;cmd 0024;data 002F":                  {"VCOMH 3.205 V"},
	} {
		var got []string
		for _, line := range simtest.Replay(t, text).Explain(0, 99) {
			got = append(got, line)
		}
		simtest.Equal(t, text, got, want...)
	}
}

func TestProbe(t *testing.T) {
	run := simtest.AfterInit(t, "panel st7565;cmd B1 10 04;data 02")
	simtest.Equal(t, "the probe", []string{run.Probe(sim.Glass, 0, 9), run.Probe(sim.Glass, 128, 0)},
		"Dot 0, 9 (SEG 127, COM 9): RAM page 1, column 4, bit 1, level 1 of 1, 1.409 V rms", "")
}

func TestHexGivesTrueCountsOrSaysThatMoreFollows(t *testing.T) {
	for data, want := range map[string]string{
		"FF*8 01*120":                   "FF*8 01*120",
		"00*300000":                     "00*262144 ...",
		"01 02 03 04 05 06 07 08 09 0A": "01 02 03 04 05 06 ...",
	} {
		if got := simtest.Replay(t, "panel st7565;data "+data).Hex(0, 20); !strings.HasSuffix(got, want) {
			t.Errorf("%s: got %q, want %q", data, got, want)
		}
	}
}
