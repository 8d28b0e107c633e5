// Package live is a module that a running program drives. It is the engine of panels and paneltest.
package live

import (
	"errors"
	"fmt"
	"image"
	"strings"
	"time"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/picture"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
)

// Panel is a run that goes on after its script.
type Panel struct {
	// File and Line, if set, are where the transfers that follow come from.
	File string
	Line int

	run     *sim.Run
	screens [sim.Dots + 1]sim.Screen
	journal journal
	// video is the host's frame buffer, for a chip with no RAM.
	video *image.RGBA
	// Bytes pass through chunk, so that a caller's literals stay on its stack.
	op    script.Op
	chunk [4096]byte
}

// New powers a module on. Each setting is a line of a script.
func New(module string, settings []string) (*Panel, error) {
	s, err := script.Parse([]byte(strings.Join(settings, "\n")))
	switch {
	case err != nil:
		return nil, err
	case s.Panel != "":
		return nil, errors.New("the module is named already, so there is no panel setting")
	}
	for _, op := range s.Ops {
		if op.Kind != script.Comment {
			return nil, script.Errorf(op.Line, "this is a step of a sequence, and not a setting")
		}
	}
	s.Panel = module
	return Start(s, nil)
}

// Start replays a script, which it keeps.
func Start(s *script.Script, painter picture.Painter) (*Panel, error) {
	run, err := sim.Replay(s, sim.Options{Painter: painter})
	if err != nil {
		return nil, err
	}
	return &Panel{run: run, video: run.Picture, journal: newJournal()}, nil
}

// Port is the module's bus.
func (p *Panel) Port() bus.Port { return p.run.Setup.Port }

// SetClock changes the bus clock.
func (p *Panel) SetClock(hz float64) { p.run.Script.ClockHz, p.run.Setup.ClockHz = hz, hz }

// Reset pulses the reset pin. A pulse of 0 is taken to be long enough.
func (p *Panel) Reset(pulse time.Duration) {
	p.op = script.Op{Kind: script.Reset, Wait: pulse}
	p.send()
}

// Wait lets time pass.
func (p *Panel) Wait(d time.Duration) {
	if d <= 0 {
		return
	}
	p.op = script.Pause(d)
	// A pause between frames needs no step, which would stay in the log for ever.
	if steps := p.run.Steps; len(steps) > 0 && (steps[len(steps)-1].Routine() || steps[len(steps)-1].Kind == chip.Pause) {
		p.journal.add(&p.op, p.File, p.Line)
		p.run.Now += d
		return
	}
	p.send()
}

// Write sends transfers with A0 high for data, and low otherwise. On a 16-bit bus a lone byte is one transfer.
func (p *Panel) Write(data bool, bytes []byte) error {
	port := &p.run.Setup.Port
	p.op.Kind, p.op.Wide, p.op.Wait = script.Cmd, port.Wide, 0
	if data {
		p.op.Kind = script.Data
	}
	switch {
	case port.Wide && len(bytes) == 1:
		p.op.Bytes = append(p.chunk[:0], 0, bytes[0])
		p.send()
		return nil
	case port.Wide && len(bytes)%2 != 0:
		return fmt.Errorf("%s takes 16 bits a transfer, and %d bytes do not pair up", port.Name, len(bytes))
	}
	for len(bytes) > 0 {
		n := copy(p.chunk[:], bytes)
		p.op.Bytes, bytes = p.chunk[:n], bytes[n:]
		p.send()
	}
	return nil
}

// WriteI2C sends one write, control bytes included, and reports whether the chip answered.
func (p *Panel) WriteI2C(address byte, payload []byte) bool {
	p.op = script.Op{Kind: script.I2C, Addr: address, Bytes: payload}
	if len(payload) > 0 { // an empty one only looks for the chip
		p.send()
	}
	setup := p.run.Setup
	return address == setup.Address || setup.Address == 0 && strings.IndexByte(string(setup.Port.Addresses), address) >= 0
}

func (p *Panel) send() {
	if !p.journal.closed {
		p.journal.add(&p.op, p.File, p.Line)
	}
	p.run.Send(&p.op)
}

// Read does one read cycle.
func (p *Panel) Read(data bool) (word uint16, ok bool) {
	value, ok := p.run.Read(data)
	if data && ok { // it may have moved the address counter, and a script cannot say that
		p.journal.close()
	}
	return uint16(value), ok
}

// Video makes frame the host's frame buffer.
func (p *Panel) Video(frame *image.RGBA) error {
	if !p.run.Spec.Streams {
		return fmt.Errorf("the %s shows its RAM and takes no video", p.run.Spec.Name)
	}
	if err := p.fits(frame); err != nil {
		return err
	}
	if p.video = frame; frame.Rect.Min != (image.Point{}) {
		p.video = &image.RGBA{Pix: frame.Pix, Stride: frame.Stride, Rect: p.Bounds()}
	}
	return nil
}

// Bounds is the dots of the glass.
func (p *Panel) Bounds() image.Rectangle { return image.Rectangle{Max: p.run.Size(sim.Glass)} }

func (p *Panel) fits(img *image.RGBA) error {
	switch want := p.Bounds().Max; {
	case img == nil:
		return errors.New("the image is nil")
	case img.Rect.Size() != want:
		return fmt.Errorf("the image is %dx%d, and the glass %dx%d", img.Rect.Dx(), img.Rect.Dy(), want.X, want.Y)
	}
	return nil
}

// Picture draws the Glass or the Dots view into a new image.
func (p *Panel) Picture(view sim.View) *image.RGBA {
	img := image.NewRGBA(p.Bounds())
	p.draw(img, view)
	return img
}

// Draw is Picture into an image of the glass's size.
func (p *Panel) Draw(dst *image.RGBA, view sim.View) error {
	err := p.fits(dst)
	if err == nil {
		p.draw(dst, view)
	}
	return err
}

func (p *Panel) draw(dst *image.RGBA, view sim.View) {
	if p.run.Spec.Streams {
		p.run.Show(p.video)
	}
	p.screens[view].DrawInto(dst, p.run, view)
}
