package player

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/lcdlab/lcdlab/internal/check"
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/tune"
)

// Control is a knob as the element shows it.
type Control struct {
	Label, Text string
	// Absent says why this chip has no such knob.
	Absent                string
	Toggle                bool
	Value, Min, Max, Step float64
	// Choices, if any, are the only values.
	Choices []float64
}

// Row is a line of the listing. Changed marks what the last knob did.
type Row struct {
	Hex, Text string
	Changed   bool
}

// Title names the hardware.
func (p *Panel) Title() string { return p.run.Title() }

// Status is the one thing to say under the glass: why it is blank, or else the worst finding, or else what it is.
func (p *Panel) Status() (chip.Severity, string, error) {
	findings, err := p.Findings()
	if blank := check.Blank(findings); blank != "" {
		return chip.Error, blank, err
	}
	severity, text := chip.Note, p.Title()
	for _, finding := range findings {
		if finding.Severity > severity {
			severity, text = finding.Severity, finding.Message()
		}
	}
	return severity, text, err
}

// Control describes a knob or a register field.
func (p *Panel) Control(name string) Control {
	run := p.run
	if knob, found := tune.Find(run, name); found {
		c := Control{Label: knob.Label, Toggle: knob.Kind == chip.Switch, Value: knob.Get(run.Regs, run.Setup)}
		if c.Text = tune.Text(knob, c.Value); knob.Choices != nil {
			c.Choices = knob.Choices(run.Regs, run.Setup)
		} else {
			c.Min, c.Max, c.Step = knob.Range(run.Regs, run.Setup)
		}
		return c
	}
	if f := run.Spec.Field(name); f != nil {
		value := run.Regs.Get(f)
		return Control{Label: f.Label, Text: f.Text(value), Toggle: f.Largest() == 1, Value: float64(value), Min: float64(f.Min), Max: float64(f.Largest()), Step: 1}
	}
	return Control{Label: name, Absent: cmp.Or(run.Spec.Controls.Absent[name], fmt.Sprintf("The %s has no such knob.", run.Spec.Name))}
}

// Listing explains the sequence, with each stretch of drawing folded into one row.
func (p *Panel) Listing() ([]Row, error) {
	const mostRows, hexWidth = 300, 14
	if p.endless() {
		return []Row{{Text: errEndless.Error()}}, nil
	}
	if err := p.record(); err != nil {
		return nil, err
	}
	var rows []Row
	run := p.run
	for from := 0; from < len(run.Steps); {
		if len(rows) == mostRows {
			rows = append(rows, Row{Text: fmt.Sprintf("and %d more steps", len(run.Steps)-from)})
			break
		}
		if to, bytes := drawing(run, from); to > from+1 && bytes > 0 {
			rows, from = append(rows, Row{Hex: "...", Text: fmt.Sprintf("address display RAM and write %d bytes", bytes)}), to
			continue
		}
		for step, text := range run.Explain(from, from+1) {
			rows = append(rows, Row{Hex: run.Hex(step, hexWidth), Text: strings.ReplaceAll(text, "->", "→")})
		}
		from++
	}
	markChanges(rows, p.before)
	p.listed = rows
	return rows, nil
}

// drawing gives the end of the routine steps that start at from, and the display data in them.
func drawing(run *sim.Run, from int) (to, bytes int) {
	for to = from; to < len(run.Steps) && run.Steps[to].Routine(); to++ {
		if run.Steps[to].Kind == chip.Pixels {
			bytes += run.Length(to)
		}
	}
	return to, bytes
}

func markChanges(rows, before []Row) {
	had := map[string]int{}
	for _, row := range before {
		had[row.Hex]++
	}
	for i := range rows {
		had[rows[i].Hex]--
		rows[i].Changed = before != nil && had[rows[i].Hex] < 0
	}
}
