package source

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/lcdlab/lcdlab/internal/limits"
	"github.com/lcdlab/lcdlab/internal/script"
)

// doubling writes definitions of which each uses the one before it twice.
func doubling(first, next string, n int) string {
	text := first + "\n"
	for i := 1; i <= n; i++ {
		text += fmt.Sprintf(next, i, i-1) + "\n"
	}
	return text
}

func TestPastALimitTheRefusalNamesTheLine(t *testing.T) {
	const deep = 100_000
	for name, c := range map[string]struct{ code, cause string }{
		"macro bomb":      {doubling("#define M0 cmd(1);", "#define M%d M%[2]d M%[2]d", 40) + "void init() { M40 }", "macros expand"},
		"macro in macro":  {"#define F(x) x\ncmd(" + strings.Repeat("F(", 300) + "1" + strings.Repeat(")", 301) + ";", "macros are nested"},
		"brackets":        {"cmd(" + strings.Repeat("(", deep) + "1" + strings.Repeat(")", deep) + ");", "nested"},
		"blocks":          {"void init() " + strings.Repeat("{", deep), "nested"},
		"operators":       {"cmd(1" + strings.Repeat("+1", deep) + ");", "nested"},
		"conditions":      {strings.Repeat("#if 1\n", deep), "nested"},
		"endless loop":    {"void init() { cmd(0xAF);\n for (uint8_t i = 0; i < 256; i++) x += i; }", "does this loop end"},
		"endless sending": {"void init() { for (long i = 0; i < 2000000000; i++) cmd(i); }", "more than"},
		"recursion":       {"void init() { cmd(0xAF); init(); }", "calls are nested"},
		"call bomb":       {doubling("void f0() { cmd(1); }", "void f%d() { f%[2]d(); f%[2]d(); f%[2]d(); }", 40) + "void init() { f40(); }", "more than"},
		"large array":     {"void init() { char a[1000][1000][1000]; cmd(a[0][0][0]); }", "arrays hold"},
		"many inserts":    {"def init(self):\n    a = [0] * 50000\n    for i in range(100):\n        a.insert(0, i)\n    self.cmd(0xAF)", "arrays hold"},
		"large list":      {"def init(self):\n    self.cmd([0xAF] * 10 ** 12)", "arrays hold"},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := Import([]File{{Content: []byte(c.code)}}, Options{})
			if refusal, ok := errors.AsType[*script.Error](err); !ok || refusal.Line == 0 || !strings.Contains(refusal.Cause, c.cause) {
				t.Errorf("got %v, want a line and %q", err, c.cause)
			}
		})
	}
	if _, err := Import([]File{{Content: make([]byte, limits.SourceBytes+1)}}, Options{}); err == nil || !strings.Contains(err.Error(), "16 MB") {
		t.Errorf("a large file gave %v", err)
	}
}

// mustHold imports any text. It may be refused, but a result must be a sound script.
func mustHold(t *testing.T, name string, content []byte) {
	r, err := Import([]File{{name, content}}, Options{})
	if err != nil {
		return
	}
	again, err := script.Parse(r.Script.Format())
	if err != nil {
		t.Fatalf("the script of %q does not parse: %v", content, err)
	}
	if got, want := spell(again.Ops), spell(r.Script.Ops); got != want {
		t.Fatalf("the script of %q changes when it is saved:\n%s\n%s", content, want, got)
	}
}

func FuzzImport(f *testing.F) {
	for _, fixture := range fixtures(f) {
		f.Add(fixture.name, []byte(fixture.code))
	}
	f.Fuzz(mustHold)
}

func TestDamagedCodeNeverPanics(t *testing.T) {
	all := fixtures(t)
	random := rand.New(rand.NewPCG(1, 2))
	for range mutations {
		f := all[random.IntN(len(all))]
		code := f.code
		for range 1 + random.IntN(4) {
			donor := all[random.IntN(len(all))].code
			at, from := random.IntN(len(code)), random.IntN(len(donor))
			graft := donor[from:min(from+random.IntN(30), len(donor))]
			code = code[:at] + graft + code[min(at+random.IntN(12), len(code)):] + "\n"
		}
		mustHold(t, []string{f.name, "", "a.py", "a.go", "a.rs"}[random.IntN(5)], []byte(code))
	}
}

const mutations = 1500
