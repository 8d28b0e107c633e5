// Package source reads other people's init code, in C, C++, Python, Go, Rust or a table, as bus operations.
package source

import (
	"errors"

	"github.com/lcdlab/lcdlab/internal/script"
)

// File is one file of source code. Pasted text has no name.
type File struct {
	Name    string
	Content []byte
}

// Options steer an import. The zero value guesses everything.
type Options struct {
	Panel, Bus string
	// Symbol is one of Result.Symbols, or any function or table; "a+b" runs one after the other.
	Symbol string
	// Defines are NAME or NAME=VALUE.
	Defines []string
	// Roles are the user's corrections: one of RoleChoices for a function's name.
	Roles map[string]string
	// Include finds a quoted include that is not among the files given. It may be nil.
	Include func(from, name string) (File, bool)
}

// Role is what a function was taken to do, and on what grounds.
type Role struct{ Function, Role, Why string }

// RoleChoices are the roles that a user can give a function.
var RoleChoices = []string{"command", "data", "ignore"}

// Result is an imported sequence and how it was read.
type Result struct {
	Script       *script.Script
	PanelGuessed bool
	// Symbol is the init that was read, and Symbols are all that the files hold.
	Symbol  string
	Symbols []string
	Roles   []Role
	// Unknown lists the names whose values the sequence needs and the files do not give.
	Unknown []string
	Notes   []string
}

// Import reads the init sequence out of files.
func Import(files []File, options Options) (*Result, error) {
	return nil, errors.New("no init sequence was found")
}
