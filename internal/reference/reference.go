// Package reference writes the pages of the manual that follow from the code:
// one for each module, the rules, and troubleshooting with its pictures.
package reference

//go:generate go test -run TestTheManualIsCurrent -update

import (
	"fmt"
	"image"
	"strings"

	"github.com/lcdlab/lcdlab/internal/check"
	"github.com/lcdlab/lcdlab/internal/sim"
)

// Manual is those pages and pictures, by their paths under docs.
type Manual struct {
	Pages    map[string]string
	Pictures map[string]image.Image
}

// Write makes the manual afresh.
func Write() (*Manual, error) {
	m := &Manual{Pages: map[string]string{"rules.md": rulesPage()}, Pictures: map[string]image.Image{}}
	for _, module := range sim.Modules() {
		text, err := modulePage(module)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", module.ID, err)
		}
		m.Pages["modules/"+module.ID+".md"] = text
	}
	return m, m.addTroubleshooting()
}

// page is Markdown in the making.
type page struct{ strings.Builder }

func newPage(title string) *page {
	p := &page{}
	p.WriteString("<!-- Made by `go generate ./internal/reference`. Edit the code, not this page. -->\n")
	p.block("# %s", title)
	return p
}

// block adds a heading or a paragraph.
func (p *page) block(format string, args ...any) { fmt.Fprintf(p, "\n"+format+"\n", args...) }

func (p *page) list(items []string) {
	if len(items) > 0 {
		p.block("- %s", strings.Join(items, "\n- "))
	}
}

// table starts one, and row adds to it.
func (p *page) table(heads ...string) {
	p.WriteString("\n")
	p.row(heads...)
	p.WriteString(strings.Repeat("|---", len(heads)) + "|\n")
}

func (p *page) row(cells ...string) { p.WriteString("| " + strings.Join(cells, " | ") + " |\n") }

func code(text string) string { return "`" + text + "`" }

func rulesPage() string {
	p := newPage("Rules")
	p.block(`Every finding of the checker has one of these rules, whose names never change. [Troubleshooting](troubleshooting.md) starts
from the symptom instead.`)
	p.table("Severity", "Meaning")
	p.row("error", "No picture, a wrong picture for certain, or harm. The sequence is not verified.")
	p.row("warning", "Likely trouble. A rule that rests on an assumption, or that working drivers break, goes no higher.")
	p.row("note", "Worth knowing, and often meant.")
	p.block(`"Verified" means replayed from power-on on the model with no error. It is not a test on hardware.`)
	p.list([]string{
		"A cause is reported once. The later rules look at the sequence as it would be with that cause mended.",
		"The tables give each rule's worst severity. Most reach an error only when the glass shows no picture.",
		"`lcdlab check --fix -o fixed.lcd` applies the fixes of errors and warnings. No fix burns the OTP, or takes Vop above the rating of passive glass or the limit of its chip.",
		"`allow mirrored` in a script turns that rule's warning into a note, which `--fix` leaves alone. Errors cannot be allowed.",
	})
	group := ""
	for _, rule := range check.Rules {
		if rule.Group != group {
			group = rule.Group
			p.block("## %s", group)
			p.table("Rule", "At worst", "Meaning")
		}
		p.row(code(rule.Name), rule.Worst.String(), rule.Meaning)
	}
	return p.String()
}
