package main

import (
	"fmt"

	"github.com/lcdlab/lcdlab/internal/check"
	"github.com/lcdlab/lcdlab/internal/job"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/tune"
)

type tuneVerb struct {
	input
	Gamma string `placeholder:"CURVE" help:"The curve to fit the grays to. The default is the script's last, or 2.2."`
	output
}

func (*tuneVerb) Help() string {
	return "It writes a script, and shows before and after and the changed bytes.\n\n" +
		"Examples:\n\n    lcdlab tune init.c -o tuned.lcd\n    lcdlab tune design.lcd --gamma 1.8 -o tuned.lcd"
}

func (v *tuneVerb) Run(c *console) error {
	j, err := v.start(c)
	if err != nil {
		return err
	}
	gamma, err := v.curve(j.Run)
	if err != nil {
		return fmt.Errorf("--gamma: %w", err)
	}
	tuned, removed, added, err := job.Tune(j.Run, gamma)
	if err != nil {
		return err
	}
	if err := v.write(c, tuned.Script.Format()); err != nil {
		return err
	}
	r := reportFor(v.beside(c))
	heading(r, tuned)
	r.table(beforeAndAfter(j.Run, tuned))
	printChanges(r, removed, added)
	if tuned.Script.Gamma != 0 && len(added) > 0 {
		r.printf("The gamma was fitted on an approximate model: it is a starting point, to be trimmed on real glass.\n")
	}
	if !check.Verified(check.Run(tuned)) {
		r.printf("The sequence has errors that tuning does not mend; lcdlab check names them.\n")
	}
	_, err = r.WriteTo(v.beside(c))
	return err
}

func (v *tuneVerb) curve(run *sim.Run) (float64, error) {
	if v.Gamma == "" {
		return 0, nil
	}
	knob, ok := tune.Find(run, "gamma")
	if !ok {
		return 0, fmt.Errorf("there is no gamma to fit: %s", run.Spec.Controls.Absent["gamma"])
	}
	return tune.Parse(run, knob, v.Gamma)
}

func beforeAndAfter(before, after *sim.Run) [][]string {
	was := map[string]string{}
	readings, _ := before.Measure()
	for _, reading := range readings {
		was[reading.Key] = reading.Text
	}
	rows := [][]string{{"", "before", "after"}}
	readings, _ = after.Measure()
	for _, reading := range readings {
		if was[reading.Key] != reading.Text || reading.Key == "vop" || reading.Key == "contrast" {
			rows = append(rows, []string{reading.Label, was[reading.Key], reading.Text})
		}
	}
	return rows
}

func printChanges(r *report, removed, added []job.Command) {
	if len(removed)+len(added) == 0 {
		r.printf("No byte changed.\n")
		return
	}
	rows := [][]string{}
	for _, command := range removed {
		rows = append(rows, []string{"- " + command.Hex, command.Meaning})
	}
	for _, command := range added {
		rows = append(rows, []string{"+ " + command.Hex, command.Meaning})
	}
	r.printf("Changed bytes:\n")
	r.table(rows)
}
