package sim

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/script"
)

// Transfers gives what a step sends, as cmd and data ops with the bus's framing removed. Their bytes are shared with the script.
func (r *Run) Transfers(step int) (ops []script.Op) {
	var last chip.Span
	for i, span := range r.SpansOf(step) {
		op := r.Ops[span.Op]
		if i > 0 && span.Op == last.Op && span.From == last.To && span.Data == last.Data {
			span.From, ops = last.From, ops[:len(ops)-1]
		}
		op.Kind, op.Addr, op.Bytes, last = script.Cmd, 0, op.Bytes[span.From:span.To:span.To], span
		if span.Data {
			op.Kind = script.Data
		}
		ops = append(ops, op)
	}
	return ops
}

// Explain yields the steps from one up to another, each with what it does in real units, in ASCII
// but for the user's own text in an unread statement.
func (r *Run) Explain(from, to int) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		regs := r.RegsBefore(r.Spec, from)
		for step := from; step < min(to, len(r.Steps)); step++ {
			r.Advance(r.Spec, regs, step)
			if !yield(step, r.describe(step, regs)) {
				return
			}
		}
	}
}

func (r *Run) describe(step int, regs chip.Regs) string {
	switch r.Steps[step].Kind {
	case chip.HardReset:
		return "hardware reset"
	case chip.Pause:
		return "wait " + script.DescribeWait(r.Source(step).Wait)
	case chip.Unknown:
		return "unknown command"
	case chip.Continued:
		return "taken as an operand of the command above"
	case chip.Pixels:
		return r.describePixels(step)
	case chip.Stray:
		return "data that no command takes"
	case chip.Foreign:
		return fmt.Sprintf("I2C write to %02X, which is not this chip", r.Source(step).Addr)
	case chip.Unread:
		return "not read: " + r.Source(step).Text
	}
	command := r.Steps[step].Command
	if r.Missing(step) > 0 {
		if r.Spec.Protocol == chip.Registers {
			return "select " + command.Name + ", with no value"
		}
		return command.Name + ", with an operand missing"
	}
	if bias := r.Spec.Controls.Bias; command.Touches(bias) && regs.Get(bias) <= bias.Largest() { // straps may change what its codes mean
		return bias.Label + " " + chip.Ratio(r.RoomDrive(regs).Bias)
	}
	return DescribeCommand(command, regs) + r.outcome(step, regs)
}

func (r *Run) describePixels(step int) string {
	size, verb := r.Length(step), "clear"
	for _, op := range r.Transfers(step) {
		if slices.ContainsFunc(op.Bytes, func(b byte) bool { return b != 0 }) {
			verb = "write"
			break
		}
	}
	if size == 1 {
		return verb + " 1 byte of display RAM"
	}
	return fmt.Sprintf("%s %d bytes of display RAM", verb, size)
}

// DescribeCommand says what a command has made of its fields, given the fields after it.
func DescribeCommand(command *chip.Command, regs chip.Regs) string {
	var fields []*chip.Field
	for _, p := range command.Parts {
		if p.Width > 0 && !slices.Contains(fields, p.Field) {
			fields = append(fields, p.Field)
		}
	}
	switch {
	case len(fields) == 0:
		return command.Name
	case len(fields) == 1 && len(command.Parts) == 1 && command.Parts[0].Width < fields[0].Bits:
		p := command.Parts[0]
		if part := p.Encode(regs.Get(p.Field)) >> p.Shift; p.From > 0 {
			return fmt.Sprintf("%s: %d x %d", command.Name, part, 1<<p.From)
		}
		return fmt.Sprintf("%s: %d", command.Name, p.Encode(regs.Get(p.Field))>>p.Shift)
	case len(fields) == 1 && (fields[0].Label == command.Name || fields[0].Label != strings.ToUpper(fields[0].Label)):
		return fields[0].Label + " " + fields[0].Text(regs.Get(fields[0]))
	}
	values := make([]string, len(fields))
	for i, f := range fields {
		values[i] = f.Label + " " + f.Text(regs.Get(f))
	}
	return command.Name + ": " + strings.Join(values, ", ")
}

// outcome adds the Vop that a command leads to, unless one of the next few changes it again.
func (r *Run) outcome(step int, regs chip.Regs) string {
	controls := &r.Spec.Controls
	setsVop := func(s chip.Step) bool {
		return s.Kind == chip.Known && (s.Command.Touches(controls.Vop) || s.Command.Touches(controls.Coarse))
	}
	if !setsVop(r.Steps[step]) || slices.ContainsFunc(r.Steps[step+1:min(step+4, len(r.Steps))], setsVop) {
		return ""
	}
	return fmt.Sprintf(" -> %s %.2f V", controls.VopName, r.RoomDrive(regs).Asked)
}

// wholeRuns is enough of some bytes to fill most characters. It ends with a run, since a count that is cut would be a wrong one.
func wholeRuns(bytes []byte, most int) []byte {
	const enough = 1 << 18 // of bytes, to fold a whole frame of one colour
	bytes, end := bytes[:min(len(bytes), enough)], 0
	for runs := 0; runs < most && end < len(bytes); runs++ {
		end += max(leadingRun(bytes[end:]), 1)
	}
	return bytes[:end]
}

// Hex is a step's transfers as a script writes them, cut short after about most characters.
func (r *Run) Hex(step, most int) string {
	var text []byte
	for _, op := range r.Transfers(step) {
		if len(text) > most {
			break
		}
		if len(text) > 0 {
			text = append(text, ' ')
		}
		shown := wholeRuns(op.Bytes, most)
		if text = script.AppendHex(text, shown, op.Width()); len(shown) < len(op.Bytes) && len(text) <= most {
			return string(text) + " ..."
		}
	}
	if len(text) > most {
		return string(text[:max(strings.LastIndexByte(string(text[:most]), ' '), 0)]) + " ..."
	}
	return string(text)
}

// leadingRun is the length, in whole 16-bit words, of the start of data that repeats every four bytes.
func leadingRun(data []byte) int {
	n := min(4, len(data))
	for n < len(data) && data[n] == data[n-4] {
		n++
	}
	return n &^ 1
}
