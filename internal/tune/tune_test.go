package tune_test

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/lcdlab/lcdlab/internal/check"
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/sim/simtest"
	"github.com/lcdlab/lcdlab/internal/tune"
)

func set(t testing.TB, run *sim.Run, name, value string) {
	t.Helper()
	if err := tune.Set(run, name, value); err != nil {
		t.Fatal(err)
	}
}

func auto(t testing.TB, run *sim.Run) {
	t.Helper()
	if err := tune.Auto(run, 0); err != nil {
		t.Fatal(err)
	}
}

// worstMiss is the largest distance of a level from a power curve, as a share of white.
func worstMiss(levels []float64, gamma float64) (worst float64) {
	for i, level := range levels {
		worst = max(worst, math.Abs(level/levels[len(levels)-1]-math.Pow(float64(i)/float64(len(levels)-1), gamma)))
	}
	return worst
}

func TestGammaFitsOnBothTFTs(t *testing.T) {
	for _, panel := range []string{"hx8347", "hx8238"} {
		for _, gamma := range []float64{1.8, 2.2, 2.5} {
			run := simtest.AfterInit(t, "panel "+panel)
			set(t, run, "gamma", fmt.Sprint(gamma))
			_, levels := run.Measure()
			miss, contrast := worstMiss(levels, gamma), levels[63]/levels[0]
			t.Logf("%s at %g: off by %.4f at worst, contrast %.0f, white %.3f", panel, gamma, miss, contrast, levels[63])
			if miss > 0.025 || contrast < 200 || levels[63] < 0.95 || !slices.IsSorted(levels) {
				t.Errorf("%s misses gamma %g", panel, gamma)
			}
			if findings := check.Run(run); len(findings) > 0 {
				t.Errorf("%s at %g: %s", panel, gamma, findings[0].Message())
			}
			if !strings.Contains(strings.Join(run.Assumptions(), " "), "starting point") {
				t.Error("a fitted gamma is not called a starting point")
			}
		}
	}
}

func TestGammaFitsThePalette(t *testing.T) {
	for _, gamma := range []float64{1, 1.8, 2.2} {
		run := simtest.AfterInit(t, "panel st7528")
		set(t, run, "gamma", fmt.Sprint(gamma))
		_, levels := run.Measure()
		for i, level := range levels {
			simtest.Near(t, "a level", (level-levels[0])/(levels[15]-levels[0]), math.Pow(float64(i)/15, gamma), 0.005)
		}
	}
}

func BenchmarkGammaFit(b *testing.B) {
	for _, panel := range []string{"hx8347", "hx8238"} {
		b.Run(panel, func(b *testing.B) {
			run := simtest.AfterInit(b, "panel "+panel)
			for b.Loop() {
				tune.FitGamma(run, run.Regs.Clone(), 2.2)
			}
		})
	}
}

func TestVopKnobGivesTheDatasheetsBytes(t *testing.T) {
	for _, c := range []struct{ text, value, want string }{
		{"panel st7565;cmd 25 81 00 2F", "8,5 V", "cmd 25 81 14 2F"},
		{"panel st7565;cmd 20 D5 81 00;wait 3ms;cmd 2F", "8.5", "cmd 24 D5 81 20\nwait 3ms\ncmd 2F"},
		{"panel st7528;i2c 3F 80 27 80 81 00 00", "13.54V", "i2c 3F 80 27 80 81 00 29"},
		{"panel st7586;cmd C0;data 42 01", "13.52", "data F8 00"},
		{"panel st7586;reset;wait 120ms;cmd 11 C3;data 02;cmd 29", "13.92", "cmd 11\ncmd C0\ndata 02 01\ncmd C3"},
		{"panel hx8238;cmd 000D;data 1200", "5.39", "data 123A"},
	} {
		run := simtest.Replay(t, c.text)
		if set(t, run, "vop", c.value); !bytes.Contains(run.Script.Format(), []byte(c.want)) {
			t.Errorf("%s at %s gives\n%s", c.text, c.value, run.Script.Format())
		}
	}
}

func TestBadValuesAreRefusedByName(t *testing.T) {
	for _, c := range []struct{ panel, name, value, want string }{
		{"st7565", "vop", "20", "reaches from 3.85 V to 13.65 V"},
		{"st7565", "bias", "1/8", "has 1/7, 1/9"},
		{"st7565", "duty", "33", "pins set"},
		{"st7565", "gamma", "2.2", "no grays"},
		{"st7565", "scroll", "1.5", "whole number"},
		{"st7565", "sparkle", "1", "its knobs are vop"},
		{"st7528", "duty-lines", "8", "does not keep 8"},
		{"st7586", "otp-write", "1", "never sets it"},
		{"hx8347", "bias", "9", "use vcom"},
		{"hx8347", "invert", "maybe", "on or off"},
	} {
		run := simtest.AfterInit(t, "panel "+c.panel)
		before := run.Script.Format()
		if err := tune.Set(run, c.name, c.value); err == nil || !strings.Contains(err.Error(), c.want) || !bytes.Equal(run.Script.Format(), before) {
			t.Errorf("%s=%s on %s: %v", c.name, c.value, c.panel, err)
		}
	}
}

