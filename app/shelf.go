package app

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/lcdlab/lcdlab/internal/script"
)

// The browser's store, format 1. Each design is the text of its script under a
// key of its own, so that opening one never overwrites another.
const (
	// designPrefix is followed by the time at which the design began, in milliseconds since 1970.
	designPrefix = "lcdlab.design."
	// currentKey holds the key of the design that was last open.
	currentKey = "lcdlab.current"
	// draftKey holds text from the script editor that does not parse yet.
	draftKey = "lcdlab.draft"
)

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
			return a.host.Store(e.Key, "")
		},
	})
}

func (a *App) newKey() string {
	a.lastKey = max(a.lastKey+1, a.host.Now().UnixMilli())
	return designPrefix + strconv.FormatInt(a.lastKey, 10)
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
			a.key, a.stored = key, text
		}
	}
	if draft := a.host.Load(draftKey); draft != "" {
		a.editor.resume(draft)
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

// openScript begins a design from a file or a link, and saves it at once so that a reload keeps it.
func (a *App) openScript(s *script.Script) error {
	hadWork := a.stored != "" || a.unsaved
	if err := a.begin(s); err != nil {
		return err
	}
	a.intake.reading, a.notice = nil, notice{}
	if hadWork {
		a.tell("Opened. The design that you had is kept under Designs, and Undo brings it back.")
	}
	a.shareKey()
	a.save()
	return nil
}

// shareKey keeps a design that is already on the shelf from being put there twice.
func (a *App) shareKey() {
	text := string(a.run.Script.Format())
	for _, key := range a.designKeys() {
		if a.host.Load(key) == text {
			a.key, a.stored = key, text
		}
	}
}

func (a *App) reopen(e Event) error {
	text := a.host.Load(e.Key)
	s, err := script.Parse([]byte(text))
	if err == nil {
		err = a.begin(s)
	}
	if err != nil {
		return err
	}
	a.key, a.stored, a.dialog, a.intake.reading = e.Key, text, dialog{}, nil
	a.save()
	return nil
}

func (a *App) save() {
	err := a.host.Store(draftKey, a.editor.unparsed())
	if a.unsaved {
		if a.host.Load(a.key) != a.stored { // another tab has written it: keep both
			a.key = a.newKey()
		}
		text := string(a.run.Script.Format())
		if err = a.host.Store(a.key, text); err == nil {
			a.stored, a.unsaved = text, false
			err = a.host.Store(currentKey, a.key)
		}
	} else if a.editor.unparsed() == "" {
		return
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

// describeStored names a design by its module and the time at which it began, without parsing all of it.
func (a *App) describeStored(key string) string {
	what := "a design"
	for line := range strings.Lines(a.host.Load(key)) {
		if panel, ok := strings.CutPrefix(line, "panel "); ok {
			what = strings.TrimSpace(panel)
			break
		}
	}
	millis, _ := strconv.ParseInt(strings.TrimPrefix(key, designPrefix), 10, 64)
	return what + ", begun " + time.UnixMilli(millis).Format("2 Jan 2006 15:04")
}
