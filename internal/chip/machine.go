package chip

import (
	"slices"
	"time"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/script"
)

// Machine is one chip, from power-on. It decodes transfers by the Spec's table
// and hands the Core what the table cannot describe.
type Machine struct {
	Spec  *Spec
	Setup *Setup
	Regs  Regs
	RAM   RAM
	Core  Core
	Log
	// Now is the virtual clock: waits, and the time of each transfer.
	Now time.Duration
	// Lenient takes an operand from the wrong side of A0, which no real chip does. The checker uses it to learn what was meant.
	Lenient bool
	// Forgetful keeps the log from growing with routine steps, for a panel that runs on and on.
	Forgetful bool
	// StopAfter, if above 0, ignores the bus once that many steps are done.
	StopAfter int

	setBy []int
	// head is the step of the last command, and wanted the number of its operands still to come.
	head, wanted int
	command      *Command
	// announced is what is left of a run of data on a bus with Length framing.
	announced int
	stopped   bool
	hasPixels bool
}

// NewMachine powers a chip on.
func NewMachine(spec *Spec, setup *Setup) *Machine {
	segs, _, rows := spec.Outputs(setup)
	m := &Machine{Spec: spec, Setup: setup, Regs: spec.PowerOn(), RAM: RAM{W: segs, H: rows}, head: NoStep}
	if spec.Colour {
		m.RAM.RGB = make([]uint32, segs*rows)
	} else {
		m.RAM.Gray = make([]uint8, segs*rows)
	}
	m.setBy = slices.Repeat([]int{NoStep}, len(spec.Fields))
	m.Core = spec.NewCore(m)
	return m
}

// SetBy is the step that last set f, or NoStep if none has since a reset restored it.
func (m *Machine) SetBy(f *Field) int {
	if step := m.setBy[f.id]; step < len(m.Steps) {
		return step
	}
	return NoStep
}

// LastSetBy is the latest step that set any of the fields, which may be nil.
func (m *Machine) LastSetBy(fields ...*Field) int {
	last := NoStep
	for _, f := range fields {
		if f != nil {
			last = max(last, m.SetBy(f))
		}
	}
	return last
}

// Stopped reports whether StopAfter has cut the sequence short.
func (m *Machine) Stopped() bool { return m.stopped }

// HasPixels reports whether any display data has come.
func (m *Machine) HasPixels() bool { return m.hasPixels }

// Spill is how a Core says that display data fell outside RAM.
func (m *Machine) Spill() { m.Steps[len(m.Steps)-1].Outside = true }

// Apply does one op; index is its place in the sequence.
func (m *Machine) Apply(index int, op *script.Op) {
	switch op.Kind {
	case script.Reset:
		if m.begin(HardReset, index) {
			m.reset(true)
		}
	case script.Wait:
		if m.begin(Pause, index) {
			m.Now += op.Wait
		}
	case script.Unread:
		m.begin(Unread, index)
	case script.Cmd, script.Data:
		m.burst(index, op.Bytes, bus.Burst{Data: op.Kind == script.Data, To: len(op.Bytes)})
	case script.I2C:
		m.i2c(index, op)
	case script.Comment, script.Picture:
	}
}

func (m *Machine) i2c(index int, op *script.Op) {
	if !slices.Contains(m.Setup.Port.Addresses, op.Addr) || m.Setup.Address != 0 && op.Addr != m.Setup.Address {
		m.begin(Foreign, index)
		return
	}
	for burst := range bus.I2CBursts(op.Bytes) {
		m.burst(index, op.Bytes, burst)
	}
}

func (m *Machine) burst(index int, bytes []byte, b bus.Burst) {
	port := &m.Setup.Port
	width := port.Width()
	b.To -= (b.To - b.From) % width
	if b.To == b.From {
		return
	}
	began, length := m.Now, bus.Time(port.Cycles(b.Data, b.To-b.From), m.Setup.ClockHz)
	for at := b.From; at < b.To && !m.stopped; {
		span := Span{Op: int32(index), From: int32(at), To: int32(b.To), Data: b.Data}
		switch {
		case m.announced > 0:
			span.To, span.Data = int32(min(b.To, at+m.announced)), true
			m.announced -= int(span.To - span.From)
			m.pixels(span, bytes)
		case b.Data && m.takesPixels():
			m.pixels(span, bytes)
		case b.Data && !m.takesOperand():
			m.stray(span)
		default:
			span.To = int32(at + width)
			word := int(bytes[at])
			if port.Wide {
				word = word<<8 | int(bytes[at+1])
			}
			m.word(span, word)
		}
		at = int(span.To)
		m.Now = began + time.Duration(float64(length)*float64(at-b.From)/float64(b.To-b.From))
	}
}

func (m *Machine) takesPixels() bool {
	if m.Spec.Protocol == OperandsAsCommands {
		return !m.Lenient || m.wanted == 0
	}
	return m.command != nil && m.command.Effect == WritesRAM
}

func (m *Machine) takesOperand() bool {
	return m.wanted > 0 || m.Spec.Protocol == Registers && m.command != nil && m.command.Operands() > 0
}

