//go:build shared

package check_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/lcdlab/lcdlab/internal/check"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/sim/simtest"
)

func eachScript(t *testing.T, folder string, test func(t *testing.T, name string, run *sim.Run)) {
	t.Helper()
	paths, _ := filepath.Glob("../../../shared/" + folder + "/*.lcd")
	if len(paths) == 0 {
		t.Fatal("no " + folder + " beside the checkout")
	}
	for _, path := range paths {
		name := strings.TrimSuffix(filepath.Base(path), ".lcd")
		t.Run(name, func(t *testing.T) {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			s, err := script.Parse(text)
			if err != nil {
				t.Fatal(err)
			}
			test(t, name, simtest.Play(t, s))
		})
	}
}

func TestWorkingDriversStayQuietAndUnspoilt(t *testing.T) {
	eachScript(t, "traces", func(t *testing.T, _ string, run *sim.Run) {
		findings := check.Run(run)
		wellFormed(t, findings)
		if findings = aboveNotes(findings); !check.Verified(findings) || len(findings) > 3 {
			t.Error(summary(findings))
		}
		mended := fixAll(t, run)
		if left := aboveNotes(check.Run(mended)); len(left) > 0 {
			t.Errorf("after the fixes:%s", summary(left))
		}
		if contrast(mended) < 0.98*min(contrast(run), run.Optics.Contrast) {
			t.Errorf("the contrast falls from %.3g to %.3g", contrast(run), contrast(mended))
		}
		// A driver that was recorded inverting, or with another host than the assumed one, is meant to look otherwise afterwards.
		if !slices.ContainsFunc(findings, func(f check.Finding) bool { return f.Rule == "negative" || strings.HasPrefix(f.Rule, "video-") }) {
			simtest.SamePicture(t, simtest.Dots(mended), simtest.Dots(run), 0)
		}
	})
}

func TestReportedFaultsAreFoundAndMended(t *testing.T) {
	rules := map[string]string{
		"hx8238-serial-input": "video-format", "hx8347-pixel-format": "pixel-format", "hx8347-scroll-sum": "scroll-area",
		"st7528-no-oscillator": "oscillator-off", "st7528-stuck-in-ext": "command-set", "st7565-bias": "bias-mismatch",
		"st7565-column-offset": "column-offset", "st7565-never-on": "display-off", "st7565-operand-as-data": "operand-side",
		"st7565-overdriven": "vop-high", "st7565-volume-overflow": "operand-too-wide", "st7586-burns-otp": "otp-burn",
		"st7586-no-reset-wait": "wait-too-short", "st7586-vop-bytes-swapped": "operand-order",
	}
	sound := map[string]*sim.Run{}
	eachScript(t, "faults", func(_ *testing.T, name string, run *sim.Run) {
		if strings.HasSuffix(name, "-sound") {
			sound[run.Module.ID] = run
		}
	})
	eachScript(t, "faults", func(t *testing.T, name string, run *sim.Run) {
		findings := check.Run(run)
		var got string
		for _, f := range findings {
			got += f.Rule
		}
		if got != rules[name] {
			t.Errorf("want %q, got%s", rules[name], summary(findings))
		}
		mended := fixAll(t, run)
		if left := check.Run(mended); len(left) > 0 {
			t.Errorf("after the fix:%s", summary(left))
		}
		simtest.SamePicture(t, simtest.Dots(mended), simtest.Dots(sound[run.Module.ID]), 0)
	})
}
