package app

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
)

// The browser's store, format 1. Each design is the text of its script under a
// key of its own, so that opening one never overwrites another.
const (
	// designPrefix is followed by the time at which the design began, in milliseconds since 1970.
	designPrefix = "lcdlab.design."
	// currentKey holds the key of the design that was last open.
	currentKey = "lcdlab.current"
	// draftPrefix is followed by the same time, and holds that design's text from the editor while it does not parse.
	draftPrefix = "lcdlab.draft."
)

func draftKey(design string) string { return draftPrefix + strings.TrimPrefix(design, designPrefix) }

// shelf is where the design is kept between visits.
type shelf struct {
	key string
	// stored is what the key held when we last read or wrote it.
	stored  string
	unsaved bool
	// lastKey keeps keys apart that are made within one millisecond.
	lastKey int64
	// failing says that the user has been told that the store does not work.
	failing bool
}

func init() {
	register(map[string]action{
		"start":  (*App).start,
		"link":   func(a *App, e Event) error { return a.openLink(e.Value) },
		"save":   func(a *App, _ Event) error { a.save(); return nil },
		"reopen": (*App).reopen,
		"forget": func(a *App, e Event) error {
			if !strings.HasPrefix(e.Key, designPrefix) || e.Key == a.key {
				return nil
			}
			return errors.Join(a.host.Store(e.Key, ""), a.host.Store(draftKey(e.Key), ""))
		},
	})
}

func (a *App) newKey() string {
	a.lastKey = max(a.lastKey+1, a.host.Now().UnixMilli())
	return designPrefix + strconv.FormatInt(a.lastKey, 10)
}

// moveTo makes the design that is on show the one of a key, and leaves behind what belonged to the one before.
func (a *App) moveTo(key string) {
	a.key, a.stored, a.intake.reading, a.spareArt = key, a.host.Load(key), nil, script.Artwork{}
	a.editor = editor{showing: a.editor.showing}
	if draft := a.host.Load(draftKey(key)); draft != "" {
		a.editor.resume(draft)
	}
}

// leave saves the design before another takes its place, and reports whether it holds any work. A module that was only looked at is not kept.
func (a *App) leave() (kept bool) {
	a.save()
	text, _ := a.formatted()
	if s, err := demo(a.run.Module.ID); err == nil && a.editor.problem == nil && string(s.Format()) == text {
		if a.host.Load(a.key) == a.stored {
			_ = a.host.Store(a.key, "") // at worst it stays on the shelf
		}
		return false
	}
	return true
}

// start brings back the last design, and then opens the link in Value, if there is one.
func (a *App) start(e Event) error {
	a.key = a.newKey()
	if key := a.host.Load(currentKey); strings.HasPrefix(key, designPrefix) && a.host.Load(key) != "" {
		text := a.host.Load(key)
		s, err := script.Parse([]byte(text))
		if err == nil {
			err = a.load(s)
		}
		if err != nil {
			a.warn("your last design could not be opened, and is kept under Designs: " + err.Error())
		} else {
			a.moveTo(key)
		}
	}
	if e.Value == "" {
		return nil
	}
	return a.openLink(e.Value)
}

func (a *App) openLink(fragment string) error {
	s, err := script.ParseLink(fragment)
	if err == nil {
		err = a.openScript(s)
	}
	if err != nil {
		return fmt.Errorf("the link did not open: %w", err)
	}
	return nil
}

// openScript begins a design from a file, a link or the catalog, and saves it at once so that a reload keeps it.
func (a *App) openScript(s *script.Script) error {
	if err := a.begin(s); err != nil {
		return err
	}
	text, _ := a.formatted()
	for _, key := range a.designKeys() { // what is on the shelf already is not put there twice
		if a.host.Load(key) == text {
			a.moveTo(key)
		}
	}
	a.save()
	return nil
}

func (a *App) reopen(e Event) error {
	s, err := script.Parse([]byte(a.host.Load(e.Key)))
	if err == nil {
		err = a.begin(s)
	}
	if err != nil {
		return err
	}
	a.moveTo(e.Key)
	a.dialog = dialog{}
	a.save()
	return nil
}

func (a *App) save() {
	draft := a.editor.unparsed()
	var err error
	if a.unsaved || draft != "" && a.stored == "" {
		if a.host.Load(a.key) != a.stored { // another tab has written it: keep both
			a.key = a.newKey()
		}
		var text string
		if text, err = a.formatted(); err == nil {
			err = a.host.Store(a.key, text)
		}
		if err == nil {
			a.stored, a.unsaved = text, false
			err = a.host.Store(currentKey, a.key)
		}
	}
	if err == nil && draft != a.host.Load(draftKey(a.key)) {
		err = a.host.Store(draftKey(a.key), draft)
	}
	if err != nil && !a.failing {
		a.warn("this browser will not keep your design (" + err.Error() + "). Save it as a file under Export, or delete old ones under Designs")
	}
	a.failing = err != nil
}

// designKeys lists the shelf, newest first.
func (a *App) designKeys() []string {
	keys := slices.DeleteFunc(a.host.Keys(), func(key string) bool { return !strings.HasPrefix(key, designPrefix) })
	slices.Sort(keys)
	slices.Reverse(keys)
	return keys
}

// describeStored names a design by its first comment, its module and the time at which it began, without parsing all of it.
func (a *App) describeStored(key string) string {
	title, what := "", "a design"
	for line := range strings.Lines(a.host.Load(key)) {
		if comment, ok := strings.CutPrefix(line, "# "); ok && title == "" {
			title = shorten(strings.TrimSpace(comment), 60) + ": "
		}
		if panel, ok := strings.CutPrefix(line, "panel "); ok {
			if module, err := sim.Find(panel); err == nil {
				what = module.ID
			}
			break
		}
	}
	millis, _ := strconv.ParseInt(strings.TrimPrefix(key, designPrefix), 10, 64)
	t := time.UnixMilli(millis) // its Format would add 10 KB to the wasm
	return fmt.Sprintf("%s, begun %d %.3s %d %02d:%02d:%02d", title+what, t.Day(), t.Month(), t.Year(), t.Hour(), t.Minute(), t.Second())
}
