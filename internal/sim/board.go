package sim

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/script"
)

// Board is the hardware that a script describes.
type Board struct {
	Module *chip.Module
	// Custom glass is not bound by the catalog module's ratings or buses.
	Custom bool
	// Segs and Coms give the output that each column and row of the glass is wired to.
	Segs, Coms []int

	setup chip.Setup
}

// NewBoard reads the settings of a script and checks them against its chip.
func NewBoard(s *script.Script) (*Board, error) {
	module, err := Find(s.Panel)
	if err != nil {
		return nil, script.Errorf(s.LineOf("panel"), "%v", err)
	}
	b := &Board{Module: module, Custom: s.Glass != nil}
	b.setup = chip.Setup{
		Address: s.Address, Supply: cmp.Or(s.Supply, module.Supply), Celsius: s.Scene.Celsius,
		Glass: glassOf(s, module), Video: script.TypicalVideo, VideoGiven: s.Video != nil,
	}
	if s.Video != nil {
		b.setup.Video = *s.Video
	}
	for _, step := range []struct {
		keyword string
		read    func(*script.Script) error
	}{{"bus", b.readBus}, {"strap", b.readStraps}, {"glass", b.wire}, {"video", b.checkVideo}} {
		if err := step.read(s); err != nil {
			return nil, script.Errorf(s.LineOf(step.keyword), "%v", err)
		}
	}
	return b, nil
}

// Init is the module's recommended sequence, wired for this glass and bus.
func (b *Board) Init() []script.Op { return b.Module.Init(&b.setup) }

// PowerOn returns the chip, with nothing sent to it yet.
func (b *Board) PowerOn() *chip.Machine { return chip.NewMachine(b.Module.Chip, &b.setup) }

// Rehearse returns the chip after Init.
func (b *Board) Rehearse() *chip.Machine {
	m := b.PowerOn()
	for i, op := range b.Init() {
		m.Apply(i, &op)
	}
	return m
}

func glassOf(s *script.Script, module *chip.Module) script.Glass {
	if s.Glass == nil {
		return module.Glass
	}
	g, known := *s.Glass, module.Glass
	g.Pitch = cmp.Or(g.Pitch, known.Pitch)
	g.Dot = cmp.Or(g.Dot, script.Size{W: g.Pitch.W * known.Dot.W / known.Pitch.W, H: g.Pitch.H * known.Dot.H / known.Pitch.H})
	return g
}

func (b *Board) readBus(s *script.Script) error {
	spec := b.Module.Chip
	port, err := portNamed(spec, cmp.Or(s.Bus, impliedBus(s, b.Module)))
	if err != nil {
		return err
	}
	if s.Address != 0 && port.Framing == bus.ControlByte && !slices.Contains(port.Addresses, s.Address) {
		return fmt.Errorf("the %s cannot be strapped to address %02X; it has % X", spec.Name, s.Address, port.Addresses)
	}
	b.setup.Port, b.setup.ClockHz = port, cmp.Or(s.ClockHz, port.MaxHz)
	return nil
}

func portNamed(spec *chip.Spec, name string) (bus.Port, error) {
	port, ok := spec.Port(strings.ToLower(name))
	if !ok {
		var names []string
		for _, p := range spec.Ports {
			names = append(names, p.Name)
		}
		return port, fmt.Errorf("the %s has no bus %s; it has %s", spec.Name, script.Excerpt(name), strings.Join(names, ", "))
	}
	return port, nil
}

// impliedBus is the first bus that could carry the script's first transfer.
func impliedBus(s *script.Script, module *chip.Module) string {
	if first := slices.IndexFunc(s.Ops, script.Op.Sends); first >= 0 {
		for _, port := range module.Chip.Ports {
			if op := s.Ops[first]; port.Wide == op.Wide && (op.Kind == script.I2C) == (port.Framing == bus.ControlByte) {
				return port.Name
			}
		}
	}
	return module.Buses[0]
}

func (b *Board) readStraps(s *script.Script) error {
	spec := b.Module.Chip
	b.setup.Straps = map[string]int{}
	for _, strap := range spec.Straps {
		value, given := s.Straps[strap.Name]
		if !given {
			value = strap.Values[0]
		} else if !slices.Contains(strap.Values, value) {
			return fmt.Errorf("strap %s is one of %v, not %d", strap.Name, strap.Values, value)
		}
		b.setup.Straps[strap.Name] = value
	}
	for _, name := range slices.Sorted(maps.Keys(s.Straps)) {
		if _, known := b.setup.Straps[name]; !known {
			return fmt.Errorf("the %s has no strap %s; it has %v", spec.Name, script.Excerpt(name), slices.Sorted(maps.Keys(b.setup.Straps)))
		}
	}
	return nil
}

func (b *Board) wire(*script.Script) error {
	spec, g := b.Module.Chip, b.setup.Glass
	segs, coms, _ := spec.Outputs(&b.setup)
	for seg := g.Seg.First; len(b.Segs) < g.W; seg += g.Seg.Step() {
		if seg < 0 || seg >= segs {
			return fmt.Errorf("%d columns from seg=%v need more than the outputs 0 to %d that the %s has as it is strapped", g.W, g.Seg, segs-1, spec.Name)
		}
		if g.Skip == 0 || seg%g.Skip != g.Skip-1 {
			b.Segs = append(b.Segs, seg)
		}
	}
	if g.H > coms || g.Com.First >= coms {
		return fmt.Errorf("%d rows from com=%v need more than the outputs 0 to %d that the %s has as it is strapped", g.H, g.Com, coms-1, spec.Name)
	}
	for y := range g.H {
		b.Coms = append(b.Coms, chip.Wrap(g.Com.First+y*g.Com.Step(), coms))
	}
	return nil
}

func (b *Board) checkVideo(s *script.Script) error {
	if s.Video != nil && !b.Module.Chip.Streams {
		return fmt.Errorf("the %s shows its RAM and takes no video timing", b.Module.Chip.Name)
	}
	return nil
}

// admit checks that the bus can carry an op.
func (b *Board) admit(op *script.Op) error {
	var cause string
	switch port := b.setup.Port; {
	case op.Kind == script.I2C && port.Framing != bus.ControlByte:
		cause = fmt.Sprintf("this is an I2C write, and the bus is %s", port.Name)
	case !op.Sends() || op.Wide == port.Wide:
		return nil
	case port.Wide:
		cause = fmt.Sprintf("the %s on %s takes 16 bits a transfer: write 4 hex digits each, or name another bus", b.Module.Chip.Name, port.Name)
	default:
		cause = fmt.Sprintf("the %s on %s takes 8 bits a transfer: write 2 hex digits each, or name another bus", b.Module.Chip.Name, port.Name)
	}
	return &script.Error{File: op.File, Line: op.Line, Cause: cause}
}

// Title names the hardware in a few words.
func (b *Board) Title() string {
	m, g := b.Module, b.setup.Glass
	if b.Custom {
		return fmt.Sprintf("custom %dx%d glass on the %s", g.W, g.H, m.Chip.Name)
	}
	return fmt.Sprintf("%s (%s, %dx%d %s)", strings.TrimSpace(m.Maker+" "+m.Part), m.Chip.Name, g.W, g.H, m.Kind)
}
