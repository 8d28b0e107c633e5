package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/edit"
	"github.com/lcdlab/lcdlab/internal/origin"
	"github.com/lcdlab/lcdlab/internal/script"
)

// The rules here find single commands that should not be sent as they are.

func (c *checker) unread() {
	const mostListed = 20
	steps := c.stepsOfKind(chip.Unread)
	for i, step := range steps[:min(len(steps), mostListed)] {
		cause := "this could not be read: " + c.Source(step).Text
		if i == mostListed-1 {
			cause += others(len(steps) - i)
		}
		c.report(step, Finding{
			Rule: "unread", Severity: chip.Error, Origin: origin.Owner,
			Symptom: "The real sequence may differ from this one.", Cause: cause,
		})
	}
}

func (c *checker) burnsOTP() {
	arms := func(step int, command *chip.Command) bool {
		return slices.ContainsFunc(command.Parts, func(p chip.Part) bool {
			return p.Field.Has(chip.Burns) && p.Word < len(c.Words(step)) && int(c.Words(step)[p.Word].Value)&p.Mask() != 0
		})
	}
	steps := c.steps(func(step int, s *chip.Step) bool {
		return s.Kind == chip.Known && (s.Command.Effect == chip.BurnsOTP || s.Command.Effect == chip.PreparesBurn || arms(step, s.Command))
	})
	if len(steps) == 0 {
		return
	}
	blame, f := steps[0], Finding{
		Rule: "otp-burn", Severity: chip.Warning, root: true, Symptom: "The module may be changed for good.",
		Remedy: "Remove the OTP programming", Fix: c.removing(steps),
	}
	f.Cause = fmt.Sprintf("%s (%s) prepares to program the one-time memory", c.opcode(blame), c.Steps[blame].Command.Name)
	if i := slices.IndexFunc(steps, func(step int) bool { return c.Steps[step].Command.Effect == chip.BurnsOTP }); i >= 0 {
		blame, f.Severity = steps[i], chip.Error
		f.Cause = c.opcode(blame) + " burns the one-time memory if VPP is applied, which cannot be undone and is for the factory alone"
	}
	c.report(blame, f)
}

func (c *checker) busFits() {
	port, line := c.Setup.Port, c.Script.LineOf("bus")
	if !c.Custom && !slices.Contains(c.Module.Buses, port.Name) {
		c.report(chip.NoStep, Finding{
			Rule: "bus-not-offered", Severity: chip.Warning, Line: line, Symptom: "This module cannot be wired that way.",
			Cause: fmt.Sprintf("the chip has %s, but the module's connector offers only %s; a glass line makes it your own module", port.Name, strings.Join(c.Module.Buses, ", ")),
		})
	}
	const rounding = 1.001
	if c.Setup.ClockHz > port.MaxHz*rounding && port.Limit != origin.Assumed {
		limit := float64(int(port.MaxHz/1e3)) * 1e3
		c.report(chip.NoStep, Finding{
			Rule: "bus-clock", Severity: chip.Warning, Line: line, Origin: port.Limit, Symptom: "Transfers may be lost or garbled.",
			Cause:  fmt.Sprintf("the clock is %s, and the limit on %s is %s", script.FormatHertz(c.Setup.ClockHz), port.Title(), script.FormatHertz(limit)),
			Remedy: "Slow the bus to " + script.FormatHertz(limit), Fix: c.editing(func(e *edit.Editor) { e.Draft.ClockHz = limit }),
		})
	}
}

// excess is the index of a step's first operand with bits above its fields, or 0.
func (c *checker) excess(step int) int {
	for i, word := range c.Words(step) {
		if c.Steps[step].Command.Excess(i, int(word.Value)) != 0 {
			return i
		}
	}
	return 0
}

func (c *checker) wideOperand() {
	// On a wide bus drivers often send an address whole to the register of its low byte, which is harmless.
	steps := c.steps(func(step int, s *chip.Step) bool {
		return s.Kind == chip.Known && (!c.Setup.Port.Wide || !s.Routine()) && c.excess(step) != 0
	})
	if len(steps) == 0 {
		return
	}
	kept := func(step, index int) int {
		word := int(c.Words(step)[index].Value)
		return word &^ c.Steps[step].Command.Excess(index, word)
	}
	first := steps[0]
	index := c.excess(first)
	c.report(first, Finding{
		Rule: "operand-too-wide", Severity: chip.Warning, Origin: c.Steps[first].Command.Origin, Symptom: "A setting is not the number that the code shows.",
		Cause: fmt.Sprintf("%02X does not fit the operand of %s (%s), and is taken as %02X%s",
			c.Words(first)[index].Value, c.opcode(first), c.Steps[first].Command.Name, kept(first, index), others(len(steps))),
		Remedy: "Send the value that the chip takes",
		Fix: c.editing(func(e *edit.Editor) {
			for _, step := range steps {
				for index := 1; index < len(c.Words(step)); index++ {
					e.Word(step, index, kept(step, index))
				}
			}
		}),
	})
}

