package compare_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/lcdlab/lcdlab/internal/compare"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/tune"
)

func replay(t *testing.T, text string) *sim.Run {
	t.Helper()
	s, err := script.Parse([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	run, err := sim.Replay(s, sim.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return run
}

func recommended(t *testing.T, panel string) *sim.Run {
	t.Helper()
	s, err := tune.Default(panel)
	if err != nil {
		t.Fatal(err)
	}
	return replay(t, string(s.Format()))
}

func sentences(a, b *sim.Run) (list []string) {
	for _, d := range compare.Runs(a, b) {
		list = append(list, d.String())
	}
	return list
}

func TestOneChangeIsOneDifference(t *testing.T) {
	const base = "panel st7565\nreset\nwait 5ms\ncmd A2 25 81 1C 2F AF B0 10 04\ndata 00*4\n"
	for _, c := range []struct{ old, new, want string }{
		// V0 = 5.5 x (1 - (63 - volume)/162) x 2.1 V
		{"81 1C", "81 3F", "Vop 9.05 V against 11.55 V"},
		{"A2", "A3", "Bias 1/9 against 1/7"},
		{"5ms", "2s", "Wait after reset 5 ms against 2000 ms"},
		{"wait 5ms\n", "", "Wait after reset 5 ms against none"},
		{"reset", "bus 8080-8\nreset", "Bus 4-line SPI against 8-bit 8080"},
		{"00*4", "00 07 00 00", "Picture: 3 of 8192 dots differ"},
		{"A2 25 81 1C", "81 1C 25 A2", ""},
		{"00*4\n", "00*4\ncmd B3 12\n", ""},
	} {
		if got := strings.Join(sentences(replay(t, base), replay(t, strings.Replace(base, c.old, c.new, 1))), "; "); got != c.want {
			t.Errorf("%q for %q: got %q, want %q", c.new, c.old, got, c.want)
		}
	}
}

func TestAFittedCurveIsTwoRows(t *testing.T) {
	for _, panel := range []string{"st7528", "hx8347", "hx8238"} {
		fitted := recommended(t, panel)
		if err := tune.Set(fitted, "gamma", "1.4"); err != nil {
			t.Fatal(err)
		}
		// A fit may trim VCOM too.
		got := slices.DeleteFunc(compare.Runs(recommended(t, panel), fitted), func(d compare.Difference) bool { return d.What == "VCOM" })
		if len(got) != 2 || got[0].What != "Gamma" {
			t.Errorf("%s: %v", panel, got)
		}
	}
}

func TestUnknownCommands(t *testing.T) {
	got := sentences(replay(t, "panel st7586\ncmd 11"), replay(t, "panel st7586\ncmd 11\ncmd 7E\ndata 01"))
	if !slices.Equal(got, []string{"Unknown commands none against 7E 01"}) {
		t.Error(got)
	}
}

func TestEveryPairOfModules(t *testing.T) {
	for _, a := range sim.Modules() {
		for _, b := range sim.Modules() {
			if got := compare.Runs(recommended(t, a.ID), recommended(t, b.ID)); (a == b) != (len(got) == 0) || a != b && got[0].What != "Module" {
				t.Errorf("%s against %s: %v", a.ID, b.ID, got)
			}
		}
	}
}
