package wire

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
	"github.com/lcdlab/lcdlab/internal/limits"
	"github.com/lcdlab/lcdlab/internal/script"
)

// Sequence is a reading, written out.
type Sequence struct {
	Ops  []script.Op
	Port bus.Port
	// Address is the I2C address that the code writes to, or 0.
	Address                  byte
	Readings                 []Reading
	Unknown, Notes, Cautions []string
}

// Sequence writes the reading out.
func (f *Fit) Sequence() (s *Sequence, err error) {
	defer f.code.program.Catch(&err)
	chip := controller{f.Module.Chip}
	told := &account{bodies: map[*function]*habit{}, allowed: map[string]bool{}}
	w := f.code.walk(f.hypothesis, chip, false, told)
	beats, address := w.unframe()
	s = &Sequence{Port: f.port(w, beats), Address: address}
	out := &writer{account: told, program: f.code.program.Program, decoder: newDecoder(chip), wide: s.Port.Wide, lines: map[int][]string{}}
	for _, b := range resize(withoutUndone(beats, told), chip, s.Port) {
		out.beat(b)
	}
	told.finish(w)
	s.Ops, s.Readings, s.Unknown, s.Notes, s.Cautions = out.ops, told.readings, told.unknown, told.notes, told.cautions
	return s, nil
}

// withoutUndone leaves out the undefined calls before the opening reset, which undoes whatever they set.
func withoutUndone(beats []beat, told *account) []beat {
	opening := slices.IndexFunc(beats, func(b beat) bool { return b.kind == reset || b.kind == word })
	if opening < 0 || beats[opening].kind != reset {
		return beats
	}
	var names []string
	before := slices.DeleteFunc(slices.Clone(beats[:opening]), func(b beat) bool {
		undone := b.kind == unread && b.from.key != ""
		if undone {
			names = appendNew(names, b.from.key)
		}
		return undone
	})
	if names == nil {
		return beats
	}
	told.note("These calls are not defined, and are left out because the reset follows them: " + strings.Join(names, ", ") + ".")
	return append(before, beats[opening:]...)
}

type writer struct {
	*account
	*decoder
	program *syntax.Program
	wide    bool
	ops     []script.Op
	lines   map[int][]string
	// opened is where the command in hand began: the op, and the length that the op had.
	opened [2]int
	// skipping drops the rest of a command that has an unknown part.
	skipping bool
	// awaitsPixels: the last word was part of a command that says where pixels go.
	awaitsPixels bool
}

func (w *writer) add(op script.Op, at syntax.Pos) {
	if op.File, op.Line = w.program.FileOf(at), at.Line(); len(w.ops) >= limits.Steps {
		panic(syntax.Refusal{Pos: at, Cause: fmt.Sprintf("the sequence has more than %d steps", limits.Steps)})
	}
	w.ops = append(w.ops, op)
}

// continues returns the last op if it is of this kind and from this line.
func (w *writer) continues(kind script.Kind, at syntax.Pos) *script.Op {
	if n := len(w.ops) - 1; n >= 0 && w.ops[n].Kind == kind && w.ops[n].Line == at.Line() && w.ops[n].File == w.program.FileOf(at) {
		return &w.ops[n]
	}
	return nil
}

func (w *writer) beat(b beat) {
	switch b.kind {
	case word:
		w.word(b)
	case pause:
		w.pause(b)
	case overlooked:
		w.overlooked(b)
	case reset:
		op := script.Op{Kind: script.Reset}
		if b.value > 0 {
			op.Text = "held for " + script.FormatWait(time.Duration(b.value))
		}
		w.add(op, b.at)
		w.decoder = newDecoder(w.controller)
	default:
		w.noteUnknown(b.from.value.Name())
		w.noteUnknown(b.from.key)
		w.unread(b.at, b.from.cause)
	}
}

func (w *writer) noteUnknown(name string) {
	if name = strings.TrimSuffix(name, "()"); name != "" {
		w.unknown = appendNew(w.unknown, name)
	}
}

func (w *writer) word(b beat) {
	index := w.take(b)
	w.awaitsPixels = index >= 0 && w.command != nil && (w.command.Routine() || w.opensRAM(w.command))
	if index == 0 {
		w.skipping, w.opened = false, [2]int{len(w.ops), 0}
		if op := w.continues(script.Cmd, b.at); op != nil {
			w.opened = [2]int{len(w.ops) - 1, len(op.Bytes)}
		}
	}
	if b.unknown {
		cause := "it needs " + described(b.name())
		if index > 0 {
			if !w.skipping {
				w.withdraw()
			}
			cause += fmt.Sprintf(", so all of command %02X is left out", w.command.Code)
		}
		// Data after an unknown command is its operands, where operands are data.
		w.skipping = index > 0 || index == 0 && !w.operandsAsCommands()
		w.noteUnknown(b.name())
		w.unread(b.at, cause)
		return
	}
	if w.skipping && (index > 0 || w.command == nil) {
		return
	}
	kind := script.Cmd
	if b.side == data {
		kind = script.Data
	}
	if w.continues(kind, b.at) == nil {
		w.add(script.Op{Kind: kind, Wide: w.wide}, b.at)
	}
	op := &w.ops[len(w.ops)-1]
	if w.wide {
		op.Bytes = append(op.Bytes, byte(b.value>>8))
	}
	op.Bytes = append(op.Bytes, byte(b.value))
}

// withdraw takes back the start of a command whose operand is unknown, or it would swallow the next command.
func (w *writer) withdraw() {
	from := w.opened[0]
	if keep := w.opened[1]; keep > 0 {
		w.ops[from].Bytes = w.ops[from].Bytes[:keep]
		from++
	}
	w.ops = append(w.ops[:from], slices.DeleteFunc(w.ops[from:], script.Op.Sends)...)
}

func (w *writer) pause(b beat) {
	op := script.Pause(time.Duration(b.value))
	if b.from != nil && b.from.doubt == unitUnknown {
		op.Text = "unit unknown, taken as ms"
		w.note(fmt.Sprintf("The unit of %s is not known; it is taken as milliseconds.", b.from.event.Name))
	} else if b.from != nil && b.from.doubt == lengthUnknown {
		op.Text = "length unknown, taken as " + script.FormatWait(assumedWait)
		w.note("Some delays have no length that can be worked out, as with an empty loop; each is taken as " + script.FormatWait(assumedWait) + ".")
	}
	if b.from != nil && b.from.routine {
		op.Text = strings.TrimPrefix(op.Text+"; in the function that sends", "; ")
	}
	switch last := w.continues(script.Wait, b.at); {
	case last != nil && last.Text == op.Text:
		if b.from == nil || b.from.doubt != lengthUnknown {
			last.Wait = min(last.Wait+op.Wait, limits.WaitSeconds*time.Second)
		}
	case op.Wait > 0:
		w.add(op, b.at)
	}
}

func (w *writer) unread(at syntax.Pos, cause string) {
	if last := w.continues(script.Unread, at); last != nil && strings.HasSuffix(last.Text, cause+")") {
		return
	}
	if w.lines[at.File()] == nil {
		w.lines[at.File()] = strings.Split(w.program.Files[at.File()].Text, "\n")
	}
	statement := ""
	if lines := w.lines[at.File()]; at.Line() >= 1 && at.Line() <= len(lines) {
		const most = 80
		line := strings.TrimSpace(lines[at.Line()-1])
		statement = strings.Join(strings.Fields(strings.ToValidUTF8(line[:min(len(line), most)], "")), " ")
	}
	w.add(script.Op{Kind: script.Unread, Text: statement + " (" + cause + ")"}, at)
}