func (c *checker) unknownCommands() {
	list := func(steps []int) string {
		const mostListed = 6
		var codes []string
		for _, step := range steps {
			if code := c.opcode(step); !slices.Contains(codes, code) {
				if len(codes) == mostListed {
					return strings.Join(codes, ", ") + " and others"
				}
				codes = append(codes, code)
			}
		}
		return strings.Join(codes, ", ")
	}
	if steps := c.stepsOfKind(chip.Unknown); len(steps) > 0 {
		cause := fmt.Sprintf("the %s has no command %s; the code may be for another controller", c.Spec.Name, list(steps))
		if set := int(c.Steps[steps[0]].Set); set != 0 {
			cause = fmt.Sprintf("the %s has no command %s while its %s is %s", c.Spec.Name, list(steps), c.Spec.SetField.Label, c.Spec.SetField.Text(set))
		}
		c.report(steps[0], Finding{
			Rule: "unknown-command", Severity: chip.Warning, Symptom: "The model ignores what it does not know, and the chip may not.", Cause: cause,
			Remedy: "Remove them", Fix: c.removing(steps),
		})
	}
	if steps := c.steps(func(_ int, s *chip.Step) bool { return s.Kind == chip.Known && s.Command.Effect == chip.FactoryTest }); len(steps) > 0 {
		c.report(steps[0], Finding{
			Rule: "test-command", Severity: chip.Warning, Symptom: "The chip may enter a test mode, in which anything can show.",
			Cause: fmt.Sprintf("%s is for the factory's tests", list(steps)), Remedy: "Remove them", Fix: c.removing(steps),
		})
	}
}

// aRowOfPixels is the fewest transfers that are taken for display data wherever they come.
const aRowOfPixels = 32

// ramOpener is the command that display data must follow, on a chip that has one.
func (c *checker) ramOpener() (code int, has bool) {
	at := slices.IndexFunc(c.Spec.Commands, func(command *chip.Command) bool { return command.Effect == chip.WritesRAM })
	if at < 0 {
		return 0, false
	}
	return c.Spec.Commands[at].Code, true
}

// pixelsInRegister finds a register that is written over and over with no index between.
func (c *checker) pixelsInRegister() {
	code, has := c.ramOpener()
	if !has || c.Spec.Protocol != chip.Registers {
		return
	}
	var starts []int
	run := 0
	for step, s := range c.Steps {
		if run++; s.Kind != chip.Known || c.Words(step)[0].Span >= 0 {
			run = 0
		} else if run == aRowOfPixels {
			starts = append(starts, step+1-run)
		}
	}
	if len(starts) == 0 {
		return
	}
	f := Finding{
		Rule: "stray-data", Severity: chip.Warning, Origin: origin.Assumed,
		Cause: fmt.Sprintf("this data goes to register %s (%s), which is still selected%s", c.opcode(starts[0]), c.Steps[starts[0]].Command.Name, others(len(starts))),
	}
	c.report(starts[0], c.lostPicture(f, code, starts))
}

// lostPicture makes a finding that of display data, at some steps, which the command that opens RAM must precede.
func (c *checker) lostPicture(f Finding, opener int, steps []int) Finding {
	f.root, f.Symptom, f.Remedy = true, "The picture never reaches RAM.", fmt.Sprintf("Send %02X before the data", opener)
	f.Fix = c.editing(func(e *edit.Editor) {
		for _, step := range steps {
			e.Insert(step, c.Spec.Ops(c.Setup.Port, opener)...)
		}
	})
	return f
}

func (c *checker) strayData() {
	steps := c.stepsOfKind(chip.Stray)
	if len(steps) == 0 {
		return
	}
	f := Finding{
		Rule: "stray-data", Severity: chip.Warning, Origin: origin.Assumed, Symptom: "Some data has no effect.",
		Cause: fmt.Sprintf("no command takes %s of data here%s", counted(c.Length(steps[0]), "byte"), others(len(steps))), Remedy: "Remove them", Fix: c.removing(steps),
	}
	if code, has := c.ramOpener(); has && c.Length(steps[0]) >= aRowOfPixels {
		f = c.lostPicture(f, code, slices.DeleteFunc(slices.Clone(steps), func(step int) bool { return c.Length(step) < aRowOfPixels }))
	}
	c.report(steps[0], f)
}

func (c *checker) undefinedValues() {
	for _, f := range c.Spec.Fields {
		value := c.Regs.Get(f)
		if f.Has(chip.Address|chip.Derived) || c.SetBy(f) == chip.NoStep || value >= f.Min && value <= f.Largest() && !strings.HasPrefix(f.Text(value), "undefined") {
			continue
		}
		sound := c.RecommendedRegs().Get(f)
		c.report(c.SetBy(f), Finding{
			Rule: "undefined-value", Severity: chip.Warning, Origin: origin.Assumed, root: true, Symptom: "What the chip does is not documented.",
			Cause:  fmt.Sprintf("code %d is not defined for %s", value, f.Label),
			Remedy: fmt.Sprintf("Set %s to %s", f.Label, f.Text(sound)), Fix: c.setting(f.To(sound)),
		})
	}
}
