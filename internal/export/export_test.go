package export_test

import (
	"bytes"
	"errors"
	"go/parser"
	"go/token"
	"slices"
	"strings"
	"testing"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/export"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/tune"
)

func forced(s *script.Script, target string) string {
	return string(design{Run: replay(s)}.export(target).Content)
}

// mentions checks the prose of an export, wherever its lines wrap.
func mentions(t *testing.T, text string, phrases ...string) {
	t.Helper()
	words := slices.DeleteFunc(strings.Fields(text), func(w string) bool { return w == "*" || w == "//" || w == "#" })
	for _, phrase := range phrases {
		if !strings.Contains(strings.Join(words, " "), phrase) {
			t.Errorf("no %q in:\n%.2500s", phrase, text)
		}
	}
}

func TestRecommendedInitsExportUnforced(t *testing.T) {
	for _, module := range sim.Modules() {
		for _, port := range module.Buses {
			run := replay(recommended(module.ID, port))
			for _, target := range export.Targets(run) {
				file, err := export.Write(run.Script, target.Name, export.Options{})
				if err != nil {
					t.Fatalf("%s on %s to %s: %v", module.ID, port, target.Name, err)
				}
				text := string(file.Content)
				mentions(t, text, module.Part, "Verified: ", "never been tested on hardware", "Assumptions:", "lcdlab: panel "+module.ID, "lcdlab: bus "+port)
				if len(text) > 20_000 || strings.Contains(text, "$") || strings.Contains(text, "%!") || strings.Contains(text, "draw") {
					t.Errorf("%s is %d bytes; it should be a short init and no more", file.Name, len(text))
				}
			}
		}
	}
}

func TestTargetsAreThoseThatCanWork(t *testing.T) {
	for _, c := range []struct{ script, offered, other, why string }{
		{"panel st7565", "c go arduino micropython", "dts", "shows its own RAM"},
		{"panel hx8238", "c go dts", "arduino", "needs a video stream"},
		{"panel hx8238", "c go dts", "micropython", "needs a video stream"},
		{"panel hx8238\nvideo serial", "c go", "dts", "not parallel"},
		{"panel st7586", "c go arduino micropython", "rust", "the exports are c, go, arduino"},
	} {
		var names []string
		for _, target := range export.Targets(replay(parse(c.script))) {
			names = append(names, target.Name)
		}
		if got := strings.Join(names, " "); got != c.offered {
			t.Errorf("%q offers %s, want %s", c.script, got, c.offered)
		}
		if _, err := export.Write(parse(c.script), c.other, export.Options{Force: true}); err == nil || !strings.Contains(err.Error(), c.why) {
			t.Errorf("%q to %s gives %v, want a reason with %q", c.script, c.other, err, c.why)
		}
	}
}

func TestErrorsAreRefusedUnlessForced(t *testing.T) {
	s := recommended("st7565", "spi4")
	s.Ops = append(s.Ops, script.Op{Kind: script.Unread, Text: "spin()", File: "lcd.c", Line: 12})
	var refusal *export.Refusal
	if _, err := export.Write(s, "c", export.Options{}); !errors.As(err, &refusal) {
		t.Fatalf("got %v, want a refusal", err)
	}
	if len(refusal.Findings) != 1 || refusal.Findings[0].Severity != chip.Error {
		t.Fatalf("the refusal holds %v, want the one error", refusal.Findings)
	}
	mentions(t, refusal.Error(), "lcd.c line 12")
	for _, target := range export.Targets(replay(s)) {
		text := forced(s, target.Name)
		mentions(t, text, "NOT VERIFIED", refusal.Findings[0].Rule+", lcd.c line 12", "NOT SENT, because it was not read: spin()")
		if strings.Contains(text, "Verified") {
			t.Errorf("the forced %s export calls itself verified", target.Name)
		}
	}
}

func TestHeaderCarriesTheSettings(t *testing.T) {
	settings := []string{
		"panel mccog128128", "bus i2c clock=100kHz address=3C", "supply 3.3V", "strap mode=1", "glass 160x100 seg=0+ com=0+",
		"rating vop=12 bias=11", "calibration vop=12 bias=11 duty=100", "gamma fitted=2.2", "allow mirrored",
	}
	s := parse(strings.Join(settings, "\n") + "\nreset\ni2c 50 AB CD\n# my note\ncmd AF\n")
	for _, target := range []string{"c", "go", "arduino", "micropython"} {
		text := forced(s, target)
		var carried []string
		for line := range strings.Lines(text) {
			if _, setting, ok := strings.Cut(line, "lcdlab: "); ok {
				carried = append(carried, setting)
			}
		}
		again := parse(strings.Join(carried, ""))
		for _, setting := range settings {
			if keyword := strings.Fields(setting)[0]; again.Setting(keyword) != s.Setting(keyword) {
				t.Errorf("%s carries %q, want %q", target, again.Setting(keyword), s.Setting(keyword))
			}
		}
		mentions(t, text, "address 0x3C, clock 100 kHz; the limit is 400 kHz", "a starting point", "NOT SENT: I2C write to 50, which is not this chip: AB CD", "my note")
	}
	mentions(t, forced(parse("panel hx8238\nvideo serial"), "c"), "lcdlab: video serial")
	mentions(t, forced(parse("panel st7528\ni2c 3D 00 AF"), "c"), "lcdlab: bus i2c address=3D", "does not pulse the reset pin")
}