func (m *Machine) word(span Span, word int) {
	switch {
	case m.wanted > 0 && (span.Data || m.Spec.Protocol == OperandsAsCommands):
		if m.head == len(m.Steps)-1 || m.extend(Continued, span) {
			m.operand(span, word)
		}
	case span.Data: // the indexed register again
		command := m.command
		if m.open(command, int(span.Op)) {
			m.addWord(command.Code, -1)
			m.operand(span, word)
		}
	default:
		m.opcode(span, word)
	}
}

func (m *Machine) opcode(span Span, word int) {
	command := m.Spec.Lookup(m.Spec.CommandSet(m.Regs), word)
	if !m.open(command, int(span.Op)) {
		return
	}
	m.addWord(word, m.addSpan(span))
	if command != nil {
		m.store(0, word)
	}
}

func (m *Machine) open(command *Command, op int) bool {
	kind := Known
	if command == nil {
		kind = Unknown
	}
	if !m.begin(kind, op) {
		return false
	}
	m.command, m.head, m.wanted = command, len(m.Steps)-1, 0
	if m.Steps[m.head].Command = command; command != nil {
		m.wanted = command.Operands()
	}
	return true
}

func (m *Machine) operand(span Span, word int) {
	m.wanted--
	m.addWord(word, m.addSpan(span))
	m.store(len(m.Words(m.head))-1, word)
}

func (m *Machine) store(index, word int) {
	command := m.command
	for i := range command.Parts {
		if p := &command.Parts[i]; p.Word == index {
			p.store(m.Regs, word)
			m.setBy[p.Field.id] = m.head
		}
	}
	switch {
	case m.wanted > 0:
	case command.Effect == SoftReset:
		m.reset(false)
	case command.Effect == SetsLength && m.Setup.Port.Framing == bus.Length:
		m.announced = word + 1
	default:
		m.Core.Execute(command)
	}
}

func (m *Machine) pixels(span Span, bytes []byte) {
	if !m.extend(Pixels, span) {
		return
	}
	if !m.Forgetful {
		m.addSpan(span)
	}
	m.hasPixels = true
	m.Core.Write(bytes[span.From:span.To])
}

func (m *Machine) stray(span Span) {
	afterUnknown := m.command == nil && m.head != NoStep && m.head == len(m.Steps)-1
	if afterUnknown || m.extend(Stray, span) {
		m.addSpan(span)
	}
}

func (m *Machine) reset(hard bool) {
	m.Spec.restore(m.Regs, hard)
	for i, f := range m.Spec.Fields {
		if hard || f.Has(Soft) {
			m.setBy[i] = NoStep
		}
	}
	m.command, m.head, m.wanted, m.announced = nil, NoStep, 0, 0
	m.Core.Reset()
}

// Read does one read cycle, with A0 high for data and low for status. Serial buses and some states give nothing.
func (m *Machine) Read(data bool) (word int, ok bool) {
	if m.Setup.Port.Framing != bus.Parallel {
		return 0, false
	}
	if data && m.Spec.Protocol == Registers && m.command != nil && m.command.Effect != WritesRAM {
		m.Steps[m.head].Read = true
		return m.command.Encode(m.Regs)[m.command.Operands()], true
	}
	return m.Core.Read(data)
}

// Selected is the last command that the chip knew, while it is still in force.
func (m *Machine) Selected() *Command { return m.command }

// extend carries on with the last step if it is of this kind, and otherwise begins one.
func (m *Machine) extend(kind StepKind, span Span) bool {
	if n := len(m.Steps); n > 0 && m.Steps[n-1].Kind == kind {
		return true
	}
	return m.begin(kind, int(span.Op))
}

func (m *Machine) begin(kind StepKind, op int) bool {
	if m.stopped = !m.Forgetful && m.StopAfter > 0 && len(m.Steps) >= m.StopAfter; m.stopped {
		return false
	}
	if m.Forgetful {
		m.forgetRoutine(kind)
	}
	spans, words := int32(len(m.Spans)), int32(len(m.words))
	m.Steps = append(roomy(m.Steps), Step{
		Kind: kind, Set: uint8(m.Spec.CommandSet(m.Regs)), Op: op, Time: m.Now,
		spans: extent{spans, spans}, words: extent{words, words},
	})
	return true
}

// forgetRoutine drops the routine steps at the end of the log once a new command makes them history.
func (m *Machine) forgetRoutine(next StepKind) {
	const remembered = 256
	for n := len(m.Steps); n > remembered && next == Known && m.wanted == 0; n-- {
		last := &m.Steps[n-1]
		if !last.Routine() || last.Outside {
			return
		}
		m.Steps, m.Spans, m.words = m.Steps[:n-1], m.Spans[:last.spans.from], m.words[:last.words.from]
	}
}

func (m *Machine) addSpan(span Span) int {
	m.Spans = append(roomy(m.Spans), span)
	m.Steps[len(m.Steps)-1].spans.to++
	return len(m.Spans) - 1
}

func (m *Machine) addWord(value, span int) {
	m.words = append(roomy(m.words), Word{Value: int32(value), Span: int32(span)})
	m.Steps[m.head].words.to++
}

// roomy doubles a log that is full. Left to append, a long one would be copied five times over as it grows.
func roomy[T Step | Span | Word](log []T) []T {
	if len(log) < cap(log) {
		return log
	}
	return append(make([]T, 0, max(2*len(log), 16)), log...)
}
