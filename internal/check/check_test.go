package check_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/check"
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/sim/simtest"
	"github.com/lcdlab/lcdlab/internal/tune"
)

const blamed = "# blamed"

// recommended is a module's init on one line, with semicolons.
func recommended(t *testing.T, panel string) string {
	t.Helper()
	s, err := tune.Default(panel)
	if err != nil {
		t.Fatal(err)
	}
	return oneLine(s)
}

func oneLine(s *script.Script) string {
	return strings.ReplaceAll(strings.TrimPrefix(string(s.Format()), "lcdlab 1\n"), "\n", ";")
}

// endings are the ways in which a picture can follow an init.
func endings(t *testing.T, init string) map[string]string {
	t.Helper()
	list := map[string]string{"init alone": "", "artwork": "picture demo;"}
	if run := simtest.Replay(t, init); !run.Spec.Streams {
		data := script.New()
		data.Ops = run.Encode(run.Regs, simtest.Noise(run.Target()))
		list["data"] = oneLine(data)
	}
	return list
}

func mutate(t *testing.T, init, ending, edits string) string {
	t.Helper()
	text := "^" + init + "$" + ending
	for edit := range strings.SplitSeq(edits, "|") {
		old, replacement, _ := strings.Cut(edit, "=>")
		old, everywhere := strings.CutPrefix(strings.TrimSpace(old), "all ")
		if !strings.Contains(text, old) {
			t.Fatalf("the sequence has no %q", old)
		}
		text = strings.Replace(text, old, strings.TrimSpace(replacement), 1-2*chip.Bit(everywhere))
	}
	return strings.NewReplacer("^", "", "$", "", "@", " "+blamed).Replace(text)
}

