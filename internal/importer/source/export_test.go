package source

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/draw"
	"github.com/lcdlab/lcdlab/internal/export"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
)

// recommended replays a module's own init on a bus, with or without the demo picture.
func recommended(t testing.TB, module *chip.Module, bus string, picture bool) *sim.Run {
	s := script.New()
	s.Panel, s.Bus = module.ID, bus
	board, err := sim.NewBoard(s)
	if err != nil {
		t.Fatal(err)
	}
	if s.Ops = board.Init(); picture {
		s = s.WithPicture(script.Artwork{Source: "demo"})
	}
	run, err := sim.Replay(s, sim.Options{Painter: draw.Paint})
	if err != nil {
		t.Fatal(err)
	}
	return run
}

// heard is what the chip made of a run: its transfers without framing, its waits and its resets.
func heard(run *sim.Run) string {
	var ops []script.Op
	for i, step := range run.Steps {
		switch {
		case step.Kind == chip.HardReset || step.Kind == chip.Pause || step.Kind == chip.Unread:
			ops = append(ops, run.Ops[step.Op])
		case step.Kind != chip.Known || step.Command.Effect != chip.SetsLength:
			ops = append(ops, run.Transfers(i)...)
		}
	}
	return spell(ops)
}

func exported(t testing.TB, run *sim.Run, target string) export.File {
	file, err := export.Write(run.Script, target, export.Options{Painter: draw.Paint, Force: true})
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func wantSame(t *testing.T, got, want string) {
	t.Helper()
	at := 0
	for at < min(len(got), len(want)) && got[at] == want[at] {
		at++
	}
	if from := max(at-30, 0); got != want {
		t.Errorf("they part at %d:\n got %s\nwant %s", at, got[from:min(at+60, len(got))], want[from:min(at+60, len(want))])
	}
}

func TestOurExportsImportToTheSameTransfers(t *testing.T) {
	for _, module := range sim.Modules() {
		for _, port := range module.Chip.Ports {
			for _, picture := range []bool{false, true} {
				run := recommended(t, module, port.Name, picture)
				for _, target := range export.Targets(run) {
					isCode := target.Name == "c" || target.Name == "go"
					if !isCode && (target.Name != "arduino" && target.Name != "micropython" || picture && (target.Name != "arduino" || port.Name != "8080-8") || module.Alias == "hx8347") {
						continue
					}
					t.Run(fmt.Sprint(module.Alias, "/", port.Name, "/", target.Name, "/picture=", picture), func(t *testing.T) {
						t.Parallel()
						file := exported(t, run, target.Name)
						r := pasted(t, string(file.Content), Options{})
						wantSame(t, spell(r.Script.Ops), heard(run))
						if r.Script.Panel != module.ID || r.Script.Bus != port.Name || r.PanelGuessed || len(r.Unknown)+len(r.Notes) > 0 {
							t.Errorf("panel %s, bus %s, unknown %v, notes %v", r.Script.Panel, r.Script.Bus, r.Unknown, r.Notes)
						}
					})
				}
			}
		}
	}
}

func TestEditsToAnExportCount(t *testing.T) {
	s, err := script.Parse([]byte("panel st7565\nglass 128x32 seg=0+ com=0+\nreset\ncmd A2 25\ncmd 81 1B\ncmd 2F AF"))
	if err != nil {
		t.Fatal(err)
	}
	for _, target := range []string{"c", "go"} {
		file := exported(t, &sim.Run{Script: s}, target)
		at := bytes.Index(file.Content, []byte("0x1B"))
		copy(file.Content[at:], "0x09")
		r, err := Import([]File{File(file)}, Options{})
		if err != nil {
			t.Fatal(err)
		}
		wantOps(t, r, "reset cA2258109 c2FAF")
		line := 1 + bytes.Count(file.Content[:at], []byte("\n"))
		for _, op := range r.Script.Ops {
			if bytes.Contains(op.Bytes, []byte{0x09}) && op.Line != line {
				t.Errorf("%s: the edit at line %d is reported at %d", target, line, op.Line)
			}
		}
		if !strings.Contains(r.Script.Setting("glass"), "128x32") {
			t.Errorf("%s lost the glass", target)
		}
	}
}

func TestAnExportIsTakenOutOfAMailOrAPatch(t *testing.T) {
	s, err := script.Parse([]byte("panel st7565\nglass 128x32 seg=0+ com=0+\nreset\ncmd A2 25\ncmd 81 1B\ncmd 2F AF"))
	if err != nil {
		t.Fatal(err)
	}
	s.Preamble = []string{"+++ b/a.c\n@@ -1 +1 @@", "&quot;&quot;&quot; *&nbsp;/"} // the user's text must not pass for wrapping
	for _, target := range []string{"c", "go", "micropython"} {
		code := strings.TrimSuffix(string(exported(t, &sim.Run{Script: s}, target).Content), "\n")
		for form, text := range map[string]string{
			"bare":  code,
			"mail":  "> " + strings.ReplaceAll(code, "\n", "\n> "),
			"patch": fmt.Sprintf("+++ b/a.c\n@@ -0,0 +1,%d @@\n+%s", 1+strings.Count(code, "\n"), strings.ReplaceAll(code, "\n", "\n+")),
		} {
			t.Run(target+"/"+form, func(t *testing.T) {
				r := pasted(t, text, Options{})
				wantOps(t, r, "reset cA225811B c2FAF")
				if !strings.Contains(r.Script.Setting("glass"), "128x32") {
					t.Error("the glass is lost")
				}
			})
		}
	}
}

func BenchmarkImportColourPicture(b *testing.B) {
	module, _ := sim.Find("hx8347")
	file := exported(b, recommended(b, module, "spi3", true), "c")
	for b.Loop() {
		if _, err := Import([]File{File(file)}, Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
