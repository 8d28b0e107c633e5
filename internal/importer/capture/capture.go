// Package capture turns what a logic analyser saved into a script. docs/captures.md is its manual.
package capture

import (
	"io"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/script"
)

// Options is what the user knows about a capture. The zero value guesses everything.
type Options struct {
	Name     string
	Bus      string
	Channels map[string]string
	Framing  bus.Framing
	Wide     bool
	Progress func(bytesRead int64) error
}

// Assignment is the channel that was taken for one role, and the reason.
type Assignment struct{ Role, Channel, Why string }

// Result is a decoded capture.
type Result struct {
	Script      *script.Script
	Channels    []string
	Assignments []Assignment
	Notes       []string
}

// Resembles reports whether the first few KB of a file are those of a capture.
func Resembles([]byte) bool { return false }

// Import decodes a capture in one pass.
func Import(io.Reader, Options) (*Result, error) {
	return nil, script.Errorf(0, "captures cannot be read yet")
}
