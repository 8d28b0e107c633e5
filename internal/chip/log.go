package chip

import "time"

// NoStep stands where there is no step to point at.
const NoStep = -1

// StepKind is what a step was to the chip.
type StepKind uint8

// The kinds of step.
const (
	HardReset StepKind = iota
	Pause
	// Known is a command in the table, with the operands that came straight after it.
	Known
	// Unknown is an opcode that is not, with any data after it.
	Unknown
	// Continued is operands that came after something else; their values are with their command.
	Continued
	// Pixels is display data.
	Pixels
	// Stray is data that no command takes.
	Stray
	// Foreign is an I2C write to another address.
	Foreign
	// Unread is a statement that an import could not read.
	Unread
)

// Step is one thing that the chip did. Steps follow the bus in order and leave nothing out.
type Step struct {
	Kind StepKind
	// Set is the command set that was selected.
	Set uint8
	// Outside says that some of its data fell outside RAM, and Read that its register was read.
	Outside, Read bool
	Command       *Command
	// Op is the index of the op in which it began, and Time is when.
	Op   int
	Time time.Duration

	spans, words extent
}

type extent struct{ from, to int32 }

// Span is a piece of an op's bytes.
type Span struct {
	Op, From, To int32
	// Data is the level of A0.
	Data bool
}

// Word is an opcode or an operand, and the index of its span. A register that
// is written again with no new index has an opcode whose Span is -1.
type Word struct{ Value, Span int32 }

// Log is what a machine has been through.
type Log struct {
	Steps []Step
	Spans []Span
	words []Word
}

// SpansOf gives a step's transfers.
func (l *Log) SpansOf(step int) []Span {
	return l.Spans[l.Steps[step].spans.from:l.Steps[step].spans.to]
}

// FirstSpan is the index in Spans at which a step's transfers begin.
func (l *Log) FirstSpan(step int) int { return int(l.Steps[step].spans.from) }

// Words gives the opcode of a Known or Unknown step, and the operands that the chip took.
func (l *Log) Words(step int) []Word {
	return l.words[l.Steps[step].words.from:l.Steps[step].words.to]
}

// Length is the number of bytes in a step's transfers.
func (l *Log) Length(step int) int {
	size := 0
	for _, span := range l.SpansOf(step) {
		size += int(span.To - span.From)
	}
	return size
}

// Missing is the number of operands that a step's command never got.
func (l *Log) Missing(step int) int {
	if s := &l.Steps[step]; s.Kind == Known && !s.Read {
		return s.Command.Operands() + 1 - len(l.Words(step))
	}
	return 0
}

// Advance does to r what a step did to the fields. Counters that data moves are not followed.
func (l *Log) Advance(spec *Spec, r Regs, step int) {
	switch s := &l.Steps[step]; {
	case s.Kind == HardReset:
		spec.restore(r, true)
	case s.Kind == Known && s.Command.Effect == SoftReset:
		spec.restore(r, false)
	case s.Kind == Known:
		for i, word := range l.Words(step) {
			s.Command.Store(r, i, int(word.Value))
		}
	}
}

// RegsBefore is the fields as Advance leaves them just before a step.
func (l *Log) RegsBefore(spec *Spec, step int) Regs {
	r := spec.PowerOn()
	for i := range step {
		l.Advance(spec, r, i)
	}
	return r
}

// Restores reports whether a step puts f back to its reset value.
func (s *Step) Restores(f *Field) bool {
	return s.Kind == HardReset || s.Kind == Known && s.Command.Effect == SoftReset && f.Has(Soft)
}

// Routine reports whether a step is the everyday work of drawing.
func (s *Step) Routine() bool {
	return s.Kind == Pixels || s.Kind == Known && s.Command.Routine()
}