func TestKeepContrastFollowsBiasAndDuty(t *testing.T) {
	for _, c := range []struct {
		panel, bias, duty string
		vop               float64
	}{{"st7586", "10", "128", 12.28}, {"st7586", "9", "64", 10.01}, {"st7528", "9", "128", 11.53}} {
		run := simtest.AfterInit(t, "panel "+c.panel)
		before := run.Drive()
		set(t, run, "bias", c.bias)
		set(t, run, "duty", c.duty)
		if err := tune.KeepContrast(run, before); err != nil {
			t.Fatal(err)
		}
		simtest.Near(t, "Vop", run.Drive().Vop, c.vop, 0.07)
	}
}

func TestAutoMendsAnyDriveWithinTheRatingsAndThenRests(t *testing.T) {
	simtest.ForAll(t, 16, func(t *testing.T, r simtest.Random) {
		celsius := simtest.Pick(r, []float64{25, 25, r.Module.MinCelsius, r.Module.MaxCelsius})
		run := simtest.AfterInit(t, fmt.Sprintf("panel %s;temp %g", r.Module.ID, celsius))
		for _, knob := range tune.Knobs(run) {
			if slices.Contains([]string{"vop", "bias", "vcom", "gamma"}, knob.Name) && !r.OneIn(3) {
				value, _ := anyValue(r, run, knob)
				if err := tune.Turn(run, knob, value); err != nil {
					t.Fatal(err)
				}
			}
		}
		if run.Spec.Controls.Absent["gamma"] == "" {
			run.Script.Gamma = 2.2
		}
		spoilt := run.Drive()
		auto(t, run)
		agreesWithReplay(t, run, "Auto")
		d, rating := run.RoomDrive(run.Regs), r.Module.Rating
		switch {
		case run.Spec.Colour:
			if d.Asked > max(spoilt.Asked, run.RoomDrive(run.RecommendedRegs()).Asked) || run.Flicker(&d, 25) > 0.05 || worstMiss(run.Optics.Levels(&d, 25), 2.2) > 0.025 {
				t.Errorf("%.2f V, flicker %.2f, gamma off by %.3f", d.Asked, run.Flicker(&d, 25), worstMiss(run.Optics.Levels(&d, 25), 2.2))
			}
		case d.Asked < rating.Min || d.Asked > rating.Max || d.Bias != rating.Bias:
			t.Errorf("%.2f V at 1/%d is outside the rating", d.Asked, d.Bias)
		case celsius == 25:
			simtest.Near(t, "the contrast", run.Optics.FullContrast(&d, 25), r.Module.Optics.Contrast, 0.02)
		}
		if findings := check.Run(run); len(findings) > 0 {
			t.Error(findings[0].Message())
		}
		once := run.Script.Format()
		if auto(t, run); !bytes.Equal(run.Script.Format(), once) {
			t.Error("a second Auto changes the script")
		}
	})
}

func TestFittedSlopesHoldTheContrastNoFurtherOutThanTheChipsOwn(t *testing.T) {
	own, fitted := simtest.AfterInit(t, "panel st7586"), simtest.AfterInit(t, "panel st7586")
	auto(t, fitted)
	var gain float64
	for celsius := -32.0; celsius <= 80; celsius += 8 {
		before, after := own.DriveAt(own.Regs, celsius), fitted.DriveAt(fitted.Regs, celsius)
		if after.Vop > max(13.8, before.Vop)+0.05 || after.Vop < min(13.2, before.Vop)-0.05 {
			t.Errorf("%.2f V at %g C, where the chip's own slopes give %.2f V", after.Vop, celsius, before.Vop)
		}
		gain += fitted.Optics.FullContrast(&after, celsius) - own.Optics.FullContrast(&before, celsius)
	}
	if gain <= 0 {
		t.Errorf("the contrast changes by %.2f in all", gain)
	}
}

func TestAutoKeepsToAnOwnersRating(t *testing.T) {
	for text, most := range map[string]float64{
		"panel st7565;glass 128x64;rating vop=7.3 min=7.3 max=7.3 bias=7": 7.3,
		"panel st7528;glass 128x128;rating vop=17 bias=12 duty=128":       15,
		"panel st7586;glass 240x128;rating vop=11 max=11.1 duty=128":      11.1,
	} {
		run := simtest.AfterInit(t, text)
		auto(t, run)
		if vop := run.RoomDrive(run.Regs).Asked; vop > most || vop < most-0.2 {
			t.Errorf("%s: %.2f V", text, vop)
		}
	}
}

func TestDeliberateEffectsAreNotWarnedOf(t *testing.T) {
	for _, module := range sim.Modules() {
		run := simtest.AfterInit(t, "panel "+module.ID+";picture demo")
		for name, value := range map[string]string{"scroll": "10", "mirror-x": "on", "invert": "on"} {
			set(t, run, name, value)
		}
		for _, f := range check.Run(run) {
			if f.Severity > chip.Note {
				t.Errorf("%s: %s", module.ID, f.Message())
			}
		}
	}
}
