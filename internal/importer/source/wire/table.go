package wire

import (
	"slices"
	"time"

	"github.com/lcdlab/lcdlab/internal/importer/source/run"
)

// longestTable is far more entries than any init has.
const longestTable = 8192

// layout is one way in which a table can hold a sequence. Reading it must end exactly at the last entry.
type layout struct {
	role Role
	read func(*table)
}

var layouts = []layout{
	{"table: named steps", (*table).namedSteps},
	{"table: u8g2", (*table).u8x8},
	{"table: fbtft", (*table).fbtft},
	{"table: rows", (*table).rows},
	{"table: number of commands, then command, count, arguments", (*table).numbered},
	{"table: command, count, arguments, delay", func(t *table) { t.counted(delayByte) }},
	{"table: command, count, arguments; bit 7 waits 150 ms", func(t *table) { t.counted(fixedDelay) }},
	{"table: register, count, values for the next registers", func(t *table) { t.counted(nextRegisters) }},
	{"table: length, command, arguments", (*table).lengthFirst},
	{"table: register, value", (*table).pairs},
	{"table: flag, byte", (*table).flagged},
	{"table: commands", (*table).commands},
	{"table: commands and their operands", (*table).byChip},
}

func tableRoles() (roles []Role) {
	for _, l := range layouts {
		roles = append(roles, l.role)
	}
	return append(roles, unknownRole)
}

// table is a cursor over the entries of one table.
type table struct {
	*walker
	// entries are flat; nested keeps the braces.
	entries, nested []run.Value
	from            *part
	out             []beat
	broken          bool
}

func flatten(values []run.Value, depth int) (flat []run.Value) {
	for _, v := range values {
		switch {
		case len(flat) > longestTable:
			return flat
		case v.Kind == run.Ref && depth < 3 && len(v.Elements()) > 0:
			flat = append(flat, flatten(v.Elements(), depth+1)...)
		default:
			flat = append(flat, v)
		}
	}
	return flat
}

func (t *table) more() bool { return len(t.entries) > 0 && !t.broken }

func (t *table) take() (v run.Value) {
	if len(t.entries) == 0 {
		t.broken = true
		return v
	}
	v, t.entries = t.entries[0], t.entries[1:]
	return v
}

func (t *table) number() int {
	v := t.take()
	t.broken = t.broken || v.Kind != run.Int || v.N < 0 || v.N > 0xFFFF
	return int(v.N)
}

func (t *table) put(s side, v run.Value) {
	t.broken = t.broken || v.Kind == run.Ref || v.N < 0 || v.N > 0xFFFF || v.Kind == run.Unknown && len(v.Elements()) > 0
	b := wordBeat(v, s, t.from)
	b.bits = 0
	t.out = append(t.out, b)
}

func (t *table) copy(s side, count int) {
	for ; count > 0 && !t.broken; count-- {
		t.put(s, t.take())
	}
}

func (t *table) wait(v run.Value, ms int64) {
	t.broken = t.broken || v.Kind != run.Int || ms < 0 || ms > 0xFFFF
	t.out = append(t.out, beat{kind: pause, value: ms * int64(time.Millisecond), at: v.At})
}

func (t *table) waitNext() {
	v := t.take()
	t.wait(v, v.N)
}

// operand is the side on which this chip takes arguments.
func (t *table) operand() side {
	if t.chip.operandsAsCommands() || t.operandsAsCommands {
		return command
	}
	return data
}

func (t *table) says(v run.Value, s sense) bool { return t.names.of(v.Name()).any(s) }

// isDelay reports whether an entry is named as a delay. SLEEP is a command.
func (t *table) isDelay(v run.Value) bool {
	return t.says(v, saysDelay) && !t.names.of(v.Name()).has("sleep")
}

// ends reports whether only terminators are left, and takes them.
func (t *table) ends() bool {
	rest := t.entries
	if len(rest) > 3 || slices.ContainsFunc(rest, func(v run.Value) bool {
		return !t.says(v, saysEnd) && (v.Kind != run.Int || v.N != 0 && v.N != 0xFF && v.N != 0xFFFF && v.N != -1)
	}) && !t.says(rest[0], saysEnd) {
		return false
	}
	t.entries = nil
	return true
}

// u8x8 reads what u8g2's macros expand to when its header is among the files.
func (t *table) u8x8() {
	const sendCommand, sendArgument, sendData, start, stop, delay, end = 21, 22, 23, 24, 25, 0xFE, 0xFF
	for t.more() {
		switch t.number() {
		case sendCommand:
			t.copy(command, 1)
		case sendArgument:
			t.copy(t.operand(), 1)
		case sendData:
			t.copy(data, 1)
		case delay:
			t.waitNext()
		case start, stop, end:
		default:
			t.broken = true
		}
	}
}

