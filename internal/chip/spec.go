package chip

import (
	"image"
	"slices"
	"time"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/origin"
	"github.com/lcdlab/lcdlab/internal/script"
)

// Protocol is how operands travel.
type Protocol uint8

const (
	// OperandsAsCommands: operands go with A0 low, and all data goes to RAM.
	OperandsAsCommands Protocol = iota
	// OperandsAsData: operands go with A0 high, and a command opens RAM.
	OperandsAsData
	// Registers: a command is an index, and each data word after it writes that register.
	Registers
)

// Spec is all that is known of one controller. Declare makes it ready for use.
type Spec struct {
	Name     string
	Protocol Protocol
	// WideRegisters hold 16 bits.
	WideRegisters bool
	Colour        bool
	// Streams marks a chip with no RAM, whose Core is a Receiver.
	Streams bool
	// MostFrameHz is the fastest video that such a chip takes.
	MostFrameHz float64
	Ports       []bus.Port
	Straps      []Strap

	Commands []*Command
	// SetField chooses among command sets, where there are several.
	SetField *Field
	// Fields is filled by Declare, in the order of Commands.
	Fields []*Field

	// Gates must all be open for a picture.
	Gates []Gate
	// Waits are the pauses that the chip asks for. ResetPulse is the shortest pulse on its reset pin.
	Waits      []Wait
	ResetPulse time.Duration
	Controls   Controls
	// VopLimits are the chip's own bounds on Vop.
	VopLimits Band
	// VoutLimit is the most that the output of its booster may be.
	VoutLimit Band

	// Outputs counts the SEG and COM pins, and the rows of RAM.
	Outputs func(*Setup) (segs, coms, ramRows int)
	NewCore func(*Machine) Core
	// Scan says what each output shows, Layout how the host's coordinates lie, and Drive what the voltages are.
	Scan   func(Regs, *Setup, *Scan)
	Layout func(Regs, *Setup) Layout
	Drive  func(Regs, *Setup) Drive
	// Encode gives the transfers that draw a picture.
	Encode func(Regs, *Setup, Placed) []script.Op
	// Repack, if set, rewrites display data for a port of the other width.
	Repack func(r Regs, data []byte, toWide bool) []byte

	// Assumptions are what every result on this chip rests on, beyond the notes on its fields.
	Assumptions []string
	// NotModelled is what the chip does and the model does not.
	NotModelled []string

	lookup [][256]*Command
}

// Core is the part of a chip that a table cannot describe: its RAM and counters.
type Core interface {
	// Reset follows a reset of either kind, once the fields are restored.
	Reset()
	// Execute follows a whole command, once its fields are stored.
	Execute(*Command)
	// Write takes display data, split anywhere between transfers.
	Write(data []byte)
	// Read gives one transfer, with A0 high for data and low for status. It is not ok where the chip has nothing to say.
	Read(data bool) (word int, ok bool)
	// Check applies the rules that only this chip has.
	Check() []Finding
}

// Receiver is the Core of a chip that shows a video stream.
type Receiver interface {
	// Receive takes one frame, sent with the Setup's video timing.
	Receive(*image.RGBA)
}

// Strap is a pin that is wired, not sent. Its first value is the usual one.
type Strap struct {
	Name, Label string
	Values      []int
}

// Setup is everything around a chip that the bus does not carry.
type Setup struct {
	Port    bus.Port
	ClockHz float64
	// Address, if not 0, is the only I2C address that the chip answers.
	Address byte
	Straps  map[string]int
	Supply  float64
	Celsius float64
	Glass   script.Glass
	Video   script.Video
	// VideoGiven is false while Video is only our guess at the host.
	VideoGiven bool
}

// Gate is one condition for a picture.
type Gate struct {
	Rule string
	// Cause says what is wrong while it is shut.
	Cause string
	Needs []Setting
	// Unless, if set, waives the gate.
	Unless func(Regs, *Setup) bool
	// Driven gates leave the glass powered: it shows something, but not the picture.
	Driven bool
	Origin origin.Origin
}

// Shut reports whether the gate keeps the picture from showing.
func (g *Gate) Shut(r Regs, s *Setup) bool {
	unmet := slices.ContainsFunc(g.Needs, func(need Setting) bool { return r.Get(need.Field) != need.Value })
	return unmet && (g.Unless == nil || !g.Unless(r, s))
}

