package check_test

import (
	"math"
	"strings"
	"testing"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/check"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/sim/simtest"
	"github.com/lcdlab/lcdlab/internal/tune"
)

func finite(t *testing.T, what string, values ...float64) {
	t.Helper()
	for _, value := range values {
		if math.IsNaN(value) || math.IsInf(value, 0) {
			t.Fatalf("%s is %v", what, value)
		}
	}
}

// look reads all that the product can read from a run.
func look(t *testing.T, run *sim.Run) {
	t.Helper()
	var screen sim.Screen
	for _, view := range []sim.View{sim.Glass, sim.Dots, sim.RAM} {
		size := screen.Draw(run, view).Rect.Size()
		if probed := run.Probe(view, 0, 0) + run.Probe(view, size.X-1, size.Y-1); probed == "" || strings.Contains(probed, "NaN") {
			t.Fatalf("the probe says %q", probed)
		}
	}
	readings, levels := run.Measure()
	finite(t, "a level", levels...)
	for _, reading := range readings {
		finite(t, reading.Key, reading.Value)
	}
	for step, text := range run.Explain(0, len(run.Steps)) {
		if run.Hex(step, 40); text == "" || strings.Contains(text, "%!") {
			t.Fatalf("step %d is explained as %q", step, text)
		}
	}
	for _, knob := range tune.Knobs(run) {
		if finite(t, knob.Name, knob.Get(run.Regs, run.Setup)); knob.Choices != nil {
			finite(t, knob.Name, knob.Choices(run.Regs, run.Setup)...)
		} else if low, high, step := knob.Range(run.Regs, run.Setup); !(low <= high && step > 0) {
			t.Fatalf("%s runs from %v to %v", knob.Name, low, high)
		}
	}
}

// reopen gives the run of a script that has been saved and read again.
func reopen(t *testing.T, s *script.Script) *sim.Run {
	t.Helper()
	parsed, err := script.Parse(s.Format())
	if err != nil {
		t.Fatalf("%v in\n%.1000s", err, s.Format())
	}
	return simtest.Play(t, parsed)
}

func staysSane(t *testing.T, s *script.Script) {
	t.Helper()
	run := simtest.Play(t, s)
	look(t, run)
	findings := check.Run(run)
	wellFormed(t, findings)
	for _, f := range findings {
		if f.Fix != nil {
			simtest.Play(t, f.Fix())
		}
	}
	mended := reopen(t, fixAll(t, run).Script)
	look(t, mended)
	for _, f := range check.Run(mended) {
		if f.Severity == failure && f.Fix != nil && s.Rating == nil && s.Supply == 0 {
			t.Errorf("FixAll leaves %s at line %d: %s", f.Rule, f.Line, f.Message())
		}
	}
	if err := tune.Auto(run, 0); err != nil {
		t.Fatal(err)
	}
	look(t, reopen(t, run.Script))
}

func TestAnyBytesLeaveTheModelSane(t *testing.T) {
	simtest.ForAll(t, 48, func(t *testing.T, r simtest.Random) { staysSane(t, r.Traffic(t, r.Anything(), 30)) })
}

// FuzzControllers takes hardware from a seed, and traffic as records of a kind and length, then the bytes.
func FuzzControllers(f *testing.F) {
	for module := range uint8(len(sim.Modules())) {
		f.Add(module, uint64(module), []byte{0x08, 0x81, 0x3F, 0x2C, 0x22, 0x0D, 1, 2, 3, 4, 0x02, 0x04, 0x38, 0x05, 0x80, 0xFF})
	}
	f.Fuzz(func(t *testing.T, module uint8, seed uint64, traffic []byte) {
		r := simtest.NewRandom(sim.Modules()[int(module)%len(sim.Modules())], seed)
		s := r.Traffic(t, r.Anything(), 0)
		port, _ := r.Module.Chip.Port(s.Bus)
		for len(traffic) > port.Width() && len(s.Ops) < 300 {
			kind, n := traffic[0]&3, min((1+int(traffic[0]>>2))*port.Width(), (len(traffic)-1)/port.Width()*port.Width())
			op := script.Op{Kind: script.Cmd + script.Kind(kind&1), Wide: port.Wide, Bytes: traffic[1 : 1+n]}
			if kind == 2 && n == port.Width() {
				op = script.Op{Kind: script.Reset}
			} else if kind == 3 && port.Framing == bus.ControlByte {
				op.Kind, op.Addr = script.I2C, port.Addresses[0]
			}
			s.Ops, traffic = append(s.Ops, op), traffic[1+n:]
		}
		s.Renumber()
		staysSane(t, s)
	})
}

func TestRecommendedAndRefitSuitAnyGlass(t *testing.T) {
	simtest.ForAll(t, 32, func(t *testing.T, r simtest.Random) {
		hardware := r.Custom()
		if rated := r.Module.Rating.Vop; rated > 0 && r.OneIn(2) {
			hardware.Rating = &script.Rating{Vop: math.Round(r.Between(8, rated)*10) / 10}
		}
		fresh, err := tune.Recommended(hardware)
		if err != nil {
			t.Fatal(err)
		}
		art := script.Artwork{Source: "demo"}
		catalog := r.Catalog()
		catalog.Bus, catalog.Straps = hardware.Bus, hardware.Straps
		catalog.Glass = &script.Glass{W: 100, H: 32}
		moved, err := tune.Recommended(catalog)
		if err != nil {
			t.Fatal(err)
		}
		moved.Glass, moved.Rating = hardware.Glass, hardware.Rating
		refitted, err := tune.Refit(moved.WithPicture(art), simtest.Options)
		if err != nil {
			t.Fatal(err)
		}
		for name, run := range map[string]*sim.Run{"Recommended": simtest.Play(t, fresh.WithPicture(art)), "Refit": refitted} {
			if findings := aboveNotes(check.Run(run)); len(findings) > 0 {
				t.Errorf("%s on %s, %v:%s", name, hardware.Setting("glass"), hardware.Straps, summary(findings))
			}
			t.Log(name, hardware.Setting("glass"), hardware.Straps)
			simtest.SamePicture(t, simtest.Dots(run), run.Picture, 2)
		}
	})
}
