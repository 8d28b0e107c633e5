// Package chip says what a controller is. Each chip declares its commands and
// bit fields once, in a Spec; decoding, the listing, the knobs, the comments in
// exported code and the reference pages all come from that declaration.
//
// Helpers that tables and inits call by the dozen are marked go:noinline, here
// and in each chip, to keep the wasm small.
package chip

import (
	"math/bits"
	"slices"
	"strconv"

	"github.com/lcdlab/lcdlab/internal/origin"
)

// Field is one setting inside a chip.
type Field struct {
	// Name is what --set calls it, and Label what people do.
	Name, Label string
	Bits        int
	Reset       int
	// Min and Max bound the values that are defined. Max 0 is all that Bits can hold.
	Min, Max int
	// Choices names each value; otherwise Show, if set, gives it in real units.
	Choices []string
	Show    func(value int) string
	Traits  Trait
	// Origin is the source of the field's place and meaning. Note says what about it is assumed.
	Origin origin.Origin
	Note   string

	id int
}

// Trait is a property of a field that generic code needs to know.
type Trait uint8

const (
	// Soft fields are restored by a software reset too.
	Soft Trait = 1 << iota
	// Steers marks a field that changes what later transfers do, so that editing it needs a replay.
	Steers
	// Address marks a counter or a window, which drawing code sets all the time.
	Address
	// Late marks the display switch, which belongs at the end of an init.
	Late
	// Derived fields follow from other commands and cannot be set.
	Derived
	// Burns marks a field that arms the programming of one-time memory. No knob or fix sets one.
	Burns
)

// Has reports whether the field has any of the traits.
func (f *Field) Has(traits Trait) bool { return f.Traits&traits != 0 }

// Largest is the largest defined value.
func (f *Field) Largest() int {
	if f.Max != 0 {
		return f.Max
	}
	return 1<<f.Bits - 1
}

// Text gives a value in real units.
func (f *Field) Text(value int) string {
	switch {
	case value < len(f.Choices) && value >= 0:
		return f.Choices[value]
	case f.Choices != nil:
		return "undefined (" + strconv.Itoa(value) + ")"
	case f.Show != nil:
		return f.Show(value)
	}
	return strconv.Itoa(value)
}

// OffOn are the choices of a switch.
var OffOn = []string{"off", "on"}

// Regs holds the value of every field of one chip.
type Regs []int

// Get is the value of f.
func (r Regs) Get(f *Field) int { return r[f.id] }

// On reports whether f is not zero.
func (r Regs) On(f *Field) bool { return r[f.id] != 0 }

// Set changes f.
func (r Regs) Set(f *Field, value int) { r[f.id] = value }

// Clone copies r.
func (r Regs) Clone() Regs { return slices.Clone(r) }

// With returns a copy with the settings made.
func (r Regs) With(settings ...Setting) Regs {
	r = r.Clone()
	for _, s := range settings {
		r.Set(s.Field, s.Value)
	}
	return r
}

// Setting is a value for a field.
type Setting struct {
	Field *Field
	Value int
}

// To is the setting of f to value.
func (f *Field) To(value int) Setting { return Setting{f, value} }

// Part is one thing that a command does to a field.
type Part struct {
	Field *Field
	// Word 0 is the opcode and 1 the first operand. Width bits at Shift there are the field's bits from From up.
	Word, Shift, Width, From int
	// With no Width the command sets the field to Value, or if Adds, adds Value to it.
	Value int
	Adds  bool
}

// InCode places the field in the opcode.
func (f *Field) InCode(shift int) Part { return f.In(0, shift) }

// In places the field in a word.
func (f *Field) In(word, shift int) Part {
	return Part{Field: f, Word: word, Shift: shift, Width: f.Bits}
}

// Slice places width bits of the field, from bit from up, at the bottom of a word.
func (f *Field) Slice(word, from, width int) Part {
	return Part{Field: f, Word: word, From: from, Width: width}
}

