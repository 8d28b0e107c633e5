package check

import (
	"fmt"
	"slices"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/edit"
	"github.com/lcdlab/lcdlab/internal/origin"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
)

// The rules here find bytes that the chip takes for something else than was meant.

// steps lists the steps for which a test holds.
func (c *checker) steps(test func(step int, s *chip.Step) bool) (list []int) {
	for i := range c.Steps {
		if test(i, &c.Steps[i]) {
			list = append(list, i)
		}
	}
	return list
}

func (c *checker) stepsOfKind(kind chip.StepKind) []int {
	return c.steps(func(_ int, s *chip.Step) bool { return s.Kind == kind })
}

func (c *checker) removing(steps []int) func() *script.Script {
	return c.editing(func(e *edit.Editor) {
		for _, step := range steps {
			e.Remove(step)
		}
	})
}

// opcode is a step's first word in hex.
func (c *checker) opcode(step int) string { return fmt.Sprintf("%02X", c.Words(step)[0].Value) }

// others tells that a finding stands for several places.
func others(places int) string {
	if places < 2 {
		return ""
	}
	return " (and in " + counted(places-1, "more place") + ")"
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

func (c *checker) foreignAddress() {
	foreign := c.stepsOfKind(chip.Foreign)
	if len(foreign) == 0 {
		return
	}
	address, own := c.Source(foreign[0]).Addr, c.Setup.Port.Addresses[0]
	if c.Setup.Address != 0 {
		own = c.Setup.Address
	}
	f := Finding{
		Rule: "i2c-address", Origin: origin.Sibling, Symptom: "The chip ignores these writes.",
		Cause: fmt.Sprintf("they go to address %02X, and the chip answers at %02X%s", address, own, others(len(foreign))),
	}
	if len(c.Spans) == 0 { // otherwise they are for another device
		f.Severity, f.root, f.Remedy = chip.Warning, true, fmt.Sprintf("Send them to %02X", own)
		f.Fix = c.editing(func(e *edit.Editor) {
			for _, step := range foreign {
				if op := &e.Draft.Ops[c.ScriptOp(c.Steps[step].Op)]; op.Addr == address {
					op.Addr = own
				}
			}
		})
	}
	c.report(foreign[0], f)
}

// a0Line finds a sequence that opens with data, because A0 is inverted or never low.
func (c *checker) a0Line() {
	opening := slices.IndexFunc(c.Script.Ops, script.Op.Sends)
	if opening < 0 || c.Script.Ops[opening].Kind != script.Data || c.Forgetful || c.Shows() && !c.Spec.Streams {
		return
	}
	f := Finding{
		Rule: "operand-side", Severity: chip.Error, root: true, Line: c.Script.Ops[opening].Line, File: c.Script.Ops[opening].File,
		Symptom: "The chip gets none of its commands.", Cause: "they go out with A0 (D/C) high and the data with it low, so that line is inverted", Remedy: "Invert A0",
	}
	stuck := !slices.ContainsFunc(c.Script.Ops, func(op script.Op) bool { return op.Kind == script.Cmd || op.Kind == script.I2C })
	if stuck {
		f.Cause, f.Remedy = "every transfer has A0 (D/C) high: that line is stuck or never driven, or the init is missing", "Send the short runs with A0 low"
	}
	mended := withA0Turned(c.Script, stuck)
	switch run, err := sim.Replay(mended, c.Options); {
	case err == nil && run.Shows() && (&checker{Run: run}).puzzling() < max(c.puzzling(), 1):
		f.Fix = mended.Clone
	case stuck:
		f.Remedy, f.Fix = "Send the recommended init first", c.editing(func(e *edit.Editor) { e.Insert(0, c.Init()...) })
	default:
		return
	}
	c.report(chip.NoStep, f)
}

// withA0Turned sends a script's transfers, or only its short runs, on the other side of A0.
func withA0Turned(s *script.Script, onlyShort bool) *script.Script {
	const longestCommands = 8
	s = s.Clone()
	for i := range s.Ops {
		if op := &s.Ops[i]; op.Kind == script.Cmd {
			op.Kind = script.Data
		} else if op.Kind == script.Data && (!onlyShort || len(op.Bytes) <= longestCommands) {
			op.Kind = script.Cmd
		}
	}
	return s
}

// puzzling counts the steps that the chip can make nothing of.
func (c *checker) puzzling() int {
	return len(c.steps(func(step int, s *chip.Step) bool {
		return s.Kind == chip.Unknown || s.Kind == chip.Stray || c.incomplete(step)
	}))
}

func (c *checker) operandSide() {
	if c.Spec.Protocol == chip.OperandsAsCommands {
		c.operandAsData()
	} else {
		c.operandAsCommand()
	}
}

func (c *checker) operandAsData() {
	suspects := c.steps(func(step int, s *chip.Step) bool {
		if s.Kind != chip.Known || s.Command.Operands() == 0 || s.Command.Effect == chip.SetsLength || len(c.SpansOf(step)) > 1 {
			return false
		}
		next := step + 1
		for next < len(c.Steps) && c.Steps[next].Kind == chip.Pause {
			next++
		}
		// A page of display data is no operand: that command's operand is missing.
		return next < len(c.Steps) && c.Steps[next].Kind == chip.Pixels && c.Length(next) <= s.Command.Operands()
	})
	if len(suspects) == 0 {
		return
	}
	first := suspects[0]
	cause := fmt.Sprintf("the operand of %s (%s) goes out with A0 high, so it lands in RAM", c.opcode(first), c.Steps[first].Command.Name)
	if words := c.Words(first); len(words) > 1 {
		cause += fmt.Sprintf(" and the next command, %02X, is taken in its place", words[1].Value)
	}
	c.report(first, Finding{
		Rule: "operand-side", Severity: chip.Error, root: true, Symptom: "A setting gets the wrong value, and a command is lost.",
		Cause: cause + others(len(suspects)), Remedy: "Send operands with A0 low", Fix: c.recastData,
	})
}

// recastData replays on a chip that forgives the mistake, to see which data were meant as operands.
func (c *checker) recastData() *script.Script {
	options := c.Options
	options.Lenient = true
	meant, err := sim.Replay(c.Script, options)
	if err != nil {
		return c.Script
	}
	e := edit.New(meant)
	for step := range meant.Steps {
		for _, word := range meant.Words(step) {
			if span := meant.Spans[word.Span]; span.Data {
				e.Recast(span)
			}
		}
	}
	return e.Script()
}

// incomplete reports whether a step's command lacks operands. Index 0 with no value is how drivers pad an 8-bit bus.
func (c *checker) incomplete(step int) bool {
	return c.Missing(step) > 0 && c.Steps[step].Command.Effect != chip.NoOperation
}

func (c *checker) operandAsCommand() {
	var heads []int
	var spans []chip.Span
	hasData := slices.ContainsFunc(c.Spans, func(span chip.Span) bool { return span.Data })
	for step := 0; step < len(c.Steps); step++ {
		if n := c.Missing(step); c.incomplete(step) && c.takenForCommands(step, n, hasData) {
			heads = append(heads, step)
			for range n {
				step++
				spans = append(spans, c.SpansOf(step)[0])
			}
		}
	}
	if len(heads) == 0 {
		return
	}
	first := heads[0]
	c.report(first, Finding{
		Rule: "operand-side", Severity: chip.Error, root: true, Symptom: "A setting is not made, and its value is run as a command.",
		Cause: fmt.Sprintf("the operand of %s (%s) goes out with A0 low, and this chip takes operands with A0 high%s",
			c.opcode(first), c.Steps[first].Command.Name, others(len(heads))),
		Remedy: "Send operands with A0 high",
		Fix: c.editing(func(e *edit.Editor) {
			for _, span := range spans {
				e.Recast(span)
			}
		}),
	})
}

// takenForCommands reports whether the n steps after a command look more like its operands than like commands.
func (c *checker) takenForCommands(step, n int, hasData bool) bool {
	suspicious := !hasData
	for next := step + 1; next <= step+n; next++ {
		if next == len(c.Steps) {
			return false
		}
		s := &c.Steps[next]
		if s.Kind != chip.Known && s.Kind != chip.Unknown || len(c.SpansOf(next)) != 1 || s.Kind == chip.Known && s.Command.Effect == chip.WritesRAM && c.followedByPixels(next) {
			return false
		}
		if operand := len(c.Words(step)) + next - step - 1; hasData && s.Kind == chip.Known && c.Steps[step].Command.Excess(operand, int(c.Words(next)[0].Value)) != 0 {
			return false
		}
		suspicious = suspicious || s.Kind == chip.Unknown || s.Op == c.Steps[step].Op || s.Command.Effect == chip.NoOperation || c.Missing(next) > 0
	}
	return suspicious
}

func (c *checker) followedByPixels(step int) bool {
	return step+1 < len(c.Steps) && c.Steps[step+1].Kind == chip.Pixels
}

func (c *checker) missingOperand() {
	steps := c.steps(func(step int, _ *chip.Step) bool { return c.incomplete(step) })
	steps = append(steps, c.swallowing()...)
	if len(steps) == 0 {
		return
	}
	first := slices.Min(steps)
	f := Finding{
		Rule: "missing-operand", Severity: chip.Error, root: true, Symptom: "A setting is not made.",
		Cause:  fmt.Sprintf("%s (%s) takes %s and gets %d%s", c.opcode(first), c.Steps[first].Command.Name, counted(c.Steps[first].Command.Operands(), "operand"), len(c.Words(first))-1, others(len(steps))),
		Remedy: "Send the recommended value", Fix: c.editing(func(e *edit.Editor) { c.supplyOperands(e, steps) }),
	}
	switch {
	case c.Missing(first) == 0:
		f.Symptom = "A setting gets the wrong value, and a command is lost."
		f.Cause = fmt.Sprintf("%s (%s) seems to have no operand, so the next command, %02X, is taken for it", c.opcode(first), c.Steps[first].Command.Name, c.Words(first)[1].Value)
		f.Severity = chip.Warning
	case c.Spec.Protocol == chip.Registers: // selecting a register is harmless, and is how one is read
		f.Severity, f.Cause = chip.Warning, fmt.Sprintf("register %s (%s) is selected and never written%s", c.opcode(first), c.Steps[first].Command.Name, others(len(steps)))
	case c.lacksHighBytes(first):
		f.Severity, f.Remedy = chip.Warning, "Send the start and the end as two bytes each"
	case len(c.Words(first)) > 1: // what the chip makes of some of its operands is not documented
		f.Severity = chip.Warning
	}
	c.report(first, f)
}

// alone reports whether a step has its op to itself.
func (c *checker) alone(step int) bool {
	op := c.Steps[step].Op
	return (step == 0 || c.Steps[step-1].Op != op) && (step+1 == len(c.Steps) || c.Steps[step+1].Op != op)
}

// swallowing finds commands whose operand came late, and is the very command that a shut gate needs or comes after display data.
func (c *checker) swallowing() []int {
	if c.Spec.Protocol != chip.OperandsAsCommands {
		return nil
	}
	return c.steps(func(step int, s *chip.Step) bool {
		words := c.Words(step)
		if s.Kind != chip.Known || len(words) != 2 || s.Set != 0 {
			return false
		}
		if c.followedByPixels(step) && len(c.SpansOf(step)) == 1 {
			return true
		}
		meant := c.Spec.Lookup(0, int(words[1].Value))
		writtenAsPair := int(c.Spans[words[1].Span].Op) == s.Op && c.alone(step)
		if meant == nil || writtenAsPair && c.excess(step) == 0 {
			return false
		}
		regs := c.Regs.Clone()
		meant.Store(regs, 0, int(words[1].Value))
		return !c.Shows() && !slices.ContainsFunc(c.Spec.Gates, func(g chip.Gate) bool { return g.Shut(regs, c.Setup) })
	})
}

// lacksHighBytes reports whether a window's start and end are sent as one byte each, where the chip takes two.
func (c *checker) lacksHighBytes(step int) bool {
	command, given := c.Steps[step].Command, c.Words(step)
	return command.Routine() && command.Operands() == 4 && len(given) == 3 && given[1].Value < given[2].Value
}

// supplyOperands completes commands with the values of the recommended init.
func (c *checker) supplyOperands(e *edit.Editor, steps []int) {
	for _, step := range steps {
		command, spans := c.Steps[step].Command, c.SpansOf(step)
		words := command.Encode(c.RecommendedRegs())
		switch given := c.Words(step); {
		case c.Missing(step) == 0:
			spans = spans[:1]
		case c.lacksHighBytes(step):
			words = []int{0, 0, int(given[1].Value), 0, int(given[2].Value)}
		default:
			for i, word := range given {
				words[i] = int(word.Value)
			}
		}
		words[0] = int(c.Words(step)[0].Value)
		e.Replace(spans[0], c.Spec.Ops(c.Setup.Port, words...)...)
		for _, span := range spans[1:] {
			e.Replace(span)
		}
	}
}

func (c *checker) undoneByReset() {
	resets := c.steps(func(_ int, s *chip.Step) bool {
		return s.Kind == chip.HardReset || s.Kind == chip.Known && s.Command.Effect == chip.SoftReset
	})
	first := slices.IndexFunc(c.Steps, func(s chip.Step) bool { return s.Kind == chip.Known && len(s.Command.Parts) > 0 })
	if len(resets) == 0 || first < 0 || first > resets[len(resets)-1] {
		return
	}
	last := resets[len(resets)-1]
	before := c.RegsBefore(c.Spec, last)
	var lost []*chip.Field
	for _, f := range c.Spec.Fields {
		if c.Steps[last].Restores(f) && !f.Has(chip.Address) && c.SetBy(f) == chip.NoStep && before.Get(f) != f.Reset {
			lost = append(lost, f)
		}
	}
	if len(lost) == 0 {
		return
	}
	cause := fmt.Sprintf("this reset puts %s back from %s to %s", lost[0].Label, lost[0].Text(before.Get(lost[0])), lost[0].Text(lost[0].Reset))
	if len(lost) > 1 {
		cause += ", and " + counted(len(lost)-1, "more setting") + " with it"
	}
	f := Finding{
		Rule: "undone-by-reset", Severity: chip.Warning, root: true, Origin: origin.Datasheet, Symptom: "Settings have no effect.",
		Cause: cause + "; nothing after it sets that again", Remedy: "Remove this reset", Fix: c.removing([]int{last}),
	}
	if opening := resets[0]; opening > first || c.Steps[opening].Kind != c.Steps[last].Kind {
		f.Remedy, f.Fix = "Reset before the settings", c.editing(func(e *edit.Editor) {
			for step := last; step == last || step < len(c.Steps) && c.Steps[step].Kind == chip.Pause; step++ {
				moved := c.Transfers(step)
				if len(moved) == 0 {
					moved = []script.Op{c.Source(step)}
				}
				e.Insert(first, moved...)
				e.Remove(step)
			}
		})
	}
	c.report(last, f)
}
