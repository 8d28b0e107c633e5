// Package edit changes a script by what its commands mean. It touches only the
// bytes that it must, so a sequence keeps its order, its waits and the commands that we don't know.
package edit

import (
	"cmp"
	"slices"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
)

// Editor collects changes to the script of a run. Steps always count in the run as it was.
type Editor struct {
	// Draft is the new script's settings, to be changed freely. Its ops are the editor's business.
	Draft *script.Script

	run     *sim.Run
	regs    chip.Regs
	words   map[*chip.Word]int
	splices []splice
	// steers says that later transfers will act differently, so that the run must be replayed.
	steers bool
	// model is the chip after the recommended init, made when it is first needed.
	model *chip.Machine
}

// splice puts ops in place of some bytes of an op of the script. An op that sends nothing counts as one byte long.
type splice struct {
	op, from, to int
	ops          []script.Op
}

// New starts editing.
func New(run *sim.Run) *Editor {
	return &Editor{Draft: run.Script.Clone(), run: run, regs: run.Regs.Clone(), words: map[*chip.Word]int{}}
}

// Word changes the opcode (0) or an operand of a step.
func (e *Editor) Word(step, index, value int) {
	if word := &e.run.Words(step)[index]; e.drawn(*word) {
		e.steers = true
	} else if word.Span >= 0 {
		e.words[word] = value
	}
}

// drawn reports whether a word is one of the picture's, which the script does not hold.
func (e *Editor) drawn(word chip.Word) bool {
	return word.Span >= 0 && e.run.Drawn(int(e.run.Spans[word.Span].Op))
}

func (e *Editor) current(step, index int) int {
	word := &e.run.Words(step)[index]
	if value, changed := e.words[word]; changed {
		return value
	}
	return int(word.Value)
}

// Replace puts ops in place of a span of transfers.
func (e *Editor) Replace(span chip.Span, ops ...script.Op) {
	if !e.run.Drawn(int(span.Op)) {
		e.splices = append(e.splices, splice{e.run.ScriptOp(int(span.Op)), int(span.From), int(span.To), ops})
	}
}

// Recast sends a span on the other side of A0.
func (e *Editor) Recast(span chip.Span) {
	op := e.run.Ops[span.Op]
	op.Kind, op.Addr, op.Bytes = script.Data, 0, op.Bytes[span.From:span.To:span.To]
	if span.Data {
		op.Kind = script.Cmd
	}
	e.Replace(span, op)
}

// Remove takes a step out, with any operands that came later.
func (e *Editor) Remove(step int) {
	run := e.run
	spans := slices.Clone(run.SpansOf(step))
	if len(spans) == 0 {
		spans = []chip.Span{{Op: int32(run.Steps[step].Op), To: int32(length(run.Source(step)))}}
	}
	for _, word := range run.Words(step) {
		if word.Span >= 0 {
			spans = append(spans, run.Spans[word.Span])
		}
	}
	last := e.pastCommand(step+1) - 1
	writtenAgain := last > step && run.Steps[last].Kind == chip.Known
	for _, span := range spans {
		if span.Data || !writtenAgain { // the later writes still need the index
			e.Replace(span)
		}
	}
}

// pastCommand moves on from a step until a command put there would not cut an earlier one off from its operands or data.
func (e *Editor) pastCommand(step int) int {
	run := e.run
	for next := step; next < len(run.Steps); next++ {
		switch kind := run.Steps[next].Kind; {
		case kind == chip.Continued, kind == chip.Known && run.Words(next)[0].Span < 0,
			kind == chip.Pixels && run.Spec.Protocol != chip.OperandsAsCommands:
			step = next + 1
		case kind == chip.Known, kind == chip.Unknown, kind == chip.HardReset:
			return step
		}
	}
	return step
}

