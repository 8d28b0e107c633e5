// Package importer is the one door for what people bring: a script, a share link, source code or a capture.
package importer

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/capture"
	"github.com/lcdlab/lcdlab/internal/importer/source"
	"github.com/lcdlab/lcdlab/internal/limits"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
)

// File is one input. Pasted text has no Name. Size is 0 where it is not known.
type File struct {
	Name   string
	Size   int64
	Reader io.Reader
}

// Kind is what an input turned out to be.
type Kind string

// The kinds of input.
const (
	Script  Kind = "script"
	Link    Kind = "share link"
	Source  Kind = "source code"
	Capture Kind = "capture"
)

// Options are the user's choices and corrections. The zero value guesses everything.
type Options struct {
	// Panel overrides the input's own. Bus moves a script to another bus, and says what code or a capture is for.
	Panel, Bus string

	// Symbol, Defines, Roles and Include are those of source.Options.
	Symbol  string
	Defines []string
	Roles   map[string]string
	Include func(from, name string) (source.File, bool)

	// Channels and Progress are those of capture.Options.
	Channels map[string]string
	Progress func(bytesRead int64) error
}

// Result is a sequence, and the reading of it that the user can correct.
type Result struct {
	// Script always names a panel.
	Script       *script.Script
	Kind         Kind
	PanelGuessed bool
	Notes        []string

	// Of source code: see source.Result.
	Caution     string
	Symbol      string
	Symbols     []string
	Roles       []source.Role
	RoleChoices []string
	Unknown     []string

	// Of a capture: see capture.Result.
	Channels    []string
	Assignments []capture.Assignment
}

// Load reads one script, link or capture, or any number of source files. With an error in a
// capture it may also return a Result with no Script, so that the user can be offered the channels.
func Load(files []File, options Options) (*Result, error) {
	if len(files) == 0 || len(files) > limits.SourceFiles {
		return nil, fmt.Errorf("an import takes from 1 to %d files", limits.SourceFiles)
	}
	if options.Panel != "" {
		if _, err := sim.Find(options.Panel); err != nil {
			return nil, err
		}
	}
	if len(files) > 1 {
		return loadSeveral(files, options)
	}
	in, err := open(files[0])
	switch {
	case err != nil:
		return nil, err
	case in.empty:
		return nil, in.fault(errors.New("there is nothing in it"))
	case in.kind == Capture, in.kind == Source && isSpreadsheet(in.Name) && in.Size > limits.SourceBytes:
		return loadCapture(in, options)
	}
	content, err := in.readAll(limits.SourceBytes)
	if err != nil {
		return nil, err
	}
	if in.kind == Source {
		result, err := loadSource([]source.File{{Name: in.Name, Content: content}}, options)
		if err != nil && isSpreadsheet(in.Name) { // a capture with a bad cell, which only its own reader can name
			in.Reader = bytes.NewReader(content)
			return loadCapture(in, options)
		}
		return result, err
	}
	result, err := loadScript(content, in.kind, options)
	return result, in.fault(err)
}

func loadSeveral(files []File, options Options) (*Result, error) {
	sources, room := make([]source.File, len(files)), limits.SourceBytes
	for i, f := range files {
		in, err := open(f)
		if err != nil {
			return nil, err
		}
		if in.kind != Source {
			return nil, in.fault(fmt.Errorf("this is a %s, which is read alone; only source files go together", in.kind))
		}
		content, err := in.readAll(room)
		if err != nil {
			return nil, err
		}
		sources[i], room = source.File{Name: f.Name, Content: content}, room-len(content)
	}
	return loadSource(sources, options)
}

func loadSource(files []source.File, options Options) (*Result, error) {
	r, err := source.Import(files, source.Options{
		Panel: options.Panel, Bus: options.Bus, Symbol: options.Symbol, Defines: options.Defines, Roles: options.Roles, Include: options.Include,
	})
	if err != nil {
		return nil, err
	}
	return &Result{
		Script: r.Script, Kind: Source, PanelGuessed: r.PanelGuessed, Notes: r.Notes, Caution: r.Caution,
		Symbol: r.Symbol, Symbols: r.Symbols, Roles: r.Roles, RoleChoices: source.RoleChoices, Unknown: r.Unknown,
	}, nil
}

