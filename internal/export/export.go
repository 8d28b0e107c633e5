// Package export writes a script as source code that sends the same transfers. docs/export.md is its reference.
//
// A plan holds what to send, in no language and with no framing. Each target
// writes the plan, and the code that frames it for the script's bus.
package export

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/check"
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/picture"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
)

// Target is a kind of file. Name is as on the command line, and Title is for people.
type Target struct{ Name, Title string }

// File is an export, and the name to save it under.
type File struct {
	Name    string
	Content []byte
}

// Options are the ways in which an export can differ.
type Options struct {
	// Force exports a sequence that has errors, and says so in the header.
	Force bool
	// Painter draws the script's artwork.
	Painter picture.Painter
}

// Refusal is the error for a sequence that has errors. Findings are those errors.
type Refusal struct{ Findings []check.Finding }

func (r *Refusal) Error() string {
	count := "an error"
	if len(r.Findings) > 1 {
		count = fmt.Sprintf("%d errors", len(r.Findings))
	}
	return "the sequence has " + count + ", so it is exported only when forced:\n  " + strings.Join(describe(r.Findings), "\n  ")
}

type writer struct {
	Target
	extension string
	write     func(*plan) []byte
	// obstacle says why the target cannot work for a run, or is "".
	obstacle func(*sim.Run) string
}

var writers = []writer{
	{Target{"c", "C"}, ".c", writeC, noObstacle},
	{Target{"go", "Go"}, ".go", writeGo, noObstacle},
	{Target{"arduino", "Arduino sketch"}, ".ino", writeSketch, needsRAM},
	{Target{"micropython", "MicroPython"}, ".py", writePython, needsRAM},
	{Target{"dts", "Device tree"}, ".dts", writeDeviceTree, needsParallelVideo},
}

func noObstacle(*sim.Run) string { return "" }

func needsRAM(run *sim.Run) string {
	if run.Spec.Streams {
		return "the " + run.Spec.Name + " has no RAM, and needs a video stream that this platform has no portable way to send; export c or go"
	}
	return ""
}

func needsParallelVideo(run *sim.Run) string {
	switch format := run.Setup.Video.Format; {
	case !run.Spec.Streams:
		return "a panel-timing node describes a video stream, and the " + run.Spec.Name + " shows its own RAM"
	case format != "parallel":
		return "a panel-timing node counts one clock a pixel, and the script's video is " + format + ", not parallel"
	}
	return ""
}

// Targets lists the exports that can work for a run's module and bus.
func Targets(run *sim.Run) (targets []Target) {
	for _, w := range writers {
		if w.obstacle(run) == "" {
			targets = append(targets, w.Target)
		}
	}
	return targets
}

// Write replays a script from power-on, checks it and exports it. With errors and no Force, its error is a *Refusal.
func Write(s *script.Script, target string, options Options) (File, error) {
	w, err := writerNamed(target)
	if err != nil {
		return File{}, err
	}
	run, err := sim.Replay(s, sim.Options{Painter: options.Painter})
	if err != nil {
		return File{}, err
	}
	if why := w.obstacle(run); why != "" {
		return File{}, fmt.Errorf("there is no %s export for this script: %s", w.Name, why)
	}
	findings := check.Run(run)
	if !options.Force && !check.Verified(findings) {
		return File{}, &Refusal{withSeverity(findings, chip.Error)}
	}
	p, err := newPlan(run, findings)
	if err != nil {
		return File{}, err
	}
	return File{Name: run.Module.Alias + w.extension, Content: w.write(p)}, nil
}

func writerNamed(name string) (writer, error) {
	var names []string
	for _, w := range writers {
		if strings.EqualFold(w.Name, name) {
			return w, nil
		}
		names = append(names, w.Name)
	}
	return writer{}, fmt.Errorf("there is no export %s; the exports are %s", script.Excerpt(name), strings.Join(names, ", "))
}

func withSeverity(findings []check.Finding, severity chip.Severity) []check.Finding {
	return slices.DeleteFunc(slices.Clone(findings), func(f check.Finding) bool { return f.Severity != severity })
}

func describe(findings []check.Finding) (lines []string) {
	for _, f := range findings {
		place := ""
		if f.Line != 0 {
			place = fmt.Sprintf(", %s line %d", cmp.Or(f.File, "script"), f.Line)
		}
		lines = append(lines, fmt.Sprintf("%s (%s%s)", f.Message(), f.Rule, place))
	}
	return lines
}
