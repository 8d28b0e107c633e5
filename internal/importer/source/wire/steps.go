package wire

import (
	"slices"
	"strconv"

	"github.com/lcdlab/lcdlab/internal/importer/source/run"
	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// namedSteps reads enums and macros by their names: WRITE_C8_D8, U8X8_CAA(...), DELAY.
func (t *table) namedSteps() {
	mode, steps, marked := either, 0, false
	for t.more() {
		step := t.take()
		n := t.names.of(step.Name())
		pads := marked && step.Kind == run.Int && step.N == 0 && step.Name() == "" // as in {BEGIN_WRITE, 0}
		if marked = n.any(saysStartOrStop) && n.any(saysSend); pads {
			continue
		}
		if step.Kind == run.Int && (mode != either && !t.isDelay(step) || step.Name() == "") {
			if mode != either {
				t.put(mode, step)
			} else if step.N != 0 || !t.ends() {
				t.broken = true
			}
			continue
		}
		args, rest := step.Elements(), t.entries
		if len(args) > 0 {
			t.entries = args
		}
		steps++
		mode = t.step(step, n, len(args) > 0, mode)
		if len(args) > 0 {
			t.entries = rest
		}
	}
	t.broken = t.broken || steps == 0
}

// step reads one named step, and returns the side of any bare bytes that follow it.
func (t *table) step(step run.Value, n name, called bool, mode side) side {
	last := n.last()
	switch {
	case t.isDelay(step) || called && n.any(saysDelay):
		t.waitNext()
	case n.has("adr") || called && n.any(saysDC): // u8glib
		return side(1 + min(t.number(), 1))
	case n.has("rst") && called:
		if t.out = append(t.out, beat{kind: reset, at: step.At}); n.has("u8g") && t.entries[0].Kind == run.Int { // u8glib waits as long as it held the pin
			t.wait(t.entries[0], t.entries[0].N&15*16+2)
		}
	case n.any(saysStartOrStop|saysEnd) && (step.Kind != run.Int || n.any(saysSend)) && !n.has("line"), called && (n.any(saysSelect) || n.has("vcc")):
	case called && len(last) > 1 && last[0] == 'c' && last[1:] == "aaaaaaaa"[:min(len(last)-1, 8)], called && last == "c":
		t.copy(command, 1)
		t.copy(t.operand(), len(t.entries))
	case called && (last == "a" || n.has("a") && classOf(last[0]) == digit):
		t.copy(t.operand(), len(t.entries))
	case called && (n.side() == data || n.has("d")):
		t.copy(data, len(t.entries))
	case called && n.any(saysCommand|saysRegister):
		t.copy(command, 1)
		t.copy(t.operand(), len(t.entries))
	case n.any(saysSend) && n.has("c", "d", "command", "data", "bytes"):
		t.writeStep(n.words)
	case mode != either:
		t.put(mode, step)
	default:
		t.broken = true
	}
	return mode
}

func (t *table) writeStep(words []string) {
	for i, w := range words {
		size := 1
		if i+1 < len(words) {
			bits, _ := strconv.Atoi(words[i+1])
			size = max(bits/8, 1)
		}
		switch {
		case w == "bytes" && i > 0 && words[i-1] == "command":
			t.copy(command, t.number())
		case w == "bytes":
			t.copy(data, t.number())
		case (w == "c" || w == "command") && !slices.Contains(words[i:min(i+2, len(words))], "bytes"):
			t.copy(command, size)
		case w == "d" || w == "data":
			t.copy(data, size)
		}
	}
}

// rows reads one command in each pair of braces: its arguments are in an inner list, which a count may trim.
func (t *table) rows() {
	t.entries = nil
	for _, row := range t.nested {
		fields := row.Elements()
		inner := slices.IndexFunc(fields, func(v run.Value) bool { return v.Kind == run.Ref || v.IsNothing() })
		if t.broken = t.broken || row.Kind != run.Ref || len(fields) == 0 || inner == 0; t.broken {
			return
		}
		if inner < 0 {
			t.plainRow(fields)
			continue
		}
		args, numbers := fields[inner].Elements(), slices.Concat(fields[1:inner], fields[inner+1:])
		var delay run.Value
		if len(numbers) > 0 && t.program.Top.Lang == syntax.C {
			count := numbers[0]
			if count.N == 0xFF {
				return
			}
			if t.isDelay(fields[0]) {
				t.wait(count, count.N)
				continue
			}
			if args, numbers = args[:min(int(count.N&0x7F), len(args))], numbers[1:]; count.N&0x80 != 0 {
				delay, delay.N = count, 100
			}
		}
		t.put(command, fields[0])
		t.entries = args
		if t.copy(t.operand(), len(args)); len(numbers) > 0 {
			delay = numbers[0]
		}
		if delay.N > 0 {
			t.wait(delay, delay.N)
		}
	}
}

func (t *table) plainRow(fields []run.Value) {
	t.entries = fields
	switch {
	case len(fields) == 2 && (t.isDelay(fields[0]) || fields[0].N == 0xFFFF):
		t.take()
		t.waitNext()
	case len(fields) == 3 && t.chip.hasRegisters():
		t.copy(command, 1)
		if t.copy(data, 1); t.take().N > 0 {
			t.wait(fields[2], fields[2].N)
		}
	case len(fields) == 2 && !slices.ContainsFunc(t.nested, func(v run.Value) bool { return len(v.Elements()) != 2 }):
		t.broken = true // pairs
	default:
		t.copy(command, 1)
		t.copy(t.operand(), len(fields)-1)
	}
}