// fbtft reads both Linux forms: -1, -2 and -3 in an array, or bits 24 and 25 in a device tree.
func (t *table) fbtft() {
	const commandBit, delayBit = 1 << 24, 1 << 25
	t.broken = t.entries[0].N >= 0 && t.entries[0].N < commandBit
	for t.more() {
		switch v := t.take(); {
		case v.N == -1:
			t.copy(command, 1)
		case v.N == -2:
			t.waitNext()
		case v.N == -3:
			t.entries = nil
		case v.N > 0 && v.N&commandBit != 0:
			v.N &= 0xFFFF
			t.put(command, v)
		case v.N > 0 && v.N&delayBit != 0:
			t.wait(v, v.N&0xFFFF)
		default:
			t.put(data, v)
		}
	}
}

type countDialect uint8

const (
	delayByte countDialect = iota
	fixedDelay
	nextRegisters
)

func (t *table) numbered() {
	for count := t.number(); count > 0 && !t.broken; count-- {
		t.record(delayByte)
	}
}

func (t *table) counted(dialect countDialect) {
	t.broken = (dialect == nextRegisters) != t.chip.hasRegisters()
	for t.more() && !t.ends() {
		if first := t.entries[0]; t.isDelay(first) || first.N == 0x7F && (t.operand() == data || len(t.entries) > 1 && t.entries[1].N > 4) ||
			first.N == 0xFF && len(t.entries) > 1 && t.entries[1].N > 1 {
			t.take()
			t.waitNext()
		} else {
			t.record(dialect)
		}
	}
}

// record reads a command, a count whose bit 7 asks for a delay, and the arguments.
func (t *table) record(dialect countDialect) {
	const delayBit, longDelay = 0x80, 500
	code, count := t.take(), t.take()
	if count.Kind != run.Int && t.isDelay(count) { // the name of bit 7, from a missing header
		count.Kind, count.N = run.Int, delayBit
	}
	t.broken = t.broken || count.Kind != run.Int || count.N > 0xFF || count.N < 0
	if t.put(command, code); t.broken {
		return
	}
	for i := range count.N &^ delayBit {
		if dialect == nextRegisters && i > 0 {
			code.N++
			if len(t.entries) > 0 {
				code.At = t.entries[0].At
			}
			t.put(command, code)
		}
		t.copy(t.operand(), 1)
	}
	switch {
	case count.N&delayBit == 0 && t.circuitPython():
		t.wait(count, 10)
	case count.N&delayBit == 0:
	case dialect == fixedDelay:
		t.wait(count, 150)
	case len(t.entries) > 0 && t.entries[0].N == 0xFF:
		t.wait(t.take(), longDelay)
	default:
		t.waitNext()
	}
}

func (t *table) lengthFirst() {
	const longest = 32
	var marker int64
	for t.more() && !t.ends() {
		if length := t.take(); t.isDelay(length) || length.N > longest && (marker == 0 || length.N == marker) {
			marker = length.N
			t.waitNext()
		} else {
			t.broken = length.Kind != run.Int || length.N < 1
			t.copy(command, 1)
			t.copy(t.operand(), int(length.N)-1)
		}
	}
}

func (t *table) pairs() {
	t.broken = t.operand() == command && t.entries[0].Bits != 16 && len(t.nested) == len(t.entries)
	for t.more() && (len(t.entries) == 2 && t.entries[0].N == 0 && len(t.out) == 0 || !t.ends()) {
		// FF also selects a page, with a small value.
		if register := t.take(); t.isDelay(register) || register.N == 0xFFFF || register.N == -1 ||
			register.N >= 0xFE && register.N <= 0xFF && len(t.entries) > 0 && (t.entries[0].N > 1 || register.N == 0xFE) {
			t.waitNext()
		} else {
			t.put(command, register)
			t.copy(t.operand(), 1)
		}
	}
}

// flagged reads pairs of a kind and a byte.
func (t *table) flagged() {
	for t.more() && !t.says(t.entries[0], saysEnd) {
		kind := t.take()
		s := t.names.of(kind.Name()).side()
		switch {
		case t.isDelay(kind), s == either && kind.N == 2:
			t.waitNext()
		case s != either:
			t.copy(s, 1)
		case kind.Kind == run.Int && isFlagValue(kind.N):
			t.copy(t.Code.flagged(run.Arg{Value: kind}, false), 1)
		default:
			t.broken = true
		}
	}
	t.broken = t.broken || !t.ends()
}

func (t *table) commands() {
	t.broken = t.operand() != command && len(t.entries) > 3
	for t.more() {
		if v := t.take(); t.isDelay(v) {
			t.waitNext()
		} else if len(t.entries) > 0 || !t.says(v, saysEnd) || v.Kind == run.Int && v.N != 0xFF && v.N != 0 {
			t.put(command, v)
		}
	}
}

// byChip lets the chip's own table say how many operands each command has.
func (t *table) byChip() {
	t.broken = t.operand() == command || t.chip.hasRegisters()
	for t.more() {
		code := t.take()
		if t.isDelay(code) {
			t.waitNext()
			continue
		}
		t.put(command, code)
		if known := t.chip.Lookup(0, int(code.N)); known != nil && t.chip.opensRAM(known) {
			t.copy(data, len(t.entries))
		} else if known != nil {
			t.copy(data, known.Operands())
		}
	}
}
