package capture

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/limits"
	"github.com/lcdlab/lcdlab/internal/script"
)

const (
	// longestOp holds a whole colour frame, and bounds the buffer that ops are gathered in.
	longestOp = 256 << 10
	// ownLines is how many commands in a row each get an op, and so a line of their own.
	ownLines = 512
	// mostUnread is how many faults are listed one by one.
	mostUnread = 100
)

// entry is an op with its place in time.
type entry struct {
	script.Op
	// start and last are when its first and its last transfer began; for a reset, its two edges.
	start, last float64
	// An I2C write that was refused had only accepted of its bytes acknowledged.
	refused  bool
	accepted int
}

// recorder gathers transfers into ops.
type recorder struct {
	file    string
	port    bus.Port
	address byte
	entries []*entry
	notes   []string
	meter   meter
	runs    lengthRuns
	err     error

	// open holds the bytes of the last entry while it can still grow.
	open []byte
	// pitch is the time between the last two transfers.
	pitch             float64
	traffic, commands int
	faults            int
	// While the reset pin is low, held is set and pulse is its entry.
	held, sawFall bool
	pulse         int
}

func (r *recorder) note(format string, args ...any) {
	r.notes = append(r.notes, fmt.Sprintf(format, args...))
}

func (r *recorder) noteReads(count int) {
	if count > 0 {
		r.note("%s left out; a script holds only what is written.", counted(count, "read was", "reads were"))
	}
}

func counted(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}

func (r *recorder) flush() {
	if len(r.open) > 0 {
		r.entries[len(r.entries)-1].Bytes = bytes.Clone(r.open)
		r.open = r.open[:0]
	}
}

func (r *recorder) add(e entry) {
	r.flush()
	if len(r.entries) == limits.Steps && r.err == nil {
		r.err = tooManySteps(e.Line)
	}
	e.File = r.file
	r.entries = append(r.entries, &e)
}

func tooManySteps(line int) error {
	return script.Errorf(line, "the capture has more than the limit of %d steps; export a shorter part of it", limits.Steps)
}

func (r *recorder) spend(count, line int) {
	if r.traffic += count; r.traffic > limits.TrafficBytes && r.err == nil {
		r.err = script.Errorf(line, "the capture sends more than the limit of %d MiB; export a shorter part of it", limits.TrafficBytes>>20)
	}
}

func (r *recorder) transfer(data bool, value uint16, at moment) {
	if data {
		r.commands = 0
		r.send(script.Data, value, at, true)
		return
	}
	r.commands++
	r.send(script.Cmd, value, at, r.commands > ownLines)
}

// undirected records a transfer with no D/C as a command, and keeps a run that E8 announces in one op.
func (r *recorder) undirected(value uint16, at moment) {
	if r.port.Framing != bus.Parallel && r.runs.within(byte(value)) {
		r.commands = 0
		r.send(script.Cmd, value, at, true)
		return
	}
	r.transfer(false, value, at)
}

func (r *recorder) send(kind script.Kind, value uint16, at moment, joins bool) {
	if r.ignores(at) {
		return
	}
	if len(r.open) > 0 {
		last := r.entries[len(r.entries)-1]
		pitch := at.at - last.last
		paused := pitch >= longWait && pitch > 8*r.pitch
		joins = joins && last.Kind == kind && !paused && len(r.open) < longestOp
		if r.pitch = pitch; joins {
			last.last = at.at
		}
	}
	if !joins || len(r.open) == 0 {
		r.add(entry{Op: script.Op{Kind: kind, Wide: r.port.Wide, Line: at.line}, start: at.at, last: at.at})
	}
	if r.port.Wide {
		r.open = append(r.open, byte(value>>8))
	}
	r.open = append(r.open, byte(value))
	r.spend(r.port.Width(), at.line)
}

func (r *recorder) write(e entry, payload []byte) {
	if !r.ignores(moment{e.start, e.Line}) {
		e.Bytes = bytes.Clone(payload)
		r.add(e)
		r.spend(len(payload), e.Line)
	}
}

func (r *recorder) ignores(at moment) bool {
	if r.held {
		r.unread(at, "transfers while the reset pin is low, which the chip ignores")
	}
	return r.held
}

