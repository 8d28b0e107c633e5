package check

import (
	"fmt"
	"slices"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/edit"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
)

// The rules here find commands that are sent in another command set than their own.

func (c *checker) commandSet() {
	spec := c.Spec
	if spec.CommandSet(c.Regs) == 0 {
		return
	}
	entered := len(c.Steps) - 1
	for entered > 0 && c.Steps[entered].Set != 0 {
		entered--
	}
	leave := c.endOfSet(entered)
	c.report(entered, Finding{
		Rule: "command-set", Severity: chip.Warning, root: true, Symptom: "The commands that follow do not do what they should.",
		Cause:  fmt.Sprintf("the %s is set to %s and never set back, so later opcodes have other meanings", spec.SetField.Label, spec.SetField.Text(spec.CommandSet(c.Regs))),
		Remedy: "Go back to the main command set",
		Fix:    c.editing(func(e *edit.Editor) { e.Insert(leave, e.SelectSet(c.RegsBefore(spec, leave), 0)...) }),
	})
}

// endOfSet finds where the other set's own commands end: they come in rising order, each whole.
func (c *checker) endOfSet(entered int) int {
	end, last := entered+1, int32(-1)
	for step := entered + 1; step < len(c.Steps); step++ {
		switch s := &c.Steps[step]; {
		case s.Kind == chip.Pause, s.Kind == chip.Unknown && last < 0:
		case s.Kind != chip.Known || c.Missing(step) > 0 || c.Words(step)[0].Value <= last || c.excess(step) != 0:
			return end
		default:
			end, last = step+1, c.Words(step)[0].Value
		}
	}
	return end
}

// setNeverEntered finds a stretch of commands that the main set does not have, and another does.
func (c *checker) setNeverEntered() {
	const fewest = 4 // less could be chance
	spec := c.Spec
	first := slices.IndexFunc(c.Steps, func(s chip.Step) bool { return s.Kind == chip.Unknown && s.Set == 0 })
	if spec.SetField == nil || first < 0 || c.Forgetful {
		return
	}
	for set := 1; set <= spec.SetField.Largest(); set++ {
		if spec.Lookup(set, int(c.Words(first)[0].Value)) == nil {
			continue
		}
		e := edit.New(c.Run)
		e.Insert(first, e.SelectSet(c.RegsBefore(spec, first), set)...)
		run, err := sim.Replay(e.Script(), c.Options)
		if err != nil {
			return
		}
		tried := &checker{Run: run}
		leave := tried.endOfSet(first)
		if leave-first <= fewest {
			continue
		}
		c.report(first, Finding{
			Rule: "command-set", Severity: chip.Warning, root: true, Symptom: "These commands do not do what they should.",
			Cause:  fmt.Sprintf("%s and those after it need the %s to be %s, and it is %s", c.opcode(first), spec.SetField.Label, spec.SetField.Text(set), spec.SetField.Text(0)),
			Remedy: "Select their command set first",
			Fix: func() *script.Script {
				e := edit.New(run)
				if leave == len(run.Steps) || run.Steps[leave].Kind != chip.Known || !run.Steps[leave].Command.Touches(spec.SetField) {
					e.Insert(leave, e.SelectSet(run.RegsBefore(spec, leave), 0)...)
				}
				return e.Script()
			},
		})
		return
	}
}