func TestCommentsAreInRealUnits(t *testing.T) {
	// 5.0 x (1 - (63 - 32) / 162) x 2.1 V
	mentions(t, forced(recommended("st7565", "spi4"), "c"), "mode 3", "up to 10 MHz", "Drive: Vop 8.49 V, bias 1/9", "0xA2, /* bias 1/9", "Vop 8.49 V */", "LCD_FILL(132, 1), 0x00,")
}

func TestWarningsStayInTheHeader(t *testing.T) {
	s := must(tune.Default("hx8347"))
	s.Ops = slices.DeleteFunc(s.Ops, func(op script.Op) bool { return op.Kind == script.Wait })
	file, err := export.Write(s, "go", export.Options{})
	if err != nil {
		t.Fatal(err)
	}
	mentions(t, string(file.Content), "Verified: ", "Warnings: - ")
}

// The C, the Go and the sketch of the hostile script are also built and run, as one of the designs.
func TestTextStaysText(t *testing.T) {
	s := hostileScript()
	for _, target := range []string{"c", "go", "arduino", "micropython"} {
		text := forced(s, target)
		mentions(t, text, "Größe 显示", "$lcd %s %!d")
		if n := strings.Count(text, "lcdlab:"); n != 2 {
			t.Errorf("%s has %d settings, want the panel and the bus", target, n)
		}
		for line := range strings.Lines(text) {
			commented := strings.ContainsRune("*/#", rune(strings.TrimLeft(line, " \t")[0])) && !strings.HasPrefix(line, "#error")
			if strings.HasSuffix(line, "\\\n") || strings.Contains(line, "??") || strings.ContainsAny(line, "\r\x00\u2028\u202e") ||
				!commented && (strings.Contains(line, "escaped") || strings.Contains(line, "SystemExit")) {
				t.Errorf("%s has the line %q", target, line)
			}
		}
	}
	file, err := parser.ParseFile(token.NewFileSet(), "", forced(s, "go"), parser.ParseComments)
	if err != nil {
		t.Fatal(err)
	}
	for _, group := range file.Comments {
		for _, c := range group.List {
			if strings.HasPrefix(c.Text, "//go:") || strings.HasPrefix(c.Text, "// +build") {
				t.Errorf("a directive: %s", c.Text)
			}
		}
	}
}

func TestWhatCannotBeExportedIsAnError(t *testing.T) {
	noise := make([]byte, 17<<20)
	for i := range noise {
		noise[i] = byte(i % 7)
	}
	huge := parse("panel st7565")
	huge.Ops = []script.Op{script.Bytes(noise...)}
	for want, s := range map[string]*script.Script{
		"line 4: this bus cannot send data": parse("panel st7528\nbus spi3\ncmd 81\ndata 20"),
		"there is no panel":                 parse("panel nonesuch"),
		"line 2: ":                          parse("panel st7565\npicture demo"), // there is no painter
		"at most 16 MiB":                    huge,
	} {
		if _, err := export.Write(s, "c", export.Options{Force: true}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzCommentsHoldAnyText(f *testing.F) {
	for _, op := range hostileScript().Ops {
		if op.Kind == script.Unread {
			f.Add(op.Text)
		}
	}
	withText := func(text string) *script.Script {
		s := parse("panel st7565\ncmd AF")
		s.Preamble, s.Ops = []string{text}, append(s.Ops, script.Op{Text: text}, script.Op{Kind: script.Unread, Text: text, File: text, Line: 1})
		return s
	}
	want := cWithoutComments(forced(withText("plain"), "c"))
	f.Fuzz(func(t *testing.T, text string) {
		if got := cWithoutComments(forced(withText(text), "c")); !slices.Equal(got, want) {
			t.Errorf("%q changes the code", text)
		}
		if _, err := parser.ParseFile(token.NewFileSet(), "", forced(withText(text), "go"), 0); err != nil {
			t.Error(err)
		}
	})
}

// cWithoutComments splices lines and drops comments as a compiler does.
func cWithoutComments(text string) []string {
	var code bytes.Buffer
	for text = strings.NewReplacer("\\\n", "", "??/\n", "").Replace(text); text != ""; {
		before, rest, _ := strings.Cut(text, "/*")
		code.WriteString(before)
		_, text, _ = strings.Cut(rest, "*/")
	}
	return strings.Fields(code.String())
}

func BenchmarkWrite(b *testing.B) {
	s := withDemo(must(tune.Default("hx8347")))
	for b.Loop() {
		must(export.Write(s, "c", export.Options{Painter: paint}))
	}
}
