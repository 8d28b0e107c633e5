package edit

import (
	"slices"
	"time"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/script"
)

// The recommended init is the guide to where a missing command belongs.

func (e *Editor) rehearsal() *chip.Machine {
	if e.model == nil {
		e.model = e.run.Rehearse()
	}
	return e.model
}

// Opening is where a setting that the script never makes belongs: after the
// last reset that would undo it, and before the first drawing or display-on. F may be nil, for any setting.
func (e *Editor) Opening(f *chip.Field) int {
	run, first := e.run, 0
	for step := range run.Steps {
		if s := &run.Steps[step]; s.Kind == chip.HardReset || s.Kind == chip.Known && s.Command.Effect == chip.SoftReset && (f == nil || s.Restores(f)) {
			first = step + 1
		}
	}
	last := e.firstShowing(first)
	if f == nil || e.rehearsal().SetBy(f) == chip.NoStep {
		return last
	}
	step := last
	for step > first && (run.Steps[step-1].Kind == chip.Pause || e.comesAfter(run.Steps[step-1].Command, f)) {
		step--
	}
	return min(e.pastPauses(step), last)
}

// firstShowing is the first step, from one on, that draws or turns the display on; or else the end.
func (e *Editor) firstShowing(first int) int {
	run := e.run
	regs := run.RegsBefore(run.Spec, first)
	for step := first; step < len(run.Steps); step++ {
		run.Advance(run.Spec, regs, step)
		s := &run.Steps[step]
		switchesOn := s.Kind == chip.Known && slices.ContainsFunc(s.Command.Parts, func(p chip.Part) bool {
			return p.Field.Has(chip.Late) && regs.Get(p.Field) != p.Field.Reset
		})
		if switchesOn {
			return step
		}
		if s.Kind == chip.Pixels || run.Drawn(s.Op) {
			return e.BeforeDrawing(step, first)
		}
	}
	return len(run.Steps)
}

// comesAfter reports whether the recommended init first sends a command after it has set f.
func (e *Editor) comesAfter(c *chip.Command, f *chip.Field) bool {
	model := e.rehearsal()
	return c != nil && slices.IndexFunc(model.Steps, func(s chip.Step) bool { return s.Command == c }) > model.SetBy(f)
}

// between is the nearest place to a step at which a new command stands between whole ones.
// A command that the script leaves waiting for an operand, or for data, would take the new one for it.
func (e *Editor) between(step int) int {
	run := e.run
	step = e.pastCommand(step)
	head := step - 1
	for head >= 0 && run.Steps[head].Kind != chip.Known && run.Steps[head].Kind != chip.HardReset {
		head--
	}
	if head < 0 || run.Steps[head].Kind == chip.HardReset || run.Spec.Protocol != chip.OperandsAsCommands || run.Drawn(run.Steps[head].Op) {
		return step
	}
	if run.Missing(head) > 0 || slices.ContainsFunc(run.Words(head), e.drawn) || e.runGoesOn(head, step) {
		return head
	}
	return step
}

// runGoesOn reports whether a command announces more display data than comes before a step.
func (e *Editor) runGoesOn(head, step int) bool {
	run := e.run
	if run.Steps[head].Command.Effect != chip.SetsLength || run.Setup.Port.Framing != bus.Length {
		return false
	}
	left := int(run.Words(head)[1].Value) + 1
	for later := head + 1; later < step; later++ {
		left -= run.Length(later) * chip.Bit(run.Steps[later].Kind == chip.Pixels)
	}
	return left > 0
}

func (e *Editor) pastPauses(step int) int {
	for step < len(e.run.Steps) && e.run.Steps[step].Kind == chip.Pause {
		step++
	}
	return step
}

// BeforeDrawing goes back from a step over the commands that address it, but not past first.
func (e *Editor) BeforeDrawing(step, first int) int {
	for step > first && (e.run.Steps[step-1].Routine() || e.run.Steps[step-1].Kind == chip.Pause && e.run.Steps[step].Kind == chip.Pixels) {
		step--
	}
	return step
}

