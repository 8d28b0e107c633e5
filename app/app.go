// Package app is the configurator: its state, what each event does to that
// state, and the views of it. It is plain Go; wasm/configurator gives it a browser.
package app

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"time"

	"github.com/lcdlab/lcdlab/internal/check"
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/draw"
	"github.com/lcdlab/lcdlab/internal/motion"
	"github.com/lcdlab/lcdlab/internal/picture"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
)

// Host is what the configurator needs from a browser. Every function must be set.
type Host struct {
	// Show makes the element of an id hold this HTML, and Paint gives a canvas its pixels.
	Show  func(id, html string)
	Paint func(id string, pixels *image.RGBA)
	// Reveal scrolls an element so that a height, in CSS pixels, is at its top.
	Reveal func(id string, top float64)
	// Wake asks for the event "frame" at the next animation frame.
	Wake func()
	// Import reads the files that the user last gave, off the main thread, and answers with the event "imported".
	Import   func(request []byte)
	Download func(name string, content []byte)
	Copy     func(text string)
	// Load, Store and Keys are the browser's store. Storing "" removes the key.
	Load  func(key string) string
	Store func(key, value string) error
	Keys  func() []string
	Now   func() time.Time
	// Site is the URL of the page, with no fragment.
	Site string
}

// Event is something that the user, or the browser, did.
type Event struct {
	// Action is what to do, Key what to do it to, and Value what was typed or chosen.
	Action, Key, Value string
	// Live marks a step of a drag that is not over.
	Live    bool
	Numbers []float64
	Bytes   []byte
}

func (e Event) number(i int) float64 {
	if i < len(e.Numbers) {
		return e.Numbers[i]
	}
	return 0
}

// control names the control that sent an event.
func (e Event) control() string { return e.Action + ":" + e.Key }

// App is one configurator.
type App struct {
	host    Host
	options sim.Options

	// run is the design. Knobs edit it in place.
	run      *sim.Run
	findings []check.Finding
	// unchecked says that the findings are of an earlier state.
	unchecked bool
	history
	shelf

	// earlier, if set, is the run at the step that the user has gone back to.
	earlier *sim.Run
	pinned  *sim.Run
	player  *motion.Player

	stage   stage
	listing listing
	editor  editor
	plots   plots
	dialog  dialog
	intake  intake

	// spareArt is the artwork while the script draws none.
	spareArt     script.Artwork
	keepContrast bool
	// dragFrom is the drive when the present drag of a knob began.
	dragFrom chip.Drive
	// open holds the sections that are costly to draw and that the user has opened.
	open    map[string]bool
	refusal refusal
	notice  notice
	// shown is the HTML of each region as the host last got it.
	shown     map[string]string
	lastFrame float64
	// disturbed says that something but time has happened since the last frame.
	disturbed bool
}

// refusal is a value that a control would not take. The text stays in the control.
type refusal struct{ control, typed, why string }

// New makes a configurator that shows the first module's demo. The event "start" brings back the user's own work.
func New(host Host) *App {
	a := &App{host: host, options: sim.Options{Painter: picture.Cached(draw.Paint)}, open: map[string]bool{}, shown: map[string]string{}}
	a.stage, a.listing = newStage(), newListing()
	s, err := demo(sim.Modules()[0].ID)
	if err == nil {
		err = a.load(s)
	}
	if err != nil {
		panic("the first module's demo does not play: " + err.Error())
	}
	a.check()
	return a
}

type action func(*App, Event) error

// actions is filled by the files that own them.
var actions = map[string]action{}

func register(list map[string]action) {
	for name, act := range list {
		actions[name] = act
	}
}

func init() {
	register(map[string]action{
		"frame":   (*App).frame,
		"section": func(a *App, e Event) error { a.open[e.Key] = e.Value == "on"; return nil },
		"dismiss": func(a *App, _ Event) error { a.notice = notice{}; return nil },
		"problem": func(a *App, e Event) error { a.warn(e.Value); return nil },
	})
}

