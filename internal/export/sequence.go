package export

import (
	"slices"

	"github.com/lcdlab/lcdlab/internal/script"
)

// kind is what a call does.
type kind uint8

const (
	// remark sends nothing.
	remark kind = iota
	reset
	// wait lasts count microseconds.
	wait
	command
	data
	// register is one transfer with A0 low, and the rest with A0 high.
	register
	// fill sends count transfers of data, going round its bytes.
	fill
	// block sends count transfers of data from the sequence's table, starting at the byte from.
	block
)

// call is one line of an exported function.
type call struct {
	kind    kind
	bytes   []byte
	count   int64
	from    int
	comment string
}

// sequence is one exported function, and the table that holds its longer data.
type sequence struct {
	calls []call
	table []byte
	// width is the number of bytes in a transfer.
	width int
}

// These count transfers.
const (
	longestLine    = 16
	longestPattern = 4
	shortestFill   = 24
)

func (q *sequence) add(c call) { q.calls = append(q.calls, c) }

func (q *sequence) uses(k kind) bool {
	return slices.ContainsFunc(q.calls, func(c call) bool { return c.kind == k })
}

func (q *sequence) fitsLine(bytes []byte) bool { return len(bytes) <= longestLine*q.width }

// addCommand adds a command and what follows it. With sameLine it joins the line before, as the parts of an address do.
func (q *sequence) addCommand(runs []script.Op, comment string, sameLine bool) {
	first := runs[0]
	if last := len(q.calls) - 1; sameLine && len(runs) == 1 && first.Kind == script.Cmd && last >= 0 {
		if c := &q.calls[last]; c.kind == command && len(c.bytes) < 3*q.width {
			c.bytes, c.comment = slices.Concat(c.bytes, first.Bytes), c.comment+"; "+comment
			return
		}
	}
	if len(runs) == 2 && first.Kind == script.Cmd && len(first.Bytes) == q.width && q.fitsLine(runs[1].Bytes) {
		q.add(call{kind: register, bytes: slices.Concat(first.Bytes, runs[1].Bytes), comment: comment})
		return
	}
	for _, run := range runs {
		if run.Kind == script.Data {
			q.addData(run.Bytes, comment)
		} else {
			q.add(call{kind: command, bytes: run.Bytes, comment: comment})
		}
		comment = ""
	}
}

// addData adds data, with each long repeat as a fill.
func (q *sequence) addData(bytes []byte, comment string) {
	first, start := len(q.calls), 0
	for at := 0; at < len(bytes); {
		period, length := q.repeatAt(bytes[at:])
		if length == 0 {
			at += q.width
			continue
		}
		q.addLiteral(bytes[start:at])
		q.add(call{kind: fill, bytes: bytes[at : at+period], count: int64(length / q.width)})
		at += length
		start = at
	}
	q.addLiteral(bytes[start:])
	q.calls[first].comment = comment
}

// repeatAt measures, in bytes, a repeat at the start of data that is worth a fill. It is whole periods long, or 0.
func (q *sequence) repeatAt(data []byte) (period, length int) {
	for period = q.width; period <= longestPattern*q.width; period += q.width {
		for length = period; length < len(data) && data[length] == data[length-period]; {
			length++
		}
		if length -= length % period; length >= shortestFill*q.width {
			return period, length
		}
	}
	return 0, 0
}

func (q *sequence) addLiteral(bytes []byte) {
	switch {
	case len(bytes) == 0:
	case q.fitsLine(bytes):
		q.add(call{kind: data, bytes: bytes})
	default:
		q.addBlock(bytes, "")
	}
}

func (q *sequence) addBlock(bytes []byte, comment string) {
	q.add(call{kind: block, from: len(q.table), count: int64(len(bytes) / q.width), comment: comment})
	q.table = append(q.table, bytes...)
}

// end is the byte of the table after a block.
func (q *sequence) end(c call) int { return c.from + int(c.count)*q.width }
