package reference

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/origin"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/tune"
)

// moduleWriter writes the page of one module from the run of its recommended init.
type moduleWriter struct {
	*page
	*sim.Run
}

func modulePage(module *chip.Module) (string, error) {
	s, err := tune.Default(module.ID)
	if err != nil {
		return "", err
	}
	run, err := sim.Replay(s, sim.Options{})
	if err != nil {
		return "", err
	}
	w := moduleWriter{newPage(fmt.Sprintf("%s (%s)", module.Part, module.Chip.Name)), run}
	w.block("%s. Name it with `panel %s` or `panel %s`. Nothing here has been checked against hardware.", run.Title(), module.ID, module.Alias)
	w.figures()
	w.buses()
	w.knobs()
	w.recommended()
	w.block("## What is assumed")
	w.list(run.Assumptions())
	w.block("## Where sources disagree")
	w.list(disagreements[module.ID])
	w.block("## What is not modelled")
	w.list(module.Chip.NotModelled)
	w.registers()
	return w.String(), nil
}

func (w moduleWriter) figures() {
	m, g, o := w.Module, w.Module.Glass, w.Module.Optics
	w.block("## Figures")
	w.table("Figure", "Value", "Origin")
	add := func(name string, source origin.Origin, format string, args ...any) {
		w.row(name, fmt.Sprintf(format, args...), source.String())
	}
	add("Dots", origin.Module, "%d x %d, on a pitch of %g x %g mm", g.W, g.H, g.Pitch.W, g.Pitch.H)
	add("Size of a dot", m.DotOrigin, "%g x %g mm", g.Dot.W, g.Dot.H)
	add("Temperature", origin.Module, "%g to %g °C", m.MinCelsius, m.MaxCelsius)
	if r, limits := m.Rating, w.Spec.VopLimits; r.Vop > 0 {
		add("Rated drive", origin.Module, "%g V (%g to %g), 1/%d bias, 1/%d duty", r.Vop, r.Min, r.Max, r.Bias, r.Duty)
		add("The chip's range of Vop", limits.Origin, "%g to %g V", limits.Min, limits.Max)
	}
	if limit := w.Spec.VoutLimit; limit.Max > 0 {
		add("The limit on VOUT", limit.Origin, "%g V", limit.Max)
	}
	add("Rated contrast", o.ContrastOrigin, "%g:1", o.Contrast)
	add("Time to darken and to clear", o.ResponseOrigin, "%g and %g ms", 1e3*o.Darken, 1e3*o.Clear)
	a := o.Angles
	add("Viewing angles", a.Origin, "%g° left, %g° right, %g° up, %g° down, to a contrast of %g", a.Left, a.Right, a.Up, a.Down, a.Contrast)
	w.block("With the recommended init, at 25 °C:")
	w.table("Reading", "Value", "Origin")
	readings, _ := w.Measure()
	for _, r := range readings {
		w.row(r.Label, r.Text, r.Origin.String())
	}
}

func (w moduleWriter) buses() {
	w.block("## Buses")
	w.table("Bus", "On the module's connector", "Fastest clock", "Origin of the limit")
	for _, port := range w.Spec.Ports {
		name := code(port.Name) + ", " + port.Title()
		if port.Addresses != nil {
			name += fmt.Sprintf(", at % X", port.Addresses)
		}
		offered := []string{"no: only with a `glass` line", "yes"}[chip.Bit(slices.Contains(w.Module.Buses, port.Name))]
		w.row(name, offered, fmt.Sprintf("%.3g MHz", port.MaxHz/1e6), port.Limit.String())
	}
	w.block("%s", map[chip.Protocol]string{
		chip.OperandsAsCommands: "Opcodes and their operands go with A0 low, and all that goes with A0 high is display data.",
		chip.OperandsAsData:     "Only opcodes go with A0 low. Operands go with A0 high, like display data.",
		chip.Registers:          "A `cmd` selects a register, and each `data` after it writes that register.",
	}[w.Spec.Protocol])
	if len(w.Spec.Straps) > 0 {
		w.table("Strap", "Meaning", "Values, the default first")
	}
	for _, strap := range w.Spec.Straps {
		w.row(code(strap.Name), strap.Label, strings.Trim(fmt.Sprint(strap.Values), "[]"))
	}
	if len(w.Spec.Waits) > 0 {
		w.table("Wait after", "At least", "Origin")
	}
	for _, wait := range w.Spec.Waits {
		w.row(wait.Since, script.FormatWait(wait.Least), wait.Origin.String())
	}
}