// Becomes gives the field a fixed value.
func (f *Field) Becomes(value int) Part { return Part{Field: f, Value: value} }

// Plus adds to the field.
func (f *Field) Plus(value int) Part { return Part{Field: f, Value: value, Adds: true} }

// Mask is the bits of its word that the part takes.
func (p Part) Mask() int { return (1<<p.Width - 1) << p.Shift }

// Encode is those bits for a value of the field.
func (p Part) Encode(value int) int { return value >> p.From << p.Shift & p.Mask() }

func (p Part) store(r Regs, word int) {
	switch {
	case p.Adds:
		r[p.Field.id] += p.Value
	case p.Width == 0:
		r[p.Field.id] = p.Value
	default:
		keep := r[p.Field.id] &^ ((1<<p.Width - 1) << p.From)
		r[p.Field.id] = keep | word&p.Mask()>>p.Shift<<p.From
	}
}

// Effect is what a command does beyond setting fields.
type Effect uint8

// The effects.
const (
	NoEffect Effect = iota
	NoOperation
	SoftReset
	// WritesRAM and ReadsRAM open a run of display data.
	WritesRAM
	ReadsRAM
	// SetsLength announces a run of display data on a bus with Length framing.
	SetsLength
	// FactoryTest is not for users.
	FactoryTest
	// BurnsOTP cannot be undone, and PreparesBurn has no other use.
	BurnsOTP
	PreparesBurn
	// Undocumented commands are in no table that we have, but working drivers send them.
	Undocumented
)

// AnySet is the Set of a command that every command set has.
const AnySet = -1

// Command is one opcode, or one register.
type Command struct {
	Code int
	Name string
	// Set is the command set or page that holds it.
	Set   int
	Parts []Part
	// Ignored is the bits of the opcode that do not matter.
	Ignored int
	// Fixed gives each operand's bits that no part takes; its length can also declare operands that have no parts.
	Fixed  []int
	Effect Effect
	Origin origin.Origin
}

// Operands is the number of words after the opcode.
func (c *Command) Operands() int {
	n := len(c.Fixed)
	for _, p := range c.Parts {
		n = max(n, p.Word)
	}
	return n
}

// Mask is the bits of a word that fields take.
func (c *Command) Mask(word int) int {
	mask := 0
	for _, p := range c.Parts {
		if p.Word == word {
			mask |= p.Mask()
		}
	}
	return mask
}

// Excess is the bits of an operand that lie above all its fields, and so are lost.
func (c *Command) Excess(index, word int) int {
	used := c.Mask(index)
	if used == 0 || index == 0 {
		return 0
	}
	if index <= len(c.Fixed) {
		used |= c.Fixed[index-1]
	}
	return word >> bits.Len(uint(used)) << bits.Len(uint(used))
}

// Touches reports whether the command changes f.
func (c *Command) Touches(f *Field) bool {
	return slices.ContainsFunc(c.Parts, func(p Part) bool { return p.Field == f })
}

// Routine reports whether drawing code sends the command all the time.
func (c *Command) Routine() bool {
	if len(c.Parts) == 0 {
		return c.Effect == WritesRAM || c.Effect == ReadsRAM || c.Effect == NoOperation || c.Effect == SetsLength
	}
	return !slices.ContainsFunc(c.Parts, func(p Part) bool { return !p.Field.Has(Address) })
}

// Encode gives the opcode and operands that set the command's fields to their values in r.
func (c *Command) Encode(r Regs) []int {
	words := make([]int, 1+c.Operands())
	words[0] = c.Code
	copy(words[1:], c.Fixed)
	for _, p := range c.Parts {
		words[p.Word] |= p.Encode(r.Get(p.Field))
	}
	return words
}

// Store does to r what one word of the command does.
func (c *Command) Store(r Regs, index, word int) {
	for _, p := range c.Parts {
		if p.Word == index {
			p.store(r, word)
		}
	}
}
