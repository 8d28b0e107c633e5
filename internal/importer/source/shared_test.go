//go:build shared

package source

import (
	"os"
	"strings"
	"testing"

	"github.com/lcdlab/lcdlab/internal/script"
)

func TestTheListingInTheDatasheet(t *testing.T) {
	const shared = "../../../../shared/"
	sheet, err := os.ReadFile(shared + "datasheets/cog-t350kfy-hx8238d.txt")
	if err != nil {
		t.Fatal(err)
	}
	transcript, err := os.ReadFile(shared + "traces/hx8238d-cog-t350kfy.lcd")
	if err != nil {
		t.Fatal(err)
	}
	want, err := script.Parse(transcript)
	if err != nil {
		t.Fatal(err)
	}
	whole := string(sheet)
	for name, text := range map[string]string{
		"whole file": whole, "listing alone": strings.Split(whole, "```")[1], "no fences": strings.ReplaceAll(whole, "```", ""),
	} {
		r := pasted(t, text, Options{})
		if got := spell(r.Script.Ops); got != spell(want.Ops) || r.Script.Panel != "hx8238" {
			t.Errorf("%s gave %s: %s", name, r.Script.Panel, got)
		}
	}
}
