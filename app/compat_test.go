package app

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lcdlab/lcdlab/internal/sim"
)

// testdata/v1 is frozen: it is what users stored with the first release. Add to it, and never change what is there.

func frozen(t *testing.T, name string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join("testdata", "v1", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

// expectWhole checks that every item of a frozen script is still in the design, in its order.
func (r *rig) expectWhole(name, script string) {
	r.t.Helper()
	if r.notice.problem {
		r.t.Fatalf("%s: %s", name, r.notice.text)
	}
	rest := r.text()
	for line := range strings.Lines(script) {
		var found bool
		if _, rest, found = strings.Cut(rest, line); !found && !strings.HasPrefix(line, "lcdlab ") {
			r.t.Fatalf("%s lost %q", name, line)
		}
	}
}

// Each line of index.txt is a script, the hash of its dots (or - where a font or a dither draws them) and its share link.
func TestVersion1ScriptsAndLinksOpenWhole(t *testing.T) {
	for entry := range strings.Lines(frozen(t, "index.txt")) {
		fields := strings.Fields(entry)
		name, hash, link := fields[0], fields[1], fields[2]
		file := newRig(t)
		file.give(name, frozen(t, name))
		for _, r := range []*rig{file, visit(t, map[string]string{}, link)} {
			r.expectWhole(name, frozen(t, name))
			if got := fmt.Sprintf("%.8x", sha256.Sum256(new(sim.Screen).Draw(r.run, sim.Dots).Pix)); hash != "-" && got != hash {
				t.Errorf("%s: its dots have changed", name)
			}
		}
	}
}

func TestVersion1StorageOpensWhole(t *testing.T) {
	var store map[string]string
	if err := json.Unmarshal([]byte(frozen(t, "storage.json")), &store); err != nil {
		t.Fatal(err)
	}
	current, earlier, draft := store[store["lcdlab.current"]], store["lcdlab.design.1797840000000"], store["lcdlab.draft.1797843600000"]
	r := visit(t, store, "")
	if r.expectWhole("the last design", current); r.scriptText() != draft {
		t.Errorf("the draft is %q", r.scriptText())
	}
	r.do("dialog", "designs", "")
	r.expect("dialog-body", "pe12864wrf, begun", "mccog128128, begun")
	r.do("reopen", "lcdlab.design.1797840000000", "")
	r.expectWhole("the earlier design", earlier)
}

func TestANewerScriptIsRefusedByName(t *testing.T) {
	r := newRig(t)
	r.give("future.lcd", "lcdlab 2\npanel st7565\nhologram on\n")
	r.expect("dialog-body", "format version 2", "newer lcdlab")
}