func loadCapture(in *input, options Options) (*Result, error) {
	if in.Size > limits.CaptureBytes {
		return nil, in.fault(fmt.Errorf("the capture is larger than the limit of %d GiB", limits.CaptureBytes>>30))
	}
	known := capture.Options{Name: in.Name, Bus: options.Bus, Channels: options.Channels, Progress: options.Progress}
	if module, err := sim.Find(options.Panel); err == nil {
		port, _ := module.Chip.Port("spi3")
		known.Framing, known.Wide = port.Framing, port.Wide
	}
	r, err := capture.Import(in.Reader, known)
	if r == nil {
		return nil, err
	}
	result := &Result{Kind: Capture, PanelGuessed: options.Panel == "", Notes: r.Notes, Channels: r.Channels, Assignments: r.Assignments}
	if err != nil {
		return result, err
	}
	if r.Script.Panel = options.Panel; result.PanelGuessed {
		if r.Script.Panel, err = guessPanel(r.Script, &r.Framing); err != nil {
			return result, in.fault(err)
		}
	}
	result.Script = r.Script
	return result, nil
}

func loadScript(content []byte, kind Kind, options Options) (*Result, error) {
	parse := script.Parse
	if kind == Link {
		parse = parseLink
	}
	s, err := parse(content)
	if err != nil {
		return nil, err
	}
	result := &Result{Kind: kind, PanelGuessed: options.Panel == "" && s.Panel == ""}
	if s.Panel = cmp.Or(options.Panel, s.Panel); result.PanelGuessed {
		if s.Panel, err = guessPanel(s, nil); err != nil {
			return nil, err
		}
	}
	if result.Script, err = onBus(s, strings.ToLower(options.Bus)); err != nil {
		return nil, err
	}
	return result, nil
}

// onBus moves a script to a bus. One that names no bus of its chip is first taken as written for this one.
func onBus(s *script.Script, name string) (*script.Script, error) {
	if name == "" || name == s.Bus {
		return s, nil
	}
	module, err := sim.Find(s.Panel)
	if err != nil {
		return nil, script.Errorf(s.LineOf("panel"), "%v", err)
	}
	if _, has := module.Chip.Port(s.Bus); !has {
		s.Bus = name
		if _, err := sim.Replay(s, sim.Options{Painter: blank, StopAfter: 1}); err == nil {
			return s, nil
		}
		s.Bus = ""
	}
	run, err := sim.Replay(s, sim.Options{Painter: blank})
	if err != nil {
		return nil, err
	}
	return run.OnBus(name)
}

// input is a file whose kind is known.
type input struct {
	File
	kind  Kind
	empty bool
}

func open(f File) (*input, error) {
	const headBytes = 64 << 10
	buffered := bufio.NewReaderSize(f.Reader, headBytes)
	in := &input{File: File{f.Name, f.Size, buffered}}
	head, err := buffered.Peek(headBytes)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	in.kind, in.empty, err = sniff(f.Name, head)
	return in, in.fault(err)
}

// readAll refuses by the stated size where there is one, and never reads far past the limit.
func (in *input) readAll(sourceRoom int) ([]byte, error) {
	most, refusal := limits.ScriptBytes, fmt.Errorf("the script is larger than the limit of %d MiB", limits.ScriptBytes>>20)
	if in.kind == Source {
		most, refusal = sourceRoom, fmt.Errorf("the source code is larger than the limit of %d MiB", limits.SourceBytes>>20)
	}
	if in.Size > int64(most) {
		return nil, in.fault(refusal)
	}
	content, err := readSized(io.LimitReader(in.Reader, int64(most)+1), in.Size)
	if len(content) > most {
		return nil, in.fault(refusal)
	}
	return content, err
}

// readSized is io.ReadAll, in half the memory where the size is known.
func readSized(r io.Reader, size int64) ([]byte, error) {
	if size <= 0 {
		return io.ReadAll(r)
	}
	content := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	_, err := content.ReadFrom(r)
	return content.Bytes(), err
}

// fault names the file in an error.
func (in *input) fault(err error) error {
	if err == nil || in.Name == "" {
		return err
	}
	if located, ok := errors.AsType[*script.Error](err); ok && located.Line > 0 {
		located.File = cmp.Or(located.File, in.Name)
		return err
	}
	return fmt.Errorf("%s: %w", in.Name, err)
}