// Insert adds ops before a step. The number of steps stands for the end, and a step of the picture for its start.
func (e *Editor) Insert(step int, ops ...script.Op) {
	at := splice{op: len(e.Draft.Ops), ops: ops}
	if step < len(e.run.Steps) {
		op := e.run.Steps[step].Op
		at.op = e.run.ScriptOp(op)
		if spans := e.run.SpansOf(step); len(spans) > 0 && !e.run.Drawn(op) {
			at.from, at.to = int(spans[0].From), int(spans[0].From)
		}
	} else if last := at.op - 1; e.run.Spec.Streams && last >= 0 && e.Draft.Ops[last].Kind == script.Picture {
		at.op = last
	}
	e.splices = append(e.splices, at)
}

// End is the step before which to add what belongs at the end of the init: the start of a picture that comes last, or else the very end.
func (e *Editor) End() int {
	end := len(e.run.Steps)
	for end > 0 && e.run.Drawn(e.run.Steps[end-1].Op) {
		end--
	}
	return end
}

// Script is the script with all the changes made.
func (e *Editor) Script() *script.Script {
	s, copied := e.Draft.Clone(), map[int]bool{}
	for word, value := range e.words {
		span := e.run.Spans[word.Span]
		index := e.run.ScriptOp(int(span.Op))
		op := &s.Ops[index]
		if !copied[index] {
			op.Bytes, copied[index] = slices.Clone(op.Bytes), true
		}
		if op.Bytes[span.To-1] = byte(value); op.Wide {
			op.Bytes[span.From] = byte(value >> 8)
		}
	}
	if len(e.splices) > 0 {
		s.Ops = e.spliced(s.Ops)
	}
	return s
}

func (e *Editor) spliced(ops []script.Op) (out []script.Op) {
	pending := slices.Clone(e.splices)
	slices.SortStableFunc(pending, func(a, b splice) int { return cmp.Or(a.op-b.op, a.from-b.from, a.to-b.to) })
	for index, op := range ops {
		done := 0
		for ; len(pending) > 0 && pending[0].op == index; pending = pending[1:] {
			out = append(append(out, part(op, done, pending[0].from)...), pending[0].ops...)
			done = max(done, pending[0].to)
		}
		out = append(out, part(op, done, length(op))...)
	}
	for _, last := range pending {
		out = append(out, last.ops...)
	}
	return out
}

func length(op script.Op) int { return max(len(op.Bytes), 1) }

// part is some of an op's bytes. A piece of an I2C write becomes plain transfers, which the bus frames again.
func part(op script.Op, from, to int) (ops []script.Op) {
	switch {
	case from >= to:
		return nil
	case from == 0 && to == length(op):
		return []script.Op{op}
	case from > 0:
		op.Text = ""
	}
	if op.Kind != script.I2C {
		op.Bytes = op.Bytes[from:to:to]
		return []script.Op{op}
	}
	for burst := range bus.I2CBursts(op.Bytes) {
		if start, end := max(burst.From, from), min(burst.To, to); start < end {
			piece := script.Op{Kind: script.Cmd, Bytes: op.Bytes[start:end:end], Line: op.Line, File: op.File}
			if burst.Data {
				piece.Kind = script.Data
			}
			ops = append(ops, piece)
		}
	}
	return ops
}

// Commit makes the run that of the changed script. It replays only when it must.
func (e *Editor) Commit() error {
	s, run := e.Script(), e.run
	before, after := run.Layout(run.Regs), run.Layout(e.regs)
	moves := run.Picture != nil && (before.FlipX != after.FlipX || before.FlipY != after.FlipY)
	// Glass with no calibration takes its optics from when the script first shows something.
	recalibrates := run.Custom && s.Calibration == nil && slices.ContainsFunc(run.Spec.Gates, func(g chip.Gate) bool {
		return slices.ContainsFunc(g.Needs, func(need chip.Setting) bool { return e.regs.Get(need.Field) != run.Regs.Get(need.Field) })
	})
	if len(e.splices) == 0 && !e.steers && !moves && !recalibrates {
		run.Amend(s, e.regs, e.words)
		return nil
	}
	replayed, err := sim.Replay(s, run.Options)
	if err == nil {
		*run = *replayed
	}
	return err
}
