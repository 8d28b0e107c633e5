// Package script is the .lcd format: a sequence of bus operations, and the
// module, surroundings and artwork that go with it. docs/script.md is its reference.
package script

import (
	"fmt"
	"maps"
	"slices"
	"time"
)

// Version is the newest format that this build reads, and the one that it writes.
const Version = 1

// Kind is what an Op does.
type Kind uint8

// The kinds of Op.
const (
	// Comment sends nothing. With no Text it is a blank line.
	Comment Kind = iota
	// Reset pulses the reset pin.
	Reset
	// Wait lets time pass.
	Wait
	// Cmd is transfers with A0 low.
	Cmd
	// Data is transfers with A0 high.
	Data
	// I2C is one write, control bytes included.
	I2C
	// Picture stands for the transfers that draw the script's Artwork.
	Picture
	// Unread stands for a statement of imported code that could not be read; Text says which and why.
	Unread
)

// Op is one line of a sequence. Bytes is shared between copies of a script: replace it, never write to it.
type Op struct {
	Kind Kind
	// Wide says that each transfer is two of Bytes, high byte first.
	Wide bool
	// Addr is the 7-bit address of an I2C write.
	Addr  byte
	Bytes []byte
	Wait  time.Duration
	// Text is the comment, or for Unread the statement.
	Text string
	// Line counts from 1 in File, or in the script's own text when File is empty. 0 is an op that an edit added.
	Line int
	File string
}

// Commands returns an op that sends bytes with A0 low.
func Commands(bytes ...byte) Op { return Op{Kind: Cmd, Bytes: bytes} }

// Bytes returns an op that sends bytes with A0 high.
func Bytes(bytes ...byte) Op { return Op{Kind: Data, Bytes: bytes} }

// Pause returns an op that waits.
func Pause(d time.Duration) Op { return Op{Kind: Wait, Wait: d} }

// Width is the number of bytes in one transfer.
func (op Op) Width() int {
	if op.Wide {
		return 2
	}
	return 1
}

// Sends reports whether the op itself holds transfers.
func (op Op) Sends() bool { return op.Kind == Cmd || op.Kind == Data || op.Kind == I2C }

// Script is a whole design. Make one with New. Those who share a script treat
// it as read-only and edit a Clone.
type Script struct {
	// Preamble is the comments above the first item.
	Preamble []string
	Panel    string
	Bus      string
	// ClockHz is the bus clock; 0 means the fastest that the chip allows.
	ClockHz float64
	// Address is the 7-bit I2C address; 0 means the chip's usual one.
	Address byte
	// Supply is VDD in volts; 0 means the module's typical.
	Supply float64
	Straps map[string]int
	// Glass, when set, makes this a custom module.
	Glass       *Glass
	Rating      *Rating
	Calibration *Calibration
	// Video, when nil, is the module's typical timing.
	Video *Video
	Scene Scene
	// Gamma is the curve that the gamma registers were fitted to; 0 when they were not.
	Gamma float64
	// Allow names the rules whose warnings the author has accepted.
	Allow []string
	Art   Artwork
	Ops   []Op

	lines map[string]int
}

// New returns an empty script in ordinary surroundings.
func New() *Script { return &Script{Scene: RoomScene} }

// Clone copies s so that its fields, ops and lists can be changed. What its pointers lead to is still shared.
func (s *Script) Clone() *Script {
	c := *s
	c.Straps = maps.Clone(s.Straps)
	c.Allow = slices.Clone(s.Allow)
	c.Art.Texts = slices.Clone(s.Art.Texts)
	c.Ops = slices.Clone(s.Ops)
	return &c
}

// LineOf is the line of a setting such as "bus" or "glass", or 0 if the text has none.
func (s *Script) LineOf(keyword string) int { return s.lines[keyword] }

// PictureAt is the index of the Picture op, or -1.
func (s *Script) PictureAt() int {
	return slices.IndexFunc(s.Ops, func(op Op) bool { return op.Kind == Picture })
}

// WithPicture returns a copy that draws art, where it drew a picture before or else at the end.
func (s *Script) WithPicture(art Artwork) *Script {
	c := s.Clone()
	c.Art = art
	if c.PictureAt() < 0 {
		c.Ops = append(c.Ops, Op{Kind: Picture})
	}
	return c
}

// WithoutPicture returns a copy that draws no artwork.
func (s *Script) WithoutPicture() *Script {
	c := s.Clone()
	c.Art = Artwork{}
	c.Ops = slices.DeleteFunc(c.Ops, func(op Op) bool { return op.Kind == Picture })
	return c
}

// Error is a fault in a user's text.
type Error struct {
	File  string
	Line  int
	Cause string
}

func (e *Error) Error() string {
	switch {
	case e.Line == 0:
		return e.Cause
	case e.File != "":
		return fmt.Sprintf("%s, line %d: %s", e.File, e.Line, e.Cause)
	}
	return fmt.Sprintf("line %d: %s", e.Line, e.Cause)
}

// Errorf returns an Error at a line.
func Errorf(line int, format string, args ...any) error {
	return &Error{Line: line, Cause: fmt.Sprintf(format, args...)}
}
