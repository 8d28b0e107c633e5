// Package source reads other people's init code, in C, C++, Python, Go, Rust or a table, as bus operations.
//
// syntax parses the files, run interprets them, and wire works out what the run put on the bus.
// This package chooses what to run, and for which chip.
package source

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
	"github.com/lcdlab/lcdlab/internal/importer/source/wire"
	"github.com/lcdlab/lcdlab/internal/limits"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/textin"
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

// Role is what a function was taken to do, and on what grounds. Role is one of RoleChoices.
type Role struct{ Function, Role, Why string }

// RoleChoices are the roles that a user can give a function.
var RoleChoices = func() (choices []string) {
	for _, role := range wire.Roles() {
		choices = append(choices, string(role))
	}
	return choices
}()

// Result is an imported sequence and how it was read.
type Result struct {
	Script       *script.Script
	PanelGuessed bool
	// Symbol is the init that was read, and Symbols are all that the files hold. Both are empty for a bare fragment.
	Symbol  string
	Symbols []string
	Roles   []Role
	// Unknown lists the names that the sequence needs and the files do not define.
	Unknown []string
	Notes   []string
	// Caution is the gravest of the notes, if one says that the real glass may show something else.
	Caution string
}

// Import reads the init sequence out of files.
func Import(files []File, options Options) (*Result, error) {
	s := &search{
		options: options, steps: limits.LoopSteps, roles: map[string]wire.Role{}, programs: map[string]*program{},
		included: map[[2]string]*syntax.File{}, mentions: map[*chip.Module]bool{},
	}
	for _, name := range slices.Sorted(maps.Keys(options.Roles)) {
		role := options.Roles[name]
		if !slices.Contains(RoleChoices, role) {
			return nil, fmt.Errorf("%s is not a role that %s can have; the roles are: %s", script.Excerpt(role), script.Excerpt(name), strings.Join(RoleChoices, "; "))
		}
		s.roles[name] = wire.Role(role)
	}
	if err := s.read(files); err != nil {
		return nil, err
	}
	settings, err := s.chooseModules(s.settings())
	if err != nil {
		return nil, err
	}
	chosen, err := s.choose()
	if other := otherLanguage(s.files); other != "" && errors.Is(err, errNothing) {
		err = fmt.Errorf("no init sequence was found: %s", other)
	}
	if err != nil {
		return nil, err
	}
	return s.result(chosen, settings)
}

func (s *search) read(files []File) error {
	if len(files) == 0 || len(files) > limits.SourceFiles {
		return fmt.Errorf("an import takes from 1 to %d files", limits.SourceFiles)
	}
	for _, f := range files {
		file, err := s.decode(f)
		if err != nil {
			return err
		}
		s.files = append(s.files, file)
	}
	return nil
}

func (s *search) decode(f File) (syntax.File, error) {
	if s.size += len(f.Content); s.size > limits.SourceBytes {
		return syntax.File{}, fmt.Errorf("the source files are larger than %d MB", limits.SourceBytes>>20)
	}
	text, err := textin.Clean(f.Content)
	if nul, ok := errors.AsType[*textin.NULError](err); ok {
		err = &script.Error{File: f.Name, Line: nul.Line, Cause: "there is a NUL byte here, so " + textin.ErrBinary.Error()}
	} else if err != nil && f.Name != "" {
		err = fmt.Errorf("%s: %w", f.Name, err)
	}
	text, partial := textin.Unwrap(text)
	s.patched = s.patched || partial
	return syntax.File{Name: f.Name, Text: text}, err
}

// include fetches each file once, however often the code is parsed.
func (s *search) include(from, name string) (syntax.File, bool) {
	if s.options.Include == nil {
		return syntax.File{}, false
	}
	key := [2]string{from, name}
	file, asked := s.included[key]
	if !asked {
		if f, ok := s.options.Include(from, name); ok {
			if decoded, err := s.decode(f); err == nil {
				file = &decoded
			}
		}
		s.included[key] = file
	}
	if file == nil {
		return syntax.File{}, false
	}
	return *file, true
}

