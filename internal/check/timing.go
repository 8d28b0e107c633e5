package check

import (
	"fmt"
	"slices"
	"time"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/edit"
	"github.com/lcdlab/lcdlab/internal/origin"
	"github.com/lcdlab/lcdlab/internal/script"
)

// hurry is a step that came too soon.
type hurry struct {
	wait   *chip.Wait
	step   int
	waited time.Duration
}

// hurries follows each of the chip's waits from the end of the step that starts it to the start of the step that must wait.
func (c *checker) hurries() (list []hurry) {
	spec := c.Spec
	const idle = -1
	since := make([]time.Duration, len(spec.Waits))
	for i := range since {
		since[i] = idle
	}
	before, regs := spec.PowerOn(), spec.PowerOn()
	for step := range c.Steps {
		s := &c.Steps[step]
		if s.Kind != chip.Known && s.Kind != chip.HardReset {
			continue
		}
		starts := !s.Routine() && step+1 < len(c.Steps)
		if starts {
			copy(before, regs)
			c.Advance(spec, regs, step)
		}
		for i := range spec.Waits {
			w := &spec.Waits[i]
			if since[i] != idle && s.Kind == chip.Known && s.Command.Effect != chip.NoOperation && (w.Until == nil || w.Until(s.Command)) {
				if waited := s.Time - since[i]; waited < w.Least {
					list = append(list, hurry{w, step, waited})
				}
				since[i] = idle
			}
			if starts && (w.After == nil) == (s.Kind == chip.HardReset) && (w.After == nil || w.After(s.Command, before, regs)) {
				since[i] = c.Steps[step+1].Time
			}
		}
	}
	return list
}

func spoken(d time.Duration) string {
	if d >= time.Millisecond || d == 0 {
		return fmt.Sprintf("%.4g ms", d.Seconds()*1e3)
	}
	return fmt.Sprintf("%.3g us", d.Seconds()*1e6)
}

func (c *checker) waits() {
	list := c.hurries()
	if len(list) == 0 {
		return
	}
	first := list[0]
	f := Finding{
		Rule: "wait-too-short", Severity: chip.Note, Origin: first.wait.Origin, Symptom: "The module may fail to start now and then, or in the cold.",
		Cause:  fmt.Sprintf("this comes %s after %s, and should wait %s%s", spoken(first.waited), first.wait.Since, spoken(first.wait.Least), others(len(list))),
		Remedy: "Add the missing waits",
		Fix: c.editing(func(e *edit.Editor) {
			for _, h := range list {
				// Whole milliseconds, and without counting on the time that the bus takes.
				lack := (h.wait.Least - h.waited.Truncate(time.Millisecond) + time.Millisecond - 1).Truncate(time.Millisecond)
				e.Insert(h.step, script.Pause(lack))
			}
		}),
	}
	for _, h := range list {
		if h.wait.Origin != origin.Assumed {
			f.Severity = chip.Warning
		}
	}
	c.report(first.step, f)
}

// noReset only notes, since a board can reset the chip with no help from the code.
func (c *checker) noReset() {
	first := slices.IndexFunc(c.Steps, func(s chip.Step) bool { return s.Kind == chip.Known })
	if first < 0 || len(c.stepsOfKind(chip.HardReset)) > 0 {
		return
	}
	c.report(first, Finding{
		Rule: "no-reset", Origin: origin.Assumed, Symptom: "The chip may start in any state, where the model starts from its reset values.",
		Cause:  "the sequence never pulses the reset pin, which is fine if the board or other code does",
		Remedy: "Begin with a reset", Fix: c.editing(func(e *edit.Editor) {
			init := c.Init()
			e.Insert(0, init[:slices.IndexFunc(init, script.Op.Sends)]...)
		}),
	})
}

// resetPulse can judge only captures, which alone know how long the pin was low.
func (c *checker) resetPulse() {
	short := c.steps(func(step int, s *chip.Step) bool {
		return s.Kind == chip.HardReset && c.Source(step).Wait > 0 && c.Source(step).Wait < c.Spec.ResetPulse
	})
	if len(short) == 0 {
		return
	}
	c.report(short[0], Finding{
		Rule: "reset-too-short", Severity: chip.Warning, Origin: origin.Datasheet, Symptom: "The chip may not reset.",
		Cause:  fmt.Sprintf("the reset pin is low for %s, and needs %s", spoken(c.Source(short[0]).Wait), spoken(c.Spec.ResetPulse)),
		Remedy: "Hold reset for " + spoken(c.Spec.ResetPulse),
		Fix: c.editing(func(e *edit.Editor) {
			for _, step := range short {
				e.Draft.Ops[c.ScriptOp(c.Steps[step].Op)].Wait = 0
			}
		}),
	})
}
