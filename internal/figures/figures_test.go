package figures_test

import (
	"math"
	"testing"

	"github.com/lcdlab/lcdlab/internal/figures"
	"github.com/lcdlab/lcdlab/internal/plot"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/tune"
)

func figure(t *testing.T, panel, name string) plot.Figure {
	t.Helper()
	s, err := tune.Default(panel)
	if err != nil {
		t.Fatal(err)
	}
	run, err := sim.Replay(s, sim.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, kind := range figures.For(run) {
		if kind.Name == name {
			return kind.Make(run)
		}
	}
	t.Fatalf("%s has no plot %s", panel, name)
	return nil
}

// The datasheet gives a contrast of 5 at 8.5 V, and a rating of 8.3 to 8.7 V.
func TestContrastPeaksInTheRatedBand(t *testing.T) {
	chart := figure(t, "st7565", "contrast").(plot.Chart)
	var peak plot.Point
	for _, p := range chart.Series[0].Points {
		if p.Y > peak.Y {
			peak = p
		}
	}
	if band := chart.Bands[0]; math.Abs(peak.X-8.5) > 0.03 || math.Abs(peak.Y-5) > 0.01 || band.From != 8.3 || band.To != 8.7 {
		t.Errorf("peak %v, band %v", peak, band)
	}
}

// A selected dot sees Vop if it is on and Vop(1 - 2/9) if off; for the other lines, Vop/9. The two polarities cancel.
func TestWaveformsHaveTheLevelsOfTheBias(t *testing.T) {
	const vop = 5.0 * (1 - 31.0/162) * 2.1
	for i, selected := range []float64{vop, vop * 7 / 9} {
		trace := figure(t, "st7565", "waveforms").(plot.Waves).Traces[2+i]
		sum, pulses := 0.0, 0
		for _, p := range trace.Points[:len(trace.Points)-1] {
			switch sum += p.Y; {
			case math.Abs(math.Abs(p.Y)-selected) < 1e-9:
				pulses++
			case math.Abs(math.Abs(p.Y)-vop/9) > 1e-9:
				t.Errorf("%s is at %.3f V", trace.Name, p.Y)
			}
		}
		if pulses != 2 || math.Abs(sum) > 1e-9 {
			t.Errorf("%s: %d pulses, DC %g", trace.Name, pulses, sum)
		}
	}
}