// settings reads the "lcdlab: bus spi4" lines that our own exports carry in a comment.
func (s *search) settings() *script.Script {
	const mostSettings = 64
	settings, count := script.New(), 0
	for line := range strings.Lines(s.files[0].Text) {
		before, setting, found := strings.Cut(line, "lcdlab: ")
		if !found || strings.Trim(before, " \t/*#") != "" || count == mostSettings {
			continue
		}
		count++
		if with, err := settings.WithSetting(strings.TrimSpace(setting)); err == nil && len(with.Ops) == 0 {
			settings, s.ours = with, true
		}
	}
	return settings
}

// chooseModules settles which modules the code may be for. It returns the settings that still apply.
func (s *search) chooseModules(settings *script.Script) (*script.Script, error) {
	s.modules = slices.Clone(sim.Modules())
	if panel := cmp.Or(s.options.Panel, settings.Panel); panel != "" {
		module, err := sim.Find(panel)
		if err != nil {
			return nil, err
		}
		if own, _ := sim.Find(settings.Panel); own != nil && own != module {
			settings = script.New()
		}
		s.modules, settings.Panel = []*chip.Module{module}, cmp.Or(settings.Panel, module.Alias)
	}
	if s.bus = cmp.Or(strings.ToLower(s.options.Bus), settings.Bus); s.bus != "" {
		s.modules = slices.DeleteFunc(s.modules, func(m *chip.Module) bool { _, ok := m.Chip.Port(s.bus); return !ok })
		if len(s.modules) == 0 {
			return nil, fmt.Errorf("%s is not a bus of this panel", script.Excerpt(s.bus))
		}
	}
	return settings, nil
}

func (s *search) result(chosen *attempt, settings *script.Script) (*Result, error) {
	module, guessed := chosen.fit.Module, settings.Panel == ""
	sequence, err := chosen.fit.Sequence()
	if err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(sequence.Ops, func(op script.Op) bool { return op.Sends() || op.Kind == script.Unread }) {
		return nil, errNothing
	}
	if settings.Panel == "" {
		settings.Panel = module.Alias
	}
	settings.Bus, settings.Ops = sequence.Port.Name, sequence.Ops
	if slices.Index(sequence.Port.Addresses, sequence.Address) > 0 { // the first is the default
		settings.Address = sequence.Address
	}
	r := &Result{
		Script: settings, PanelGuessed: guessed, Symbol: chosen.symbol.String(), Symbols: s.symbols(chosen),
		Unknown: sequence.Unknown,
	}
	cautions := s.cautions(chosen, sequence)
	r.Caution = cmp.Or(cautions...)
	r.Notes = slices.DeleteFunc(slices.Concat(cautions, sequence.Notes, chosen.notes, []string{chosen.defaultsTaken()}), func(note string) bool { return note == "" })
	if slices.Equal(r.Symbols, []string{topLevel}) || slices.Equal(r.Symbols, []string{syntax.ListName}) {
		r.Symbol, r.Symbols = "", nil
	}
	for _, reading := range sequence.Readings {
		r.Roles = append(r.Roles, Role{reading.Function, string(reading.Role), reading.Why})
	}
	if missing := chosen.program.Missing; len(r.Unknown) > 0 && len(missing) > 0 {
		r.Notes = append(r.Notes, "The unknown names may be defined in a file that was not given: "+strings.Join(missing[:min(len(missing), 8)], ", ")+".")
	}
	return r, nil
}

// cautions are the notes that put the picture in doubt, the gravest first. Some are empty.
func (s *search) cautions(chosen *attempt, sequence *wire.Sequence) (cautions []string) {
	if other := otherLanguage(s.filesBehind(sequence.Ops)); other != "" {
		cautions = append(cautions, "This reading is doubtful, since the code is taken for C. "+other+".")
	}
	if doubt := chosen.fit.Misgiving(); doubt != "" && !s.ours {
		cautions = append(cautions, "This reading for the "+strings.ToUpper(chosen.fit.Module.Alias)+" is doubtful: "+doubt+
			". Unless the code is only part of an init, check the panel, the chosen init and the roles.")
	}
	cautions = append(append(cautions, sequence.Cautions...), chosen.wrongSPISetting(sequence.Port), s.missedReset(chosen))
	if s.patched {
		cautions = append(cautions, "This reading may be partial: a patch shows only the lines near its changes.")
	}
	return cautions
}

var errNothing = errors.New("no init sequence was found: nothing here sends commands to a display, and no table reads as one")
