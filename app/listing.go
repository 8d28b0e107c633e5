package app

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/sim"
)

// rowHeight is that of a row of the listing in CSS pixels. Rows are all alike, so that only those in view need drawing.
const rowHeight = 36

// tallest is the height beyond which browsers stop growing an element; a longer listing scrolls faster than its rows.
const tallest = 8e6

type listing struct {
	top, height float64
	// baseline is the design before the last change, and changed marks, for each step, the words that differ from it.
	baseline digest
	changed  map[int]uint16
}

// digest is the words of each command that configures the chip, each time that it is sent.
type digest map[*chip.Command][][]int32

func newListing() listing { return listing{height: 28 * rowHeight} }

func (l *listing) forget() { l.top, l.baseline, l.changed = 0, nil, nil }

func init() {
	register(map[string]action{
		"scrolled": func(a *App, e Event) error { a.listing.top = e.number(0); return nil },
		"step":     (*App).step,
		"locate":   (*App).locate,
	})
}

// settings yields the steps that are worth comparing. A recording that sets the same thing over and over is followed only so far.
func settings(run *sim.Run, visit func(step int, command *chip.Command)) {
	const most = 4096
	for step, seen := 0, 0; step < len(run.Steps) && seen < most; step++ {
		if s := &run.Steps[step]; s.Kind == chip.Known && !run.Drawn(s.Op) {
			seen++
			visit(step, s.Command)
		}
	}
}

func digestOf(run *sim.Run) digest {
	d := digest{}
	settings(run, func(step int, command *chip.Command) {
		var values []int32
		for _, word := range run.Words(step) {
			values = append(values, word.Value)
		}
		d[command] = append(d[command], values)
	})
	return d
}

// highlight marks the words that differ from a baseline, and scrolls to them unless one is in view.
func (a *App) highlight(baseline digest) {
	l, times := &a.listing, map[*chip.Command]int{}
	l.baseline, l.changed = baseline, map[int]uint16{}
	first, last := a.visibleSteps()
	reveal, inView := -1, false
	settings(a.run, func(step int, command *chip.Command) {
		var old []int32
		if n := times[command]; n < len(baseline[command]) {
			old = baseline[command][n]
		}
		times[command]++
		for i, word := range a.run.Words(step) {
			if i >= len(old) || old[i] != word.Value {
				l.changed[step] |= 1 << i
			}
		}
		if l.changed[step] != 0 {
			inView = inView || step >= first && step < last-1
			if reveal < 0 {
				reveal = step
			}
		}
	})
	if reveal >= 0 && !inView {
		a.reveal(reveal)
	}
}

// stretch is the rows that one row's height of scrolling passes.
func (a *App) stretch() float64 {
	all := float64(len(a.run.Steps) * rowHeight)
	if all <= tallest {
		return 1
	}
	return (all - a.listing.height) / (tallest - a.listing.height)
}

func (a *App) visibleSteps() (first, end int) {
	l, steps := &a.listing, len(a.run.Steps)
	rows := int(l.height/rowHeight) + 1
	first = min(max(int(l.top*a.stretch()/rowHeight), 0), max(steps-rows, 0))
	return first, min(first+rows, steps)
}

func (a *App) reveal(step int) {
	const above = 2
	a.listing.top = max(0, float64((step-above)*rowHeight)/a.stretch())
	a.listing.top = min(a.listing.top, max(0, min(float64(len(a.run.Steps)*rowHeight), tallest)-a.listing.height))
	a.host.Reveal("listing-scroll", a.listing.top)
}

// position is the number of steps that are done in what is on show.
func (a *App) position() int { return len(a.current().Steps) }

// step goes to the step in Value, or by the Key first, back, forward or last.
func (a *App) step(e Event) (err error) {
	steps := len(a.run.Steps)
	target, ok := map[string]int{"first": 1, "back": a.position() - 1, "forward": a.position() + 1, "last": steps}[e.Key]
	if !ok {
		if target, err = strconv.Atoi(e.Value); err != nil {
			return fmt.Errorf("there is no step %q", e.Value)
		}
	}
	target = max(min(target, steps), 1)
	a.earlier, a.player, a.stage.stale, a.plots.stale = nil, nil, true, true
	if first, end := a.visibleSteps(); target-1 < first || target >= end-1 && end < steps {
		a.reveal(target - 1)
	}
	if target < steps {
		a.earlier, err = a.run.Until(target)
	}
	return err
}

// locate shows the line of the finding whose index is the Key.
func (a *App) locate(e Event) error {
	index, err := whole(e.Key, 0, len(a.findings)-1)
	if err != nil {
		return err
	}
	f := a.findings[index]
	step := slices.IndexFunc(a.run.Steps, func(s chip.Step) bool { return a.run.Ops[s.Op].Line == f.Line && a.run.Ops[s.Op].File == f.File })
	if step < 0 || a.editor.showing {
		a.editor.showing = true
		a.editor.revealLine = f.Line
		return nil
	}
	a.reveal(step)
	return nil
}
