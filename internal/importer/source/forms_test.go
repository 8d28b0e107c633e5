package source

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/lcdlab/lcdlab/internal/script"
)

// spell writes ops as the fixtures do: c and d with hex, w with a time, reset and unread.
func spell(ops []script.Op) string {
	var words []string
	for _, op := range ops {
		switch op.Kind {
		case script.Cmd, script.Data:
			for i := 0; i < len(op.Bytes); i += op.Width() {
				words = append(words, fmt.Sprintf("%s%X", map[script.Kind]string{script.Cmd: "c", script.Data: "d"}[op.Kind], op.Bytes[i:i+op.Width()]))
			}
		case script.Wait:
			words = append(words, "w"+script.FormatWait(op.Wait))
		case script.Reset:
			words = append(words, "reset")
		case script.Unread:
			words = append(words, "unread")
		}
	}
	return strings.Join(words, " ")
}

// oneByOne splits runs such as d2A01 and d00*8 into transfers of so many digits.
func oneByOne(want string, digits int) string {
	var words []string
	for _, w := range strings.Fields(want) {
		if w[0] != 'c' && w[0] != 'd' {
			words = append(words, w)
			continue
		}
		run, count, _ := strings.Cut(w[1:], "*")
		times, _ := strconv.Atoi(count)
		for hex := strings.Repeat(run, max(times, 1)); hex != ""; hex = hex[digits:] {
			words = append(words, w[:1]+hex[:digits])
		}
	}
	return strings.Join(words, " ")
}

type fixture struct {
	name, code, panel, bus, want string
}

// fixtures are the files of testdata. The first line of each is a comment with what it sends.
func fixtures(t testing.TB) (all []fixture) {
	paths, err := filepath.Glob("testdata/*.*")
	if err != nil || len(paths) == 0 {
		t.Fatal("no fixtures", err)
	}
	for _, path := range paths {
		content, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		first, code, _ := strings.Cut(string(content), "\n")
		head, want, _ := strings.Cut(first, "|")
		words := strings.Fields(head)
		f := fixture{name: filepath.Base(path), code: "\n" + code, panel: words[2], bus: words[3]}
		digits := 2
		if f.bus == "8080-16" || f.panel == "hx8238" {
			digits = 4
		}
		f.want = oneByOne(want, digits)
		all = append(all, f)
	}
	return all
}

func (f fixture) check(t *testing.T, name string, content []byte, options Options) {
	t.Helper()
	r, err := Import([]File{{name, content}}, options)
	if err != nil {
		t.Fatal(err)
	}
	if got := spell(r.Script.Ops); got != f.want || r.Script.Panel != f.panel || r.Script.Bus != f.bus {
		t.Fatalf("\n got %s %s: %s\nwant %s %s: %s\n%v\n%v", r.Script.Panel, r.Script.Bus, got, f.panel, f.bus, f.want, r.Roles, r.Unknown)
	}
	if r.PanelGuessed != (options.Panel == "") {
		t.Errorf("PanelGuessed is %v", r.PanelGuessed)
	}
	for _, op := range r.Script.Ops {
		if op.Line < 2 || op.File != name {
			t.Errorf("%v is at line %d of %q", op, op.Line, op.File)
		}
	}
}

func TestEveryForm(t *testing.T) {
	for _, f := range fixtures(t) {
		t.Run(f.name, func(t *testing.T) {
			f.check(t, f.name, []byte(f.code), Options{Panel: f.panel})
			f.check(t, "", []byte(f.code), Options{})
		})
	}
}
