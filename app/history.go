package app

import (
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/tune"
)

// history is undo and redo. Scripts share their bytes, so a step is cheap to keep.
type history struct {
	undo, redo []state
	// gesture names the control whose changes are being gathered into one step, and dragging says that it is still held.
	gesture  string
	dragging bool
}

// state is a design, and the place on the shelf that it is saved to.
type state struct {
	script *script.Script
	key    string
}

const mostUndoSteps = 200

func init() {
	register(map[string]action{
		"undo": func(a *App, _ Event) error { return a.travel(&a.undo, &a.redo) },
		"redo": func(a *App, _ Event) error { return a.travel(&a.redo, &a.undo) },
	})
}

func demo(panel string) (*script.Script, error) {
	s, err := tune.Default(panel)
	if err != nil {
		return nil, err
	}
	return s.WithPicture(script.Artwork{Source: "demo"}), nil
}

// edit makes one change to the run, as an undo step of its own or as part of the drag that is under way.
// The change must leave the run as it was if it fails.
func (a *App) edit(e Event, change func(*sim.Run) error) error {
	if err := a.holdForDraft(); err != nil {
		return err
	}
	before, continues := state{a.run.Script, a.key}, a.gesture == e.control()
	baseline := a.listing.baseline
	if !continues {
		baseline = digestOf(a.run)
	}
	if err := change(a.run); err != nil {
		return err
	}
	if !continues {
		a.remember(before)
	}
	if a.notice.changes != nil { // it told of the edit before this one
		a.notice = notice{}
	}
	if a.gesture, a.dragging = "", e.Live; e.Live {
		a.gesture = e.control()
	}
	a.unsaved = true
	a.changed(e.Action != "script")
	a.highlight(baseline)
	return nil
}

// replace is edit for a change that gives a whole new script.
func (a *App) replace(e Event, s *script.Script) error {
	return a.edit(e, func(run *sim.Run) error {
		next, err := sim.Replay(s, a.options)
		if err == nil {
			*run = *next
		}
		return err
	})
}

// begin starts another design. The one before it stays on the shelf, and one undo away.
func (a *App) begin(s *script.Script) error {
	run, err := sim.Replay(s, a.options)
	if err != nil {
		return err
	}
	if a.notice = (notice{}); a.leave() && !a.failing {
		a.tell("The design that you had is kept under Designs, and Undo brings it back.")
	}
	a.remember(state{a.run.Script, a.key})
	a.run, a.player, a.gesture, a.dragging, a.unsaved, a.refusal = run, nil, "", false, true, refusal{}
	a.moveTo(a.newKey())
	a.changed(true)
	a.stage.zoom, a.plots.chosen = 0, [2]string{}
	a.listing.forget()
	a.host.Reveal("listing-scroll", 0)
	return nil
}

func (h *history) remember(before state) {
	h.undo, h.redo = append(h.undo[max(0, len(h.undo)-mostUndoSteps+1):], before), nil
}

func (a *App) travel(from, to *[]state) error {
	if len(*from) == 0 {
		return nil
	}
	target, here, baseline := (*from)[len(*from)-1], state{a.run.Script, a.key}, digestOf(a.run)
	if target.key != a.key {
		a.leave()
		here.key = a.key
	} else if err := a.holdForDraft(); err != nil {
		return err
	}
	if err := a.load(target.script); err != nil {
		return err
	}
	*from, *to = (*from)[:len(*from)-1], append(*to, here)
	if target.key != a.key {
		a.moveTo(target.key)
	}
	a.gesture, a.dragging, a.unsaved, a.refusal, a.notice = "", false, true, refusal{}, notice{}
	a.highlight(baseline)
	return nil
}
