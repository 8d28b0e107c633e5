package live

import (
	"cmp"

	"github.com/lcdlab/lcdlab/internal/check"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
)

// The size of a journal: an init and a few full colour frames.
const (
	journalOps   = 8 << 10
	journalBytes = 1 << 20
)

// noLine stands for an op with no source. The checker would take 0 for one of its own edits, and blame the line before.
const noLine = -1

// journal keeps what a program has sent, for as long as it fits. With it the checker can try a fix,
// and so tell a cause from its consequences. Without it, it has only the chip's log to go by.
type journal struct {
	ops    []script.Op
	bytes  []byte
	closed bool
}

func newJournal() journal {
	return journal{ops: make([]script.Op, 0, journalOps), bytes: make([]byte, 0, journalBytes)}
}

func (j *journal) close() { *j = journal{closed: true} }

func (j *journal) add(op *script.Op, file string, line int) {
	from := len(j.bytes)
	if j.closed || len(j.ops) == journalOps || from+len(op.Bytes) > journalBytes {
		j.close()
		return
	}
	j.bytes = append(j.bytes, op.Bytes...)
	kept := *op
	kept.File, kept.Line = file, cmp.Or(line, noLine)
	if last := len(j.ops) - 1; op.Kind == script.Data && last >= 0 && j.ops[last].Kind == script.Data {
		kept, j.ops = j.ops[last], j.ops[:last]
		from -= len(kept.Bytes)
	}
	kept.Bytes = j.bytes[from:len(j.bytes):len(j.bytes)]
	j.ops = append(j.ops, kept)
}

// Recording reports whether transfers are still kept, with their File and Line.
func (p *Panel) Recording() bool { return !p.journal.closed }

// Finding has the fields of panels.Finding.
type Finding struct {
	Rule     string
	Severity string
	Message  string
	Fix      string
	File     string
	Line     int
}

// Findings checks all that the module has been sent, worst first.
func (p *Panel) Findings() (findings []Finding) {
	run := p.run
	if len(p.journal.ops) > 0 {
		whole := run.Script.Clone()
		whole.Ops = append(whole.Ops, p.journal.ops...)
		if replayed, err := sim.Replay(whole, run.Options); err == nil {
			run = replayed
		}
	}
	for _, f := range check.Run(run) {
		findings = append(findings, Finding{f.Rule, f.Severity.String(), f.Message(), f.Remedy, f.File, max(f.Line, 0)})
	}
	return findings
}
