// Package job is the work behind the command's verbs: from files and flags to a run, and from a run to pictures and scripts.
package job

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/draw"
	"github.com/lcdlab/lcdlab/internal/importer"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/tune"
)

// Request is a sequence, and what to change in it.
type Request struct {
	// Inputs are paths, share links or "-". With none, the sequence is the recommended init of Import.Panel.
	Inputs []string
	Import importer.Options
	// Temp is in °C, and each of Sets is NAME=VALUE, both as typed.
	Temp string
	Sets []string
	// Picture is an image file or a built-in source. Fit and Dither are those of script.Artwork.
	Picture, Fit, Dither string
	// InitAlone leaves the demo picture out of a recommended init.
	InitAlone bool
}

// Job is a request, carried out.
type Job struct {
	Run *sim.Run
	// Reading is how the input was read. It is nil for a recommended init.
	Reading *importer.Result

	// paths gives the path of each file by the name that its ops carry.
	paths map[string]string
}

var painted = sim.Options{Painter: draw.Paint}

// Start reads the inputs, replays them and makes the changes. Even with an error, the Job holds what there is of the Reading.
func Start(files *Files, request Request) (*Job, error) {
	j := &Job{paths: map[string]string{}}
	err := j.start(files, request)
	if located, ok := errors.AsType[*script.Error](err); ok {
		located.File = j.Path(located.File)
	}
	return j, err
}

func (j *Job) start(files *Files, request Request) error {
	s, err := j.load(files, request)
	if err != nil {
		return err
	}
	if request.Temp != "" {
		if s, err = s.WithSetting("temp " + request.Temp); err != nil {
			return fmt.Errorf("--temp: %w", err)
		}
	}
	if j.Run, err = sim.Replay(s, painted); err != nil {
		return err
	}
	for _, set := range request.Sets {
		name, value, _ := strings.Cut(set, "=")
		if err := tune.Set(j.Run, name, value); err != nil {
			return fmt.Errorf("--set: %w", err)
		}
	}
	if err := j.addPicture(files, request); err != nil {
		return err
	}
	if j.Reading == nil {
		j.Run.Renumber()
	}
	return nil
}

func (j *Job) load(files *Files, request Request) (*script.Script, error) {
	if len(request.Inputs) == 0 {
		return recommended(request)
	}
	inputs, closeAll, err := j.open(files, request.Inputs)
	defer closeAll()
	if err != nil {
		return nil, err
	}
	request.Import.Include = j.includer(files)
	if j.Reading, err = importer.Load(inputs, request.Import); err != nil {
		return nil, err
	}
	return j.Reading.Script, nil
}

func recommended(request Request) (*script.Script, error) {
	if _, err := sim.Find(request.Import.Panel); err != nil && request.Import.Panel == "" {
		return nil, fmt.Errorf("give an INPUT, or --panel for a module's recommended init: %w", err)
	}
	s := script.New()
	s.Panel, s.Bus = request.Import.Panel, strings.ToLower(request.Import.Bus)
	s, err := tune.Recommended(s)
	if err != nil || request.InitAlone {
		return s, err
	}
	return s.WithPicture(script.Artwork{Source: "demo"}), nil
}

// Path is where the file that an op or a finding names is to be found. It is empty for standard input and for a recommended init.
func (j *Job) Path(name string) string {
	if path, known := j.paths[name]; known {
		return path
	}
	return name
}

// ShowDemo draws the demo picture through imported code or a capture that only initialises, and reports whether it did.
func (j *Job) ShowDemo() (bool, error) {
	if j.Reading == nil || !slices.Contains([]importer.Kind{importer.Source, importer.Capture}, j.Reading.Kind) || !j.Run.OnlyInitialises() {
		return false, nil
	}
	return true, j.paint(script.Artwork{Source: "demo"})
}

func (j *Job) paint(art script.Artwork) error {
	run, err := sim.Replay(j.Run.Script.WithPicture(art), painted)
	if err == nil {
		j.Run = run
	}
	return err
}

// Saved gives the text of the run's script, and the job that a file of that text, at a path, would start.
func Saved(run *sim.Run, path string) ([]byte, *Job, error) {
	text := run.Script.Format()
	s, err := script.Parse(text)
	if err != nil {
		return nil, nil, err
	}
	run, err = sim.Replay(s, painted)
	return text, &Job{Run: run, paths: map[string]string{"": path}}, err
}
