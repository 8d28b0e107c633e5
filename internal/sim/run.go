package sim

import (
	"cmp"
	"fmt"
	"image"
	"slices"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/limits"
	"github.com/lcdlab/lcdlab/internal/picture"
	"github.com/lcdlab/lcdlab/internal/script"
)

// Options are the ways in which a replay can differ.
type Options struct {
	// Painter draws artwork. Without one only baked pictures work, and a chip with no RAM gets black video.
	Painter picture.Painter
	// StopAfter, if above 0, ends the replay after so many steps.
	StopAfter int
	// Lenient is chip.Machine's.
	Lenient bool
}

// Run is a script replayed from power-on.
type Run struct {
	*Board
	*chip.Machine
	Script  *script.Script
	Options Options
	// Ops is the script's ops, with the transfers of its picture after the Picture op. The log points into it.
	Ops []script.Op
	// Picture is the artwork as it was sent, or nil.
	Picture *image.RGBA
	// Optics is how this glass answers a drive.
	Optics Optics

	// The picture's transfers are Ops[pictureFrom:pictureTo].
	pictureFrom, pictureTo int
	// firstWorking is the fields when something first showed.
	firstWorking chip.Regs
	written      *Written
	frameCycles  int
}

// Replay powers the script's module on and sends it the script. Its errors are *script.Error.
func Replay(s *script.Script, options Options) (*Run, error) {
	board, err := NewBoard(s)
	if err != nil {
		return nil, err
	}
	r := &Run{Board: board, Machine: board.PowerOn(), Script: s, Options: options, Ops: make([]script.Op, 0, len(s.Ops)+40)}
	r.StopAfter, r.Lenient = cmp.Or(options.StopAfter, limits.Steps+1), options.Lenient
	for i := range s.Ops {
		if err := r.play(s.Ops[i]); err != nil {
			return nil, err
		}
	}
	if err := r.stream(); err != nil {
		return nil, err
	}
	r.Optics = r.fitOptics()
	return r, nil
}

func (r *Run) play(op script.Op) error {
	if err := r.admit(&op); err != nil {
		return err
	}
	if r.send(op); len(r.Steps) > limits.Steps {
		return &script.Error{File: op.File, Line: op.Line, Cause: fmt.Sprintf("the sequence has more than the limit of %d commands", limits.Steps)}
	}
	if op.Kind != script.Picture || r.Spec.Streams || r.Stopped() {
		return nil
	}
	img, err := r.paint(r.Script.Art)
	if err != nil {
		return script.Errorf(op.Line, "%v", err)
	}
	r.Picture, r.pictureFrom = img, len(r.Ops)
	for _, drawn := range r.Encode(r.Regs, img) {
		drawn.Line, drawn.File = op.Line, op.File
		r.send(drawn)
	}
	r.pictureTo = len(r.Ops)
	return nil
}

func (r *Run) send(op script.Op) {
	r.Ops = append(r.Ops, op)
	r.Apply(len(r.Ops)-1, &op)
	r.noteFirstWorking()
}

// noteFirstWorking keeps the drive under which data was first on show, for glass that has no rating.
func (r *Run) noteFirstWorking() {
	if r.Custom && r.firstWorking == nil && r.HasPixels() && r.Spec.Powered(r.Regs, r.Setup) {
		r.firstWorking = r.Regs.Clone()
	}
}

// stream sends a chip with no RAM its video: the script's picture, or else the demo.
func (r *Run) stream() (err error) {
	if !r.Spec.Streams {
		return nil
	}
	at := r.Script.PictureAt()
	switch {
	case at >= 0:
		if r.Picture, err = r.paint(r.Script.Art); err != nil {
			return script.Errorf(r.Script.Ops[at].Line, "%v", err)
		}
	case r.Options.Painter != nil:
		r.Picture, _ = r.paint(script.Artwork{Source: "demo"}) // a painter without the demo leaves the video black
	}
	r.Show(r.Picture)
	return nil
}

