package edit

import (
	"slices"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/script"
)

// addition is a command to be inserted before a step.
type addition struct {
	command *chip.Command
	step    int
}

// Reach sets every field that differs in regs, and some more even if they do not.
func (e *Editor) Reach(regs chip.Regs, anyway ...*chip.Field) {
	var settings []chip.Setting
	for i, f := range e.run.Spec.Fields {
		if regs[i] != e.regs[i] || slices.Contains(anyway, f) {
			settings = append(settings, f.To(regs[i]))
		}
	}
	e.Set(settings...)
}

// Set makes the sequence end with these values. It edits the command that
// last set each field, or inserts one where the datasheets would have it.
func (e *Editor) Set(settings ...chip.Setting) {
	e.regs = e.regs.With(settings...)
	var additions []addition
	for _, setting := range settings {
		if f := setting.Field; !f.Has(chip.Derived) && (!f.Has(chip.Burns) || setting.Value == 0) {
			e.steers = e.steers || f.Has(chip.Steers|chip.Address)
			additions = append(additions, e.set(f)...)
		}
	}
	e.add(additions)
}

func (e *Editor) set(f *chip.Field) []addition {
	run, value := e.run, e.regs.Get(f)
	setter := run.SetBy(f)
	switch {
	case setter != chip.NoStep && slices.ContainsFunc(run.Words(setter), e.drawn),
		f.Has(chip.Address) && (setter == chip.NoStep || e.overtaken(setter, func(s *chip.Step) bool { return s.Kind == chip.Pixels })):
		return e.whole(f, len(run.Steps))
	case f.Has(chip.Late) && (setter == chip.NoStep || e.overtaken(setter, e.configures)):
		return e.whole(f, e.End())
	case setter == chip.NoStep:
		return e.whole(f, e.Opening(f))
	}
	old := run.Steps[setter].Command
	if fixed, ok := constant(old, f); !ok {
		return e.patch(f, setter)
	} else if fixed == value {
		return nil
	}
	next := e.commandsFor(f)
	switch {
	case len(next) == 0: // nothing clears it, so nothing may set it
		for step := setter; step >= 0 && !run.Steps[step].Restores(f); step-- {
			if run.Steps[step].Command == old {
				e.Remove(step)
			}
		}
		return nil
	case !slices.ContainsFunc(old.Parts, func(p chip.Part) bool { return !next[0].Touches(p.Field) && !p.Field.Has(chip.Derived) }):
		e.Remove(setter)
	}
	return e.whole(f, setter+1)
}

// overtaken reports whether a step of some kind follows a step.
func (e *Editor) overtaken(step int, kind func(*chip.Step) bool) bool {
	for later := step + 1; later < len(e.run.Steps); later++ {
		if kind(&e.run.Steps[later]) {
			return true
		}
	}
	return false
}

// configures reports whether a step is work of the script's own that should be done before the display goes on.
func (e *Editor) configures(s *chip.Step) bool {
	return s.Kind != chip.Pause && !e.run.Drawn(s.Op)
}

// constant is the fixed value that a command gives f, if that is how it sets it.
func constant(c *chip.Command, f *chip.Field) (value int, ok bool) {
	for _, p := range c.Parts {
		if p.Field == f && p.Width == 0 {
			return p.Value, true
		}
	}
	return 0, false
}

// commandsFor gives the commands that together give f its new value.
func (e *Editor) commandsFor(f *chip.Field) (commands []*chip.Command) {
	var best *chip.Command
	for _, c := range e.run.Spec.Commands {
		switch value, fixed := constant(c, f); {
		case !c.Touches(f):
		case !fixed:
			commands = append(commands, c)
		case value == e.regs.Get(f) && (best == nil || e.agrees(c)):
			best = c
		}
	}
	if commands == nil && best != nil {
		return []*chip.Command{best}
	}
	return commands
}

// agrees reports whether all that a command fixes is as we want it.
func (e *Editor) agrees(c *chip.Command) bool {
	return !slices.ContainsFunc(c.Parts, func(p chip.Part) bool { return p.Width == 0 && p.Value != e.regs.Get(p.Field) })
}

func (e *Editor) whole(f *chip.Field, step int) (additions []addition) {
	for _, c := range e.commandsFor(f) {
		additions = append(additions, addition{c, e.between(step)})
	}
	return additions
}

// patch rewrites f in each command that holds a piece of it, and adds those that were never sent whole.
func (e *Editor) patch(f *chip.Field, setter int) (additions []addition) {
	run := e.run
	for _, c := range e.commandsFor(f) {
		step := setter
		for step >= 0 && (run.Steps[step].Command != c || run.Spec.Protocol == chip.Registers && run.Missing(step) > 0) {
			if step--; step >= 0 && run.Steps[step].Restores(f) {
				step = chip.NoStep
			}
		}
		switch {
		case step >= 0 && run.Missing(step) == 0:
			e.Rewrite(step, e.regs, f)
		case step >= 0:
			e.Remove(step)
			additions = append(additions, addition{c, step})
		case !slices.Equal(c.Encode(e.regs), c.Encode(run.Regs)):
			additions = append(additions, addition{c, e.between(setter + 1)})
		}
	}
	return additions
}

// Rewrite gives some fields, in one step, the values that they have in regs.
func (e *Editor) Rewrite(step int, regs chip.Regs, fields ...*chip.Field) {
	command := e.run.Steps[step].Command
	for _, p := range command.Parts {
		if p.Width > 0 && p.Word < len(e.run.Words(step)) && slices.Contains(fields, p.Field) {
			word := e.current(step, p.Word)
			e.Word(step, p.Word, word&^p.Mask()&^command.Excess(p.Word, word)|p.Encode(regs.Get(p.Field)))
		}
	}
}

// add inserts commands, each once and in the table's order, and changes the command set round those that need another.
func (e *Editor) add(additions []addition) {
	spec := e.run.Spec
	for len(additions) > 0 {
		step := additions[0].step
		var here []*chip.Command
		additions = slices.DeleteFunc(additions, func(a addition) bool {
			if a.step == step {
				here = append(here, a.command)
			}
			return a.step == step
		})
		var ops []script.Op
		there := e.run.RegsBefore(spec, step)
		home := spec.CommandSet(there)
		set := home
		for _, c := range spec.Commands {
			if !slices.Contains(here, c) {
				continue
			}
			if c.Set != chip.AnySet && c.Set != set {
				set = c.Set
				ops = append(ops, e.SelectSet(there, set)...)
			}
			ops = append(ops, spec.Ops(e.run.Setup.Port, c.Encode(e.regs)...)...)
		}
		if set != home {
			ops = append(ops, e.SelectSet(there, home)...)
		}
		e.Insert(step, ops...)
	}
}

// SelectSet gives the command that changes the command set and leaves its other fields as in regs.
func (e *Editor) SelectSet(regs chip.Regs, set int) []script.Op {
	spec := e.run.Spec
	at := slices.IndexFunc(spec.Commands, func(c *chip.Command) bool { return c.Touches(spec.SetField) })
	return spec.Ops(e.run.Setup.Port, spec.Commands[at].Encode(regs.With(spec.SetField.To(set)))...)
}