// packed puts each run of commands on one line.
func packed(text string) string {
	var lines []string
	for line := range strings.SplitSeq(text, ";") {
		last := len(lines) - 1
		if bytes, ok := strings.CutPrefix(line, "cmd "); ok && last >= 0 && strings.HasPrefix(lines[last], "cmd ") {
			if before, marked := strings.CutSuffix(lines[last], blamed); marked {
				lines[last], bytes = before, bytes+" "+blamed
			}
			lines[last] += " " + bytes
			continue
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, ";")
}

// overI2C frames every line as one write.
var overI2C = strings.NewReplacer("bus spi4", "bus i2c", ";cmd ", ";i2c 3F 00 ", ";data ", ";i2c 3F 40 ").Replace

// blamedLine is the line that is marked, or else the last step that is not artwork.
func blamedLine(text string) int {
	lines := strings.Split(strings.TrimSuffix(strings.TrimSuffix(text, "picture demo;"), ";"), ";")
	if at := slices.IndexFunc(lines, func(line string) bool { return strings.HasSuffix(line, blamed) }); at >= 0 {
		return at + 1
	}
	if strings.HasPrefix(lines[len(lines)-1], "data ") && len(lines[len(lines)-1]) <= len("data 0000") {
		return len(lines) - 1 // a register's value is one step with its index
	}
	return len(lines)
}

func summary(findings []check.Finding) string {
	var text string
	for _, f := range findings {
		text += fmt.Sprintf("\n  %v %s at %d: %s", f.Severity, f.Rule, f.Line, f.Message())
	}
	return text
}

func aboveNotes(findings []check.Finding) []check.Finding {
	return slices.DeleteFunc(findings, func(f check.Finding) bool { return f.Severity == chip.Note })
}

func contrast(run *sim.Run) float64 {
	_, levels := run.Measure()
	return slices.Max(levels) / slices.Min(levels)
}

func fixAll(t simtest.T, run *sim.Run) *sim.Run {
	t.Helper()
	mended, _, err := check.FixAll(run)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return mended
}

func TestEachFaultGivesItsFindingAloneAndIsMended(t *testing.T) {
	for panel, list := range faults {
		init := recommended(t, panel)
		for name, ending := range endings(t, init) {
			sound := simtest.Replay(t, init+ending)
			_, hasI2C := sound.Spec.Port("i2c")
			t.Run(panel+"/"+name, func(t *testing.T) {
				t.Parallel()
				for _, f := range list {
					if f.trait == ofTheData && name != "data" {
						continue
					}
					t.Run(f.rule, func(t *testing.T) {
						text := mutate(t, init, ending, f.edits)
						forms := []string{text}
						if packed(text) != text {
							forms = append(forms, packed(text))
						}
						if hasI2C {
							forms = append(forms, overI2C(text), overI2C(packed(text)))
						}
						for _, form := range forms {
							diagnose(t, f, form, sound)
						}
					})
				}
			})
		}
	}
}

func diagnose(t *testing.T, f fault, text string, sound *sim.Run) {
	t.Helper()
	run := simtest.Replay(t, text)
	findings := check.Run(run)
	wellFormed(t, findings)
	if len(findings) != 1 || findings[0].Rule != f.rule || findings[0].Severity != f.severity || findings[0].Line != blamedLine(text) {
		t.Fatalf("%s: want %v at line %d, got%s", f.edits, f.severity, blamedLine(text), summary(findings))
	}
	if contrast(run) < 1.2 && check.Blank(findings) == "" {
		t.Errorf("%s: the glass is blank and nothing says why", f.edits)
	}
	if (findings[0].Fix == nil) != (f.trait == noFix) && f.severity != note {
		t.Fatalf("%s: has a fix: %v", f.edits, findings[0].Fix != nil)
	}
	if f.trait == noFix || f.trait == mayBeMeant {
		return
	}
	mended := fixAll(t, run)
	if f.severity == note {
		mended = simtest.Play(t, findings[0].Fix())
	}
	if left := check.Run(mended); len(left) > 0 {
		t.Fatalf("%s: after the fix:%s", f.edits, summary(left))
	}
	simtest.SamePicture(t, simtest.Dots(mended), simtest.Dots(sound), 0)
	if contrast(mended) < 0.9*contrast(sound) {
		t.Errorf("%s: the contrast is %.3g after the fix, and %.3g when sound", f.edits, contrast(mended), contrast(sound))
	}
}

func TestRecommendedInitsAreQuietOnEveryBus(t *testing.T) {
	for _, module := range sim.Modules() {
		for _, name := range module.Buses {
			s, err := tune.Recommended(simtest.Parse(t, "panel "+module.ID+";bus "+name))
			if err != nil {
				t.Fatal(err)
			}
			run := simtest.Play(t, s)
			if findings := check.Run(run); len(findings) > 0 {
				t.Errorf("%s on %s:%s", module.ID, name, summary(findings))
			}
			for step := 1; step <= len(run.Steps); step++ {
				if c := run.Steps[step-1].Command; c != nil && (c.Effect == chip.BurnsOTP || c.Effect == chip.PreparesBurn) {
					t.Errorf("%s sends %02X", module.ID, c.Code)
				}
				if regs := run.RegsBefore(run.Spec, step); run.Spec.Streams || !run.Spec.Powered(regs, run.Setup) {
					continue
				}
				if early, _ := run.Until(step); !early.Written().All {
					t.Errorf("%s shows RAM at step %d, before it is clear", module.ID, step)
				}
			}
		}
	}
}

// mendedText gives a script after FixAll.
func mendedText(t *testing.T, text string) string {
	t.Helper()
	return oneLine(fixAll(t, simtest.Replay(t, text)).Script)
}

func TestMissingStagesAreAddedInOrderWithTheirWaits(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{
			"panel hx8347;reset;wait 120ms;cmd 0017;data 0005;cmd 0016;data 0008",
			"cmd 0019;data 0001;cmd 001F;data 0088;wait 5ms;cmd 001F;data 0080;wait 5ms;cmd 001F;data 0090;wait 5ms;cmd 001F;data 00D0;wait 5ms;" +
				"cmd 0017;data 0005;cmd 0016;data 0008;*cmd 0028;data 0038;wait 40ms;cmd 0028;data 003C;",
		},
		{
			"panel hx8347;reset;wait 120ms;cmd 0019;data 0001;cmd 001F;data 0080;cmd 0028;data 0038",
			"cmd 001F;data 0080;wait 5ms;cmd 001F;data 0090;wait 5ms;cmd 001F;data 00D0;wait 5ms;*cmd 0028;data 0038;wait 40ms;cmd 0028;data 003C;",
		},
		{"panel st7528;reset;wait 1ms;cmd C8 67 AF", "cmd AB;*cmd 27;cmd 81 29;*cmd 2C;*wait 200ms;cmd 2E;wait 10ms;cmd 2F;*cmd AF;"},
		{"panel st7528;strap vout=1;reset;wait 1ms;cmd C8 AF", "cmd 2A;wait 10ms;cmd 2B;"},
		{"panel st7586;reset;wait 120ms;cmd C0;data F8 00;cmd 29", "wait 120ms;cmd 11;wait 50ms;cmd C0;"},
	} {
		got := mendedText(t, c.text)
		rest := got
		for piece := range strings.SplitSeq(c.want, "*") {
			var found bool
			if _, rest, found = strings.Cut(rest, piece); !found {
				t.Errorf("%s\nis mended to %s\nwhich lacks %s in its place", c.text, got, piece)
				break
			}
		}
	}
}

func TestAnEmptySequenceIsMendedToAWorkingOne(t *testing.T) {
	for _, module := range sim.Modules() {
		mended := fixAll(t, simtest.Replay(t, "panel "+module.ID+";picture demo"))
		if findings := aboveNotes(check.Run(mended)); len(findings) > 0 {
			t.Errorf("%s:%s", module.ID, summary(findings))
		}
		simtest.SamePicture(t, simtest.Dots(mended), mended.Picture, 2)
	}
}