// Handle does what an event asks, and brings the glass, the knobs and the listing up to date. The rest follows on the next frame.
func (a *App) Handle(e Event) {
	good := a.run.Script
	defer func() {
		if cause := recover(); cause != nil {
			a.recoverFrom(cause, good)
		}
	}()
	act, ok := actions[e.Action]
	if !ok {
		return
	}
	if a.refusal.control == e.control() {
		a.refusal = refusal{}
	}
	if err := act(a, e); err != nil {
		a.refuse(e, err)
	}
	if e.Action != "frame" {
		a.disturbed = true
		a.drawUrgent()
		a.host.Wake()
	}
}

// typed are the actions of controls that have room for an error beside them.
var typed = map[string]bool{"knob": true, "setting": true, "art": true, "text": true}

func (a *App) refuse(e Event, err error) {
	if typed[e.Action] {
		a.refusal = refusal{e.control(), e.Value, sentence(causeOf(err))}
	} else {
		a.warn(err.Error())
	}
}

// recoverFrom goes back to the design as it was before the event that broke the engine.
func (a *App) recoverFrom(cause any, good *script.Script) {
	a.warn(fmt.Sprintf("lcdlab hit a bug and undid the last step; your design is as it was before it (%v)", cause))
	a.pinned, a.dialog = nil, dialog{}
	defer func() { _ = recover() }() // if the old design fails too, it is still in the store
	a.show("notice", a.noticeView())
	if a.load(good) == nil {
		a.drawUrgent()
	}
}

func (a *App) frame(e Event) error {
	if now := e.number(0); a.player != nil {
		const longestStep = 100 // ms, for a tab that was hidden
		a.player.Advance(time.Duration(min(max(now-cmp.Or(a.lastFrame, now), 0), longestStep) * float64(time.Millisecond)))
		a.lastFrame, a.stage.stale = now, true
		a.paintStage()
		a.host.Wake()
		if !a.disturbed {
			return nil
		}
	}
	a.disturbed = false
	// A long recording is checked when the knob is let go.
	if a.unchecked && (!a.dragging || !a.long()) {
		a.check()
	}
	a.drawRest()
	return nil
}

func (a *App) long() bool {
	const steps, bytes = 5000, 1 << 20
	return len(a.run.Steps) > steps || a.traffic() > bytes
}

// traffic counts the bytes that the script's own lines send.
func (a *App) traffic() (total int) {
	for i := range a.run.Script.Ops {
		total += len(a.run.Script.Ops[i].Bytes)
	}
	return total
}

// formatted is the design as text. A long capture is not written out, which would freeze the page and fit in no store.
func (a *App) formatted() (string, error) {
	const mostTraffic = 4 << 20
	if a.traffic() > mostTraffic {
		return "", errors.New("it is too large")
	}
	return string(a.run.Script.Format()), nil
}

func (a *App) check() { a.findings, a.unchecked = check.Run(a.run), false }

// current is the run that is on show: the design, or an earlier step of it.
func (a *App) current() *sim.Run {
	if a.earlier != nil {
		return a.earlier
	}
	return a.run
}

// load replays a script as the design.
func (a *App) load(s *script.Script) error {
	run, err := sim.Replay(s.Clone(), a.options)
	if err != nil {
		return err
	}
	a.run = run
	a.changed(true)
	return nil
}

// changed follows every change of the design. Unless the user typed it, its lines are numbered afresh.
func (a *App) changed(renumber bool) {
	if renumber {
		a.run.Renumber()
		a.editor.fresh = a.editor.problem != nil // a draft is the user's alone to replace
	}
	a.unchecked, a.stage.stale, a.plots.stale, a.dialog.export = true, true, true, nil
	a.earlier = nil
	if a.player != nil {
		a.player, _ = motion.New(a.run) // a design that no longer moves stops playing
	}
}
