package app

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/handoff"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
)

// intake is an import: the files stay with the browser, which gives them to the importer with each request.
type intake struct {
	request handoff.Request
	reading *handoff.Reading
	// busy says that the importer is at work, and done how far it is, from 0 to 1.
	busy bool
	done float64
	// again says that the request corrects the last reading, whose design it then replaces.
	again bool
	// adopted is the design as the last reading gave it.
	adopted *script.Script
	// previewed says that we added the demo picture.
	previewed bool
}

func init() {
	register(map[string]action{
		"files":    (*App).takeFiles,
		"correct":  (*App).correct,
		"progress": func(a *App, e Event) error { a.intake.done = e.number(0); return nil },
		"imported": (*App).imported,
		"cancel":   func(a *App, _ Event) error { a.intake.busy = false; return nil },
		"import-failed": func(a *App, e Event) error {
			a.intake.busy = false
			return errors.New("the import failed: " + e.Value)
		},
	})
}

// takeFiles starts on what the user gave. Bytes holds it if it is one small file; a script that is complete needs no importer.
func (a *App) takeFiles(e Event) error {
	if s, err := script.Parse(e.Bytes); err == nil && s.Panel != "" {
		if err := a.openScript(s); err != nil {
			return fmt.Errorf("%s, %w", e.Value, err)
		}
		a.dialog = dialog{}
		return nil
	}
	a.intake.request, a.intake.again = handoff.Request{}, false
	a.startImport()
	return nil
}

func (a *App) startImport() {
	a.intake.busy, a.intake.done, a.notice = true, 0, notice{}
	a.host.Import(a.intake.request.Encode())
}

// correct has a Key of panel, bus, symbol or defines, or role.NAME or channel.NAME.
func (a *App) correct(e Event) error {
	r := &a.intake.request
	choose := func(choices []handoff.Choice, name string) []handoff.Choice {
		return append(slices.DeleteFunc(choices, func(c handoff.Choice) bool { return c.Name == name }), handoff.Choice{Name: name, Value: e.Value})
	}
	switch kind, name, _ := strings.Cut(e.Key, "."); kind {
	case "panel":
		r.Panel, r.Bus = e.Value, ""
	case "bus":
		r.Bus = e.Value
	case "symbol":
		r.Symbol = e.Value
	case "defines":
		r.Defines = strings.Fields(e.Value)
	case "role":
		r.Roles = choose(r.Roles, name)
	case "channel":
		r.Channels = choose(r.Channels, name)
	}
	a.intake.again = true
	a.startImport()
	return nil
}

func (a *App) imported(e Event) error {
	in := &a.intake
	if !in.busy {
		return nil
	}
	in.busy = false
	reading, err := handoff.DecodeReading(e.Bytes)
	if err != nil {
		return err
	}
	if reading.Error == "" {
		if err := a.adopt(&reading); err != nil {
			reading.Error = err.Error()
		}
	}
	if in.reading = &reading; reading.Error != "" {
		a.dialog = dialog{name: "import"}
	} else if !in.again {
		a.dialog = dialog{}
	}
	return nil
}

// adopt makes an import the design. It keeps the user's own glass if that is on the same chip.
func (a *App) adopt(reading *handoff.Reading) error {
	s, old := reading.Script, a.run.Script
	if module, err := sim.Find(s.Panel); err == nil && reading.Foreign && module == a.run.Module && s.Glass == nil {
		s.Glass, s.Rating, s.Straps = old.Glass, old.Rating, old.Straps
	}
	if at := slices.IndexFunc(s.Ops, func(op script.Op) bool { return op.File != "" }); at >= 0 && s.Preamble == nil {
		s.Preamble = []string{s.Ops[at].File} // which names it under Designs
	}
	run, err := sim.Replay(s, a.options)
	if err != nil {
		return err
	}
	if a.intake.previewed = reading.Foreign && run.OnlyInitialises(); a.intake.previewed {
		s = s.WithPicture(script.Artwork{Source: "demo"})
	}
	if a.intake.again && a.intake.reading != nil && a.intake.reading.Error == "" {
		edited := old != a.intake.adopted
		if err := a.replace(Event{Action: "correct"}, s); err != nil {
			return err
		}
		if edited {
			a.warn("the files were read again, without the changes that you made since; Undo brings those back")
		}
	} else if err := a.openScript(s); err != nil {
		return err
	}
	a.intake.adopted = a.run.Script
	return nil
}

// pastedName is what web/app/files.js calls the file that it makes of pasted text.
const pastedName = "pasted"

// sourceText is the text of an imported file, or "".
func (a *App) sourceText(file string) string {
	if r := a.intake.reading; r != nil {
		if at := slices.IndexFunc(r.Sources, func(source handoff.Choice) bool { return source.Name == file }); at >= 0 {
			return r.Sources[at].Value
		}
	}
	return ""
}

// sourceLine quotes a line of an imported file, or gives "".
func (a *App) sourceLine(file string, line int) string {
	for text := range strings.Lines(a.sourceText(file)) {
		if line--; line == 0 {
			return shorten(strings.TrimSpace(text), 160)
		}
	}
	return ""
}