func (r *Run) paint(art script.Artwork) (*image.RGBA, error) {
	if r.Options.Painter == nil {
		return picture.Baked(art, r.Target())
	}
	return r.Options.Painter(art, r.Target())
}

// Send gives the chip one more op, outside the script, as a live host does. The op must suit the bus.
func (r *Run) Send(op *script.Op) {
	r.Forgetful, r.written, r.frameCycles = true, nil, 0
	r.Apply(len(r.Ops), op)
	if r.Custom && r.firstWorking == nil {
		if r.noteFirstWorking(); r.firstWorking != nil {
			r.Optics = r.fitOptics()
		}
	}
}

// Show sends one more picture of the Target's size, outside the script: as transfers, or as a frame of video.
func (r *Run) Show(img *image.RGBA) {
	if receiver, ok := r.Core.(chip.Receiver); ok {
		receiver.Receive(r.VideoFrame(img))
		return
	}
	for _, op := range r.Encode(r.Regs, img) {
		r.Send(&op)
	}
}

// Until is the run as it stood after so many steps.
func (r *Run) Until(steps int) (*Run, error) {
	options := r.Options
	options.StopAfter = steps
	earlier, err := Replay(r.Script, options)
	if err == nil {
		earlier.Optics = r.Optics
	}
	return earlier, err
}

// Drawn reports whether an op of the run is one of the picture's transfers.
func (r *Run) Drawn(op int) bool { return op >= r.pictureFrom && op < r.pictureTo }

// ScriptOp is the index in the script of an op of the run. The picture's transfers give its Picture op.
func (r *Run) ScriptOp(op int) int {
	switch {
	case op >= r.pictureTo:
		return op - (r.pictureTo - r.pictureFrom)
	case op >= r.pictureFrom:
		return r.pictureFrom - 1
	}
	return op
}

// Source is the op in which a step began, for its line. A step that a live host sent has none.
func (r *Run) Source(step int) script.Op {
	if step == chip.NoStep || r.Steps[step].Op >= len(r.Ops) {
		return script.Op{}
	}
	return r.Ops[r.Steps[step].Op]
}

// Amend brings the run up to date with a script that differs from its own only
// in its settings and in the values of some words, none of which steers later
// transfers. That spares a long recording its replay.
func (r *Run) Amend(s *script.Script, regs chip.Regs, words map[*chip.Word]int) {
	for word, value := range words {
		word.Value = int32(value)
		op := int(r.Spans[word.Span].Op)
		r.Ops[op].Bytes = s.Ops[r.ScriptOp(op)].Bytes
	}
	r.Script = s
	copy(r.Regs, regs)
}

// Restage changes the surroundings, which the chip's RAM and fields do not depend on.
func (r *Run) Restage(scene script.Scene) {
	s := *r.Script
	s.Scene = scene
	r.Script, r.Setup.Celsius = &s, scene.Celsius
}

// Renumber makes the lines of the run count in the text that its script formats to.
func (r *Run) Renumber() {
	r.Script.Renumber()
	for i := range r.Ops {
		r.Ops[i].Line = r.Script.Ops[r.ScriptOp(i)].Line
	}
}

// OnlyInitialises reports whether the script draws nothing: it sends no display data, or only zeros.
func (r *Run) OnlyInitialises() bool {
	if r.Script.PictureAt() >= 0 {
		return false
	}
	for i := range r.Steps {
		// An operand that is sent as data lands in RAM, but is no picture.
		if r.Steps[i].Kind != chip.Pixels || i > 0 && r.Length(i) == 1 && r.Steps[i-1].Kind == chip.Known && len(r.SpansOf(i-1)) <= r.Steps[i-1].Command.Operands() {
			continue
		}
		for _, span := range r.SpansOf(i) {
			if slices.ContainsFunc(r.Ops[span.Op].Bytes[span.From:span.To], func(b byte) bool { return b != 0 }) {
				return false
			}
		}
	}
	return true
}

// Shows reports whether every gate is open.
func (r *Run) Shows() bool {
	return !slices.ContainsFunc(r.Spec.Gates, func(g chip.Gate) bool { return g.Shut(r.Regs, r.Setup) })
}