func (w moduleWriter) knobs() {
	w.block("## Knobs")
	w.table("Knob", "Values", "Recommended", "Fields")
	for _, knob := range tune.Knobs(w.Run) {
		var values, fields []string
		if knob.Choices != nil {
			for _, choice := range knob.Choices(w.Regs, w.Setup) {
				values = append(values, tune.Text(knob, choice))
			}
		} else {
			low, high, _ := knob.Range(w.Regs, w.Setup)
			values = []string{tune.Text(knob, low) + []string{" to ", ", "}[chip.Bit(knob.Kind == chip.Switch)] + tune.Text(knob, high)}
		}
		for _, f := range knob.Fields {
			fields = append(fields, code(f.Name))
		}
		w.row(code(knob.Name), strings.Join(values, ", "), tune.Text(knob, knob.Get(w.Regs, w.Setup)), strings.Join(fields, ", "))
	}
	var absent []string
	for _, name := range slices.Sorted(maps.Keys(w.Spec.Controls.Absent)) {
		absent = append(absent, fmt.Sprintf("No `%s`: %s.", name, w.Spec.Controls.Absent[name]))
	}
	w.list(absent)
}

// recommended lists the init, less the middle of a long run of drawing.
func (w moduleWriter) recommended() {
	const hexWidth, longestRun, shown = 22, 12, 4
	w.block("## Recommended init")
	w.block("`lcdlab explain --panel %s` lists all of it.\n", w.Module.Alias)
	resume := 0
	for step, text := range w.Explain(0, len(w.Steps)) {
		if step < resume {
			continue
		}
		fmt.Fprintf(w.page, "    %-*s %s\n", hexWidth, w.Hex(step, hexWidth), text)
		drawing := slices.IndexFunc(w.Steps[step+1:], func(s chip.Step) bool { return !s.Routine() })
		if w.Steps[step].Kind == chip.Pixels && drawing > longestRun-shown {
			fmt.Fprintf(w.page, "    %-*s %s\n", hexWidth, "...", "and so for the other pages")
			resume = step + 1 + drawing
		}
	}
}

func (w moduleWriter) registers() {
	w.block("## Commands and fields")
	w.block("`--set` takes every field by its name. A place such as `1[5:0]` is bits 5 to 0 of the first operand, and `op` is the opcode\nitself. Codes are hex and values decimal.")
	if slices.ContainsFunc(w.Spec.Fields, func(f *chip.Field) bool { return f.Has(chip.Soft) }) {
		w.block("A software reset restores only the fields whose reset value is marked (S).")
	}
	w.table("Code", "Command", "Field", "Place", "Values", "After reset", "Origin and notes")
	for _, c := range w.Spec.Commands {
		opcode := fmt.Sprintf("%02X", c.Code)
		if free := c.Mask(0) | c.Ignored; free != 0 {
			opcode += fmt.Sprintf("-%02X", c.Code|free)
		}
		if c.Set > 0 {
			opcode += fmt.Sprintf(" (`%s` %d)", w.Spec.SetField.Name, c.Set)
		}
		name := c.Name
		if len(c.Parts) == 0 {
			w.row(opcode, name, "", strings.Repeat("1", min(c.Operands(), 1)), "", "", c.Origin.Tag())
		}
		for _, p := range c.Parts {
			f := p.Field
			reset := describe(f, f.Reset) + strings.Repeat(" (S)", chip.Bit(f.Has(chip.Soft)))
			w.row(opcode, name, code(f.Name), place(p), values(f), reset, strings.TrimSpace(origin.Weakest(c.Origin, f.Origin).Tag()+". "+f.Note))
			opcode, name = "", ""
		}
	}
}

func place(p chip.Part) string {
	switch {
	case p.Adds:
		return fmt.Sprintf("adds %d", p.Value)
	case p.Width == 0:
		return fmt.Sprintf("becomes %d", p.Value)
	}
	word := fmt.Sprint(p.Word)
	if p.Word == 0 {
		word = "op"
	}
	text := code(word + bitRange(p.Shift, p.Width))
	if p.Width < p.Field.Bits {
		text += " is its " + code(bitRange(p.From, p.Width))
	}
	return text
}

func bitRange(from, width int) string {
	if width == 1 {
		return fmt.Sprintf("[%d]", from)
	}
	return fmt.Sprintf("[%d:%d]", from+width-1, from)
}

func describe(f *chip.Field, value int) string {
	if f.Choices == nil && f.Show == nil {
		return f.Text(value)
	}
	return fmt.Sprintf("%d = %s", value, f.Text(value))
}

func values(f *chip.Field) string {
	if f.Choices == nil {
		return describe(f, f.Min) + " to " + describe(f, f.Largest())
	}
	var list []string
	for value, choice := range f.Choices {
		if choice != "undefined" {
			list = append(list, describe(f, value))
		}
	}
	return strings.Join(list, ", ")
}
