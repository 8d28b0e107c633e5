package export

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/check"
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/limits"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
)

// plan is a run, arranged as the two functions of an export.
type plan struct {
	*sim.Run
	port     bus.Port
	findings []check.Finding
	// draw starts at the picture's first transfer. It is empty with no picture, and for a chip with no RAM.
	init, draw sequence
	// frame is the picture for a chip with no RAM, as red, green and blue bytes.
	frame []byte
	// addresses are those at which the script writes to the chip. The export uses the first.
	addresses []byte
}

func newPlan(run *sim.Run, findings []check.Finding) (*plan, error) {
	p := &plan{Run: run, port: run.Setup.Port, findings: findings}
	p.init.width, p.draw.width = p.port.Width(), p.port.Width()
	if err := p.arrange(); err != nil {
		return nil, err
	}
	if size := len(p.init.table) + len(p.draw.table); size > limits.ExportBytes {
		return nil, fmt.Errorf("the sequence holds %d bytes of display data, and an export takes at most %d MiB", size, limits.ExportBytes>>20)
	}
	p.findAddresses()
	if run.Spec.Streams && run.Script.PictureAt() >= 0 {
		p.frame = videoFrame(run)
	}
	return p, nil
}

func (p *plan) arrange() error {
	q, nextOp := &p.init, 0
	keepComments := func(end int) {
		for ; nextOp < end; nextOp++ {
			if op := p.Ops[nextOp]; op.Kind == script.Comment && op.Text != "" {
				q.add(call{kind: remark, comment: op.Text})
			}
		}
	}
	var runs lengthRuns
	for i, comment := range p.Explain(0, len(p.Steps)) {
		keepComments(p.Steps[i].Op)
		if p.Drawn(p.Steps[i].Op) {
			q = &p.draw
		}
		if p.port.Framing == bus.Length {
			if framing, err := runs.follow(p.Run, i); err != nil {
				return err
			} else if framing {
				continue
			}
		}
		p.addStep(q, i, comment)
	}
	keepComments(len(p.Ops))
	return nil
}

// lengthRuns follows the commands on a bus where a length command announces data.
type lengthRuns struct {
	// announcing says that the last command was a length command, and owed counts the operands that it still lacks.
	announcing bool
	owed       int
}

// follow reports whether a step is the script's own framing, which the export replaces.
func (l *lengthRuns) follow(run *sim.Run, i int) (framing bool, err error) {
	switch step := run.Steps[i]; {
	case step.Kind == chip.Known:
		l.announcing, l.owed = step.Command.Effect == chip.SetsLength, 1+step.Command.Operands()-run.Length(i)
		return l.announcing, nil
	case step.Kind == chip.Continued:
		l.owed -= run.Length(i)
		return l.announcing, nil
	case step.Kind == chip.HardReset:
		l.owed = 0
	case step.Kind == chip.Pixels && l.owed > 0 && !l.announcing:
		op := run.Source(i)
		return false, &script.Error{File: op.File, Line: op.Line, Cause: "this bus cannot send data while a command waits for its operand: " +
			"the chip would take the length command for the operand"}
	}
	return false, nil
}

func (p *plan) addStep(q *sequence, i int, comment string) {
	switch step := p.Steps[i]; step.Kind {
	case chip.HardReset:
		q.add(call{kind: reset, comment: comment})
	case chip.Pause:
		q.add(call{kind: wait, count: microseconds(p.Source(i).Wait)})
	case chip.Foreign:
		q.add(call{kind: remark, comment: "NOT SENT: " + comment + ": " + excerptHex(p.Source(i).Bytes)})
	case chip.Unread:
		q.add(call{kind: remark, comment: "NOT SENT, because it was " + comment})
	case chip.Pixels:
		if pixels := joined(p.Transfers(i))[0].Bytes; p.Drawn(step.Op) {
			q.addBlock(pixels, comment)
		} else {
			q.addData(pixels, comment)
		}
	default:
		address := step.Routine() && i > 0 && p.Steps[i-1].Routine() && p.Steps[i-1].Op == step.Op
		q.addCommand(joined(p.Transfers(i)), comment, address)
	}
}

// joined makes one op of each run of transfers on the same side of A0.
func joined(ops []script.Op) (runs []script.Op) {
	for _, op := range ops {
		if last := len(runs) - 1; last >= 0 && runs[last].Kind == op.Kind {
			runs[last].Bytes = append(runs[last].Bytes, op.Bytes...)
		} else {
			op.Bytes = slices.Clip(op.Bytes)
			runs = append(runs, op)
		}
	}
	return runs
}

func excerptHex(bytes []byte) string {
	const most = 32
	if len(bytes) > most {
		return fmt.Sprintf("% X ... (%d bytes)", bytes[:most], len(bytes))
	}
	return fmt.Sprintf("% X", bytes)
}

// microseconds rounds up, so that no wait gets shorter.
func microseconds(d time.Duration) int64 { return int64((d + time.Microsecond - 1) / time.Microsecond) }

func (p *plan) findAddresses() {
	if p.port.Framing != bus.ControlByte {
		return
	}
	if p.Setup.Address != 0 {
		p.addresses = []byte{p.Setup.Address}
		return
	}
	for _, op := range p.Ops {
		if op.Kind == script.I2C && slices.Contains(p.port.Addresses, op.Addr) && !slices.Contains(p.addresses, op.Addr) {
			p.addresses = append(p.addresses, op.Addr)
		}
	}
	if p.addresses == nil {
		p.addresses = p.port.Addresses[:1]
	}
}

// videoFrame is the red, green and blue of the whole frame that puts the picture on the glass, which may be smaller than the frame.
func videoFrame(run *sim.Run) (rgb []byte) {
	for pixel := range slices.Chunk(run.VideoFrame(run.Picture).Pix, 4) {
		rgb = append(rgb, pixel[:3]...)
	}
	return rgb
}

func (p *plan) draws() bool { return len(p.draw.calls) > 0 }

func (p *plan) uses(k kind) bool { return p.init.uses(k) || p.draw.uses(k) }

func (p *plan) isSPI() bool { return p.port.Framing != bus.Parallel && !p.isI2C() }

func (p *plan) isI2C() bool { return p.port.Framing == bus.ControlByte }

func (p *plan) hasDC() bool { return p.port.Framing == bus.Parallel || p.port.Framing == bus.Pin }

func (p *plan) is6800() bool { return p.port.Name == "6800-8" }

// resetMicroseconds leaves a margin for a slow edge on the reset line.
func (p *plan) resetMicroseconds() int64 { return 10 * microseconds(p.Spec.ResetPulse) }

// strobeMicroseconds is half a write cycle, for code that drives a parallel bus pin by pin.
func (p *plan) strobeMicroseconds() int { return int(math.Ceil(0.5e6 / p.Setup.ClockHz)) }

func (p *plan) clockHz() int64 { return int64(p.Setup.ClockHz) }