// commandsWereData corrects what was recorded before D/C was found to have been high.
func (r *recorder) commandsWereData() {
	r.flush()
	joined := r.entries[:0]
	for _, e := range r.entries {
		last := len(joined) - 1
		if e.Kind == script.Cmd {
			e.Kind = script.Data
			if last >= 0 && joined[last].Kind == script.Data && len(joined[last].Bytes) < ownLines && e.start-joined[last].last < longWait {
				joined[last].Bytes, joined[last].last = append(joined[last].Bytes, e.Bytes...), e.last
				continue
			}
		}
		if e.Kind == script.Reset {
			r.pulse = len(joined)
		}
		joined = append(joined, e)
	}
	r.entries, r.commands = joined, 0
}

// beginReset starts a pulse. Its width is known only if the capture saw it fall.
func (r *recorder) beginReset(at moment, sawFall bool) {
	r.add(entry{Op: script.Op{Kind: script.Reset, Line: at.line}, start: at.at, last: at.at})
	r.held, r.sawFall, r.pulse = true, sawFall, len(r.entries)-1
}

func (r *recorder) endReset(at float64) {
	pulse := r.entries[r.pulse]
	if r.held, pulse.last = false, at; r.sawFall {
		pulse.Wait = max(duration(at-pulse.start), 1)
	}
}

// unread lists a fault, once for a run of the same.
func (r *recorder) unread(at moment, text string) {
	if last := len(r.entries) - 1; last >= 0 && r.entries[last].Kind == script.Unread && r.entries[last].Text == text {
		return
	}
	if r.faults++; r.faults <= mostUnread {
		r.add(entry{Op: script.Op{Kind: script.Unread, Text: text, Line: at.line}})
	}
}

// unreadFirst lists a fault of the whole capture.
func (r *recorder) unreadFirst(text string) {
	r.flush()
	if first := slices.IndexFunc(r.entries, func(e *entry) bool { return e.Sends() }); first >= 0 {
		op := script.Op{Kind: script.Unread, Text: text, File: r.file, Line: r.entries[first].Line}
		r.entries = slices.Insert(r.entries, first, &entry{Op: op})
	}
}

func (r *recorder) finish(result *Result, timed bool) (*Result, error) {
	r.flush()
	if r.faults > mostUnread {
		r.note("%d more places could not be decoded, after the %d that are listed.", r.faults-mostUnread, mostUnread)
	}
	if r.held {
		r.note("The reset pin is still low when the capture ends. If it was not connected, assign %q to reset.", NoChannel)
	}
	if !slices.ContainsFunc(r.entries, func(e *entry) bool { return e.Sends() }) {
		return result, r.nothingSent()
	}
	s := script.New()
	s.Bus, s.Address = r.port.Name, r.address
	if timed {
		s.ClockHz = r.meter.hertz()
	} else {
		r.note("The capture has no usable times, so waits and the clock are unknown and findings about them mean nothing. Export it with times, or as VCD.")
	}
	var err error
	if s.Ops, err = r.ops(s.ClockHz, timed); err != nil {
		return result, err
	}
	result.Script, result.Framing, result.Notes = s, r.port.Framing, r.notes
	return result, nil
}

func (r *recorder) nothingSent() error {
	fault := &script.Error{Cause: "nothing is written to a display in this capture, read as " + r.port.Title()}
	if at := slices.IndexFunc(r.entries, func(e *entry) bool { return e.Kind == script.Unread }); at >= 0 {
		fault.Line, fault.Cause = r.entries[at].Line, fault.Cause+": "+r.entries[at].Text
	}
	fault.Cause += "."
	for _, note := range r.notes {
		fault.Cause += " " + note
	}
	return fault
}

// lengthRuns follows a stream as if E8 and a length announced each run of data.
type lengthRuns struct {
	wantsLength         bool
	left, inRuns, total int
}

// within reports whether a byte is the length or the data of a run.
func (l *lengthRuns) within(value byte) bool {
	l.total++
	switch {
	case l.wantsLength:
		l.wantsLength, l.left = false, int(value)+1
	case l.left > 0:
		l.left--
	default:
		l.wantsLength = value == bus.LengthCommand
		return false
	}
	l.inRuns++
	return true
}

// convincing asks for more than chance gives: random bytes fall into runs a third of the time.
func (l *lengthRuns) convincing() bool {
	return l.inRuns > 0 && 3*l.inRuns >= 2*l.total && (l.left == 0 || l.total > 4*bus.LongestRun)
}