func TestRAMThatIsNeverWrittenIsClearedBeforeTheDisplayGoesOn(t *testing.T) {
	for _, module := range sim.Modules() {
		if module.Chip.Streams {
			continue
		}
		sound := simtest.AfterInit(t, "panel "+module.ID)
		s := sound.Script.Clone()
		s.Ops = slices.DeleteFunc(s.Ops, func(op script.Op) bool { return op.Kind == script.Data && len(op.Bytes) > 100 })
		run := simtest.Play(t, s)
		if findings := check.Run(run); len(findings) != 1 || findings[0].Rule != "ram-unwritten" || findings[0].Severity != warning {
			t.Errorf("%s:%s", module.ID, summary(findings))
		}
		mended := fixAll(t, run)
		simtest.SamePicture(t, simtest.Dots(mended), simtest.Dots(sound), 0)
		if last := mended.Steps[len(mended.Steps)-1]; last.Routine() {
			t.Errorf("%s is cleared last", module.ID)
		}
	}
}

func TestFaultsOfTheSetting(t *testing.T) {
	flatPalette := "cmd 38 05"
	for code := 0x80; code < 0xC0; code++ {
		flatPalette += fmt.Sprintf(" %02X 00", code)
	}
	for _, c := range []struct {
		text, rule string
		severity   chip.Severity
	}{
		{"panel hx8347;bus spi4", "bus-not-offered", warning},
		{"panel st7565;glass 128x64 seg=127- com=0+", "no-rating", note},
		{"panel st7528;bus i2c;i2c 50 00 12 34", "i2c-address", note},
		{"panel st7528;" + flatPalette + " 38 04", "picture-flat", warning},
		{"panel st7565;strap vout=1;cmd 29", "power-off", failure},
		{"panel st7565;allow negative;cmd A7", "negative", note},
		{"panel st7565;allow display-off;cmd AE", "display-off", failure},
		{"panel st7565;glass 128x64 seg=127- com=0+;rating vop=6 bias=9", "vop-high", failure},
	} {
		findings := check.Run(simtest.AfterInit(t, c.text))
		if wellFormed(t, findings); len(findings) != 1 || findings[0].Rule != c.rule || findings[0].Severity != c.severity {
			t.Errorf("%s: want %v %s, got%s", c.text, c.severity, c.rule, summary(findings))
		}
	}
}

func TestAPixelFormatThatIsNeverChosenIsNotedEvenIfTheDataFits(t *testing.T) {
	for ending, want := range map[string]chip.Severity{"": warning, "picture demo": note} {
		findings := check.Run(simtest.Replay(t, mutate(t, recommended(t, "hx8347"), ending, "cmd 0017;data 0005; => | cmd 0022;data 0000*76800; =>")))
		if !slices.ContainsFunc(findings, func(f check.Finding) bool { return f.Rule == "pixel-format" && f.Severity == want }) {
			t.Errorf("want a %v, got%s", want, summary(findings))
		}
	}
}

func TestWritesToAnotherAddressAreMoved(t *testing.T) {
	run := simtest.Replay(t, strings.ReplaceAll(overI2C(recommended(t, "st7528")), "i2c 3F", "i2c 7E"))
	if findings := check.Run(run); len(findings) != 1 || findings[0].Rule != "i2c-address" || findings[0].Severity != failure {
		t.Fatal(summary(findings))
	}
	if mended := fixAll(t, run); !mended.Shows() || mended.Setup.Port.Framing != bus.ControlByte {
		t.Error("the fix shows nothing")
	}
}

func TestACapturedResetPulseIsMeasured(t *testing.T) {
	s := simtest.Parse(t, recommended(t, "st7586"))
	s.Ops[0].Wait = 2000
	run := simtest.Play(t, s)
	if findings := check.Run(run); len(findings) != 1 || findings[0].Rule != "reset-too-short" {
		t.Fatal(summary(findings))
	}
	if findings := check.Run(fixAll(t, run)); len(findings) > 0 {
		t.Error(summary(findings))
	}
}

func TestNoFixLetsTooMuchVopThrough(t *testing.T) {
	for _, c := range []struct{ panel, edits string }{
		{"st7586", "data F8 00 => data 01 70"},
		{"st7586", "data F8 00 => data 01 20"},
		{"st7586", "^ => glass 268x128;rating vop=9 max=9.2 bias=12 duty=128; | data F8 00; =>"},
		{"st7565", "cmd 24 => cmd 27 | cmd AF; =>"},
		{"st7565", "^ => glass 128x64 seg=127-;rating vop=8.7 max=8.7 bias=9; | cmd 24 => cmd 22"},
		{"st7528", "cmd 81 29 => cmd 81 3F | cmd AB; =>"},
		{"st7528", "^ => glass 128x128 com=127-;rating vop=17 bias=12;"},
	} {
		run := simtest.Replay(t, mutate(t, recommended(t, c.panel), "", c.edits))
		findings := check.Run(run)
		if len(findings) == 0 {
			t.Errorf("%s: no finding", c.edits)
		}
		for _, f := range findings {
			mended := simtest.Play(t, f.Fix())
			if vop := mended.RoomDrive(mended.Regs).Vop; mended.Shows() && vop > tune.MostVop(mended)+1e-6 {
				t.Errorf("%s: the fix of %s gives %.2f V", c.edits, f.Rule, vop)
			}
		}
	}
}
