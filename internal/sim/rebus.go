package sim

import (
	"fmt"
	"slices"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/script"
)

// OnBus returns the script as it would be sent over another bus, for the same picture.
func (r *Run) OnBus(name string) (*script.Script, error) {
	from := r.Setup.Port
	to, err := portNamed(r.Spec, name)
	if err != nil {
		return nil, err
	}
	s := r.Script.Clone()
	if s.Bus = to.Name; to.Name == from.Name {
		return s, nil
	}
	s.ClockHz, s.Address = 0, 0
	framed := func(step chip.Step) bool { return step.Kind == chip.Known && step.Command.Effect == chip.SetsLength }
	if from.Wide == to.Wide && from.Framing != bus.ControlByte && !slices.ContainsFunc(r.Steps, framed) {
		return s, nil
	}
	s.Ops = nil
	regs, next := r.Spec.PowerOn(), 0
	keepUpTo := func(end int) {
		for ; next < end; next++ {
			if op := r.Ops[next]; !op.Sends() {
				s.Ops = append(s.Ops, op)
			}
		}
	}
	for i, step := range r.Steps {
		keepUpTo(step.Op)
		r.Advance(r.Spec, regs, i)
		switch {
		case step.Kind == chip.Foreign:
			s.Ops = append(s.Ops, script.Op{Text: fmt.Sprintf("an I2C write to %02X, another device, was here", r.Ops[step.Op].Addr)})
		case !r.Drawn(step.Op) && !framed(step):
			s.Ops = append(s.Ops, r.resize(i, regs, to)...)
		}
	}
	keepUpTo(len(r.Ops))
	return s, nil
}

// resize gives a step's transfers at the width of another port.
func (r *Run) resize(step int, regs chip.Regs, to bus.Port) []script.Op {
	ops := r.Transfers(step)
	if to.Wide == r.Setup.Port.Wide || len(ops) == 0 {
		return ops
	}
	if r.Steps[step].Kind == chip.Pixels {
		var data []byte
		for _, op := range ops {
			data = append(data, op.Bytes...)
		}
		if ops[0].Wide, ops[0].Bytes = to.Wide, r.Spec.Repack(regs, data, to.Wide); len(ops[0].Bytes) == 0 {
			return nil
		}
		return ops[:1]
	}
	for i, op := range ops {
		ops[i].Wide, ops[i].Bytes = to.Wide, nil
		for at := op.Width() - 1; at < len(op.Bytes); at += op.Width() {
			if to.Wide {
				ops[i].Bytes = append(ops[i].Bytes, 0)
			}
			ops[i].Bytes = append(ops[i].Bytes, op.Bytes[at])
		}
	}
	return ops
}

// Flattened returns the script with its picture written out as the transfers that drew it, so that they stay as they are on other glass.
func (r *Run) Flattened() *script.Script {
	if r.Spec.Streams {
		return r.Script.Clone()
	}
	s := r.Script.Clone()
	s.Ops = slices.Clone(r.Ops)
	return s.WithoutPicture()
}
