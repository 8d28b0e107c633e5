package edit

import (
	"slices"

	"github.com/lcdlab/lcdlab/internal/chip"
)

// Readdress changes where each run of display data goes. Move is given the fields as
// the script has them at that run, and changes those among fields that it wants otherwise.
func (e *Editor) Readdress(fields []*chip.Field, move func(regs chip.Regs, step int)) {
	run := e.run
	e.steers = true
	carries := func(c *chip.Command) bool { return slices.ContainsFunc(fields, c.Touches) }
	regs, held := run.Spec.PowerOn(), run.Spec.PowerOn()
	var group []int
	for step := range run.Steps {
		run.Advance(run.Spec, regs, step)
		switch s := &run.Steps[step]; {
		case s.Restores(fields[0]):
			held, group = run.Spec.PowerOn(), nil
		case run.Drawn(s.Op):
		case s.Kind == chip.Known && carries(s.Command):
			group = append(group, step)
		case s.Kind == chip.Known && s.Command.Effect == chip.WritesRAM,
			s.Kind == chip.Pixels && run.Spec.Protocol == chip.OperandsAsCommands && len(group) > 0:
			moved := regs.Clone()
			move(moved, step)
			for _, c := range run.Spec.Commands {
				if carries(c) {
					e.readdress(c, group, step, fields, held, moved)
				}
			}
			held, group = moved, group[:0]
		}
	}
}

// readdress rewrites a command where the group has it, and adds it where the chip would otherwise hold the wrong value.
func (e *Editor) readdress(c *chip.Command, group []int, before int, fields []*chip.Field, held, moved chip.Regs) {
	sent := false
	for _, step := range group {
		if e.run.Steps[step].Command == c {
			e.Rewrite(step, moved, fields...)
			sent = true
		}
	}
	// Data moves a counter, so what that holds is unknown; a window stays as it was set.
	counter := e.run.Spec.Protocol == chip.OperandsAsCommands
	if words := c.Encode(moved); !sent && (counter || !slices.Equal(words, c.Encode(held))) {
		e.Insert(before, e.run.Spec.Ops(e.run.Setup.Port, words...)...)
	}
}