// Wait is a pause that the chip asks for.
type Wait struct {
	// After says whether a command starts it, given the fields before and after the command. Nil is a hardware reset.
	After func(c *Command, before, after Regs) bool
	// Until says whether a command must wait for it. Nil is any command.
	Until func(*Command) bool
	Least time.Duration
	// Since completes "wait 5 ms after ...".
	Since  string
	Origin origin.Origin
}

// Rises is a Wait.After for a command that turns f on.
func Rises(f *Field) func(*Command, Regs, Regs) bool {
	return func(_ *Command, before, after Regs) bool { return !before.On(f) && after.On(f) }
}

// Falls is a Wait.After for a command that turns f off.
func Falls(f *Field) func(*Command, Regs, Regs) bool {
	return func(_ *Command, before, after Regs) bool { return before.On(f) && !after.On(f) }
}

// Sets is a Wait.Until for any command that changes f.
func Sets(f *Field) func(*Command) bool {
	return func(c *Command) bool { return c.Touches(f) }
}

// Band is a range of volts, and its source. A bound of 0 is unknown.
type Band struct {
	Min, Max float64
	Origin   origin.Origin
}

// Declare numbers the fields and indexes the commands. Where opcodes overlap, the earlier command wins.
func Declare(s Spec) *Spec {
	sets := 1
	if s.SetField != nil {
		sets = 1 << s.SetField.Bits
	}
	s.lookup = make([][256]*Command, sets)
	for _, c := range s.Commands {
		for _, p := range c.Parts {
			if !slices.Contains(s.Fields, p.Field) {
				p.Field.id = len(s.Fields)
				s.Fields = append(s.Fields, p.Field)
			}
		}
		s.index(c)
	}
	return &s
}

func (s *Spec) index(c *Command) {
	free := c.Mask(0) | c.Ignored
	for set := range s.lookup {
		if c.Set != set && c.Set != AnySet {
			continue
		}
		for code := c.Code; code <= c.Code|free; code++ {
			if code&^free == c.Code && s.lookup[set][code] == nil {
				s.lookup[set][code] = c
			}
		}
	}
}

// Lookup finds the command of an opcode, or nil.
func (s *Spec) Lookup(set, code int) *Command {
	if s.WideRegisters {
		code &= 0x7F // the index has seven bits
	}
	return s.lookup[set][code&0xFF]
}

// CommandSet is the set that r selects.
func (s *Spec) CommandSet(r Regs) int {
	if s.SetField == nil {
		return 0
	}
	return r.Get(s.SetField)
}

// Field finds a field by name, or nil.
func (s *Spec) Field(name string) *Field {
	if i := slices.IndexFunc(s.Fields, func(f *Field) bool { return f.Name == name }); i >= 0 {
		return s.Fields[i]
	}
	return nil
}

// Port finds a bus by name.
func (s *Spec) Port(name string) (bus.Port, bool) {
	if i := slices.IndexFunc(s.Ports, func(p bus.Port) bool { return p.Name == name }); i >= 0 {
		return s.Ports[i], true
	}
	return bus.Port{}, false
}

// PowerOn is the fields after a hardware reset.
func (s *Spec) PowerOn() Regs {
	r := make(Regs, len(s.Fields))
	s.restore(r, true)
	return r
}

func (s *Spec) restore(r Regs, hard bool) {
	for i, f := range s.Fields {
		if hard || f.Has(Soft) {
			r[i] = f.Reset
		}
	}
}

// Powered reports whether the glass is driven at all.
func (s *Spec) Powered(r Regs, setup *Setup) bool {
	for i := range s.Gates {
		if g := &s.Gates[i]; !g.Driven && g.Shut(r, setup) {
			return false
		}
	}
	return true
}

// Ops writes one command, given as its opcode and operands, for a port.
func (s *Spec) Ops(port bus.Port, words ...int) []script.Op {
	op := func(kind script.Kind, words []int) script.Op {
		op := script.Op{Kind: kind, Wide: port.Wide}
		for _, word := range words {
			if port.Wide {
				op.Bytes = append(op.Bytes, byte(word>>8))
			}
			op.Bytes = append(op.Bytes, byte(word))
		}
		return op
	}
	if s.Protocol == OperandsAsCommands || len(words) == 1 {
		return []script.Op{op(script.Cmd, words)}
	}
	return []script.Op{op(script.Cmd, words[:1]), op(script.Data, words[1:])}
}