// ramp is a command that the recommended init sends in stages, such as supplies that start one by one.
type ramp struct {
	command *chip.Command
	// fields are those that the stages change, and stages[0] is their reset values.
	fields []*chip.Field
	stages []stage
}

type stage struct {
	regs chip.Regs
	// wait comes after it.
	wait time.Duration
}

// rampOf gives the stages of a command that holds one of the chip's gates.
func (e *Editor) rampOf(c *chip.Command) ramp {
	model, regs := e.rehearsal(), e.run.Spec.PowerOn()
	r := ramp{command: c, stages: []stage{{regs: regs.Clone()}}}
	for step, s := range model.Steps {
		model.Advance(model.Spec, regs, step)
		last := &r.stages[len(r.stages)-1]
		switch {
		case s.Command == c && !slices.Equal(c.Encode(regs), c.Encode(last.regs)):
			for _, p := range c.Parts {
				if regs.Get(p.Field) != last.regs.Get(p.Field) {
					r.fields = append(r.fields, p.Field)
				}
			}
			r.stages = append(r.stages, stage{regs: regs.Clone()})
		case s.Kind == chip.Pause && len(r.stages) > 1 && last.wait == 0 && step+1 < len(model.Steps):
			last.wait = model.Steps[step+1].Time - s.Time
		}
	}
	return r
}

// reached is the stage that regs are at, or -1 if they are at none.
func (r ramp) reached(regs chip.Regs) int {
	return slices.IndexFunc(r.stages, func(s stage) bool {
		return !slices.ContainsFunc(r.fields, func(f *chip.Field) bool { return s.regs.Get(f) != regs.Get(f) })
	})
}

// SwitchOn is Set, but where the sequence stops part of the way through a staged power-up, it adds the remaining stages and their waits.
func (e *Editor) SwitchOn(settings ...chip.Setting) {
	run := e.run
	e.regs = e.regs.With(settings...)
	var ramps []ramp
	for _, c := range run.Spec.Commands {
		holds := func(s chip.Setting) bool { return c.Touches(s.Field) }
		if !slices.ContainsFunc(settings, holds) || !slices.ContainsFunc(run.Spec.Gates, func(g chip.Gate) bool { return slices.ContainsFunc(g.Needs, holds) }) {
			continue
		}
		if r := e.rampOf(c); len(r.stages) > 2 && r.reached(run.Regs) >= 0 && r.reached(run.Regs) < len(r.stages)-1 {
			ramps, settings = append(ramps, r), slices.DeleteFunc(slices.Clone(settings), holds)
		}
	}
	e.Set(settings...)
	for _, late := range []bool{false, true} {
		for _, r := range ramps {
			if r.fields[0].Has(chip.Late) == late {
				e.finish(r)
			}
		}
	}
}

func (e *Editor) finish(r ramp) {
	run, at := e.run, e.End()
	switch setter := run.LastSetBy(r.fields...); {
	case r.fields[0].Has(chip.Late):
	case setter == chip.NoStep:
		at = e.Opening(r.fields[0])
	default:
		at = e.pastPauses(e.pastCommand(setter + 1))
	}
	var ops []script.Op
	reached := r.reached(run.Regs)
	if wait := r.stages[reached].wait; wait > 0 && run.Steps[at-1].Kind != chip.Pause {
		ops = append(ops, script.Pause(wait))
	}
	for _, s := range r.stages[reached+1:] {
		for _, f := range r.fields {
			e.regs.Set(f, s.regs.Get(f))
		}
		ops = append(ops, run.Spec.Ops(run.Setup.Port, r.command.Encode(e.regs)...)...)
		if s.wait > 0 {
			ops = append(ops, script.Pause(s.wait))
		}
	}
	e.Insert(at, ops...)
}
