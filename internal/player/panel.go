package player

import (
	"errors"
	"fmt"
	"image"
	"slices"

	"github.com/lcdlab/lcdlab/internal/check"
	"github.com/lcdlab/lcdlab/internal/render"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/tune"
)

// A panel keeps this much live traffic as part of its script. One that animates for ever must forget.
const (
	keptBytes = 1 << 20
	keptOps   = 10_000
)

// Panel is one running module.
type Panel struct {
	opened *script.Script
	run    *sim.Run
	screen sim.Screen
	// unrecorded is what the chip has taken and its script does not have yet.
	unrecorded     []script.Op
	liveOps, bytes int
	// findings is nil until they are asked for.
	findings []check.Finding
	// listed is the listing's rows as they were before the last change of a knob.
	listed, before []Row
}

// Open replays a source. stock is the file that its Wants names.
func Open(src Source, stock []byte) (*Panel, error) {
	s, _, err := src.read()
	if err != nil {
		return nil, err
	}
	run, err := sim.Replay(s, sim.Options{Painter: stockPainter(stock)})
	if err != nil {
		return nil, err
	}
	if err := SetAll(run, src.Set); err != nil {
		return nil, err
	}
	return &Panel{opened: run.Script.Clone(), run: run}, nil
}

// Restore goes back to how the panel opened.
func (p *Panel) Restore() error {
	run, err := sim.Replay(p.opened.Clone(), p.run.Options)
	if err == nil {
		*p = Panel{opened: p.opened, run: run}
	}
	return err
}

// Reset pulses the reset pin.
func (p *Panel) Reset() { p.send(script.Op{Kind: script.Reset}) }

// Send gives the chip commands or data, and keeps the slice. On a 16-bit bus a lone byte is one transfer.
func (p *Panel) Send(kind script.Kind, bytes []byte) error {
	port := p.run.Setup.Port
	if port.Wide && len(bytes) == 1 {
		bytes = []byte{0, bytes[0]}
	}
	if len(bytes)%port.Width() != 0 {
		return fmt.Errorf("%s takes 16 bits a transfer, and %d bytes do not pair up; give pairs, high byte first, or a Uint16Array", port.Name, len(bytes))
	}
	if len(bytes) > 0 {
		p.send(script.Op{Kind: kind, Wide: port.Wide, Bytes: bytes})
	}
	return nil
}

func (p *Panel) send(op script.Op) {
	p.run.Send(&op)
	p.findings, p.before = nil, nil
	if p.endless() {
		return
	}
	p.liveOps, p.bytes, p.unrecorded = p.liveOps+1, p.bytes+len(op.Bytes), append(p.unrecorded, op)
	if p.endless() {
		p.unrecorded = nil
	}
}

// endless reports whether the chip has taken more than its script can hold.
func (p *Panel) endless() bool { return p.liveOps > keptOps || p.bytes > keptBytes }

// record adds the live traffic to the script, so that knobs, listing, findings and link all see it.
func (p *Panel) record() error {
	if len(p.unrecorded) == 0 {
		return nil
	}
	s := p.run.Script.Clone()
	s.Ops = append(s.Ops, p.unrecorded...)
	s.Renumber()
	run, err := sim.Replay(s, p.run.Options)
	if err == nil {
		p.run, p.unrecorded = run, nil
	}
	return err
}

// Set turns a knob.
func (p *Panel) Set(name, value string) error {
	if err := p.record(); err != nil {
		return err
	}
	p.findings, p.before = nil, p.listed
	if p.endless() {
		return p.setLive(name, value)
	}
	err := tune.Set(p.run, name, value)
	p.run.Renumber()
	return err
}

// setLive turns a knob of a chip whose RAM no replay can give back. It edits the script alone,
// and the running chip takes the fields that the edit changed.
func (p *Panel) setLive(name, value string) error {
	design, err := sim.Replay(p.run.Script.Clone(), p.run.Options)
	if err != nil {
		return err
	}
	was := design.Regs.Clone()
	if err := tune.Set(design, name, value); err != nil {
		return err
	}
	knob, _ := tune.Find(design, name)
	for _, field := range design.Spec.Fields {
		if now := design.Regs.Get(field); now != was.Get(field) || slices.Contains(knob.Fields, field) {
			p.run.Regs.Set(field, now)
		}
	}
	p.run.Script = design.Script
	p.run.Restage(design.Script.Scene)
	return nil
}

// Findings is what the checker says now.
func (p *Panel) Findings() ([]check.Finding, error) {
	if err := p.record(); err != nil {
		return nil, err
	}
	if p.findings == nil {
		p.findings = append([]check.Finding{}, check.Run(p.run)...)
	}
	return p.findings, nil
}

var errEndless = errors.New("this panel has taken more live traffic than it keeps, so no script gives its state")

// Script is the sequence so far.
func (p *Panel) Script() (*script.Script, error) {
	if p.endless() {
		return nil, errEndless
	}
	err := p.record()
	return p.run.Script, err
}

// Link is the fragment of a link to the panel's state, or "" if no link can hold it.
func (p *Panel) Link() string {
	s, err := p.Script()
	if err != nil {
		return ""
	}
	link, _ := s.Link()
	return link
}

// Draw gives the glass and its margin at the largest whole scale that fits the room, or else at one pixel a dot.
// It draws into reused, which may be nil, if that is large enough.
func (p *Panel) Draw(reused *image.RGBA, room image.Point) *image.RGBA {
	const largestSide = 4096
	within := image.Rect(0, 0, min(room.X, largestSide), min(room.Y, largestSide))
	dots := p.screen.Draw(p.run, sim.Glass)
	marginX, marginY := p.run.Margin()
	for scale := max(within.Dx()/dots.Rect.Dx(), 1); ; scale-- {
		grid := p.screen.Grid(p.run, scale)
		grid.Origin = image.Pt(int(marginX*float64(grid.Cell.X)), int(marginY*float64(grid.Cell.Y)))
		size := image.Pt(dots.Rect.Dx()*grid.Cell.X, dots.Rect.Dy()*grid.Cell.Y).Add(grid.Origin.Mul(2))
		if scale == 1 || (image.Rectangle{Max: size}).In(within) {
			reused = render.Reuse(reused, size)
			p.screen.Enlarge(reused, dots, grid)
			return reused
		}
	}
}
