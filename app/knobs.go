package app

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/lcdlab/lcdlab/internal/check"
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/compare"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/tune"
)

func init() {
	register(map[string]action{
		"knob":          (*App).turn,
		"nudge":         (*App).nudge,
		"level":         (*App).slideLevel,
		"keep-contrast": func(a *App, e Event) error { a.keepContrast = e.Value == "on"; return nil },
		"tune":          (*App).autoTune,
		"fix":           (*App).fix,
		"fix-all":       (*App).fixAll,
		"module":        (*App).chooseModule,
		"bus":           (*App).chooseBus,
		"recommended":   (*App).useRecommended,
	})
}

// turn sets a knob or a register field.
func (a *App) turn(e Event) error {
	return a.edit(e, func(run *sim.Run) error {
		before := run.RoomDrive(run.Regs)
		if a.gesture == e.control() { // a drag keeps to where it began, so that rounding does not add up
			before = a.dragFrom
		}
		a.dragFrom = before
		if err := tune.Set(run, e.Key, e.Value); err != nil {
			return err
		}
		if a.keepContrast && !run.Spec.Colour && (e.Key == "bias" || e.Key == "duty") {
			return tune.KeepContrast(run, before)
		}
		return nil
	})
}

// nudge moves a knob to the next value that the chip has, up or down: an arrow key.
func (a *App) nudge(e Event) error {
	knob, ok := tune.Find(a.run, e.Key)
	if !ok || knob.Range == nil {
		return nil
	}
	regs, setup := a.run.Regs, a.run.Setup
	low, high, step := knob.Range(regs, setup)
	now, by := a.knobValue(knob), step*e.number(0)
	for value := now + by; value > low-step/2 && value < high+step/2; value += by {
		trial := regs.Clone()
		if knob.Set(trial, setup, min(max(value, low), high)); !slices.Equal(trial, regs) {
			return a.turn(Event{Action: "knob", Key: e.Key, Value: strconv.FormatFloat(math.Round(value*1e3)/1e3, 'f', -1, 64), Live: e.Live})
		}
	}
	return nil
}

// knobValue is what a knob shows. Gamma shows the curve that it was fitted to, while the glass is still close to that.
func (a *App) knobValue(knob chip.Knob) float64 {
	value := knob.Get(a.run.Regs, a.run.Setup)
	if asked := a.run.Script.Gamma; knob.Name == "gamma" && math.Abs(value-asked) < 0.1 {
		return asked
	}
	return value
}

func (a *App) slideLevel(e Event) error {
	level, _ := strconv.Atoi(e.Key)
	light, err := script.Number(e.Value)
	if err != nil {
		return err
	}
	return a.setLevel(e, level, light)
}

func (a *App) setLevel(e Event, level int, light float64) error {
	if palette := a.run.Spec.Controls.Palette; palette == nil || level < 0 || level >= len(palette.Widths) {
		return nil
	}
	return a.edit(e, func(run *sim.Run) error {
		regs := run.Regs.Clone()
		tune.SetLevel(run, regs, level, light)
		return tune.Editor(run, regs).Commit()
	})
}

func (a *App) autoTune(e Event) error {
	before, err := sim.Replay(a.run.Script, a.options)
	if err != nil {
		return err
	}
	after, err := sim.Replay(a.run.Script, a.options)
	if err == nil {
		err = tune.Auto(after, 0)
	}
	if err != nil {
		return err
	}
	if slices.Equal(before.Regs, after.Regs) {
		a.tell("These settings are already the best within the ratings.")
		return nil
	}
	if err := a.replace(e, after.Script); err != nil {
		return err
	}
	a.notice = notice{text: "Tuned. The bytes that changed are marked in the listing, and Undo takes it all back.", changes: outcome(before, after)}
	return nil
}

// outcome is what tuning did to the settings, and to the figures that they lead to.
func outcome(before, after *sim.Run) []compare.Difference {
	changes := compare.Runs(before, after)
	was, _ := before.Measure()
	now, _ := after.Measure()
	for i, reading := range now {
		listed := slices.ContainsFunc(changes, func(d compare.Difference) bool { return d.What == reading.Label })
		if (reading.Key == "contrast" || reading.Key == "flicker_percent") && reading.Text != was[i].Text && !listed {
			changes = append(changes, compare.Difference{What: reading.Label, A: was[i].Text, B: reading.Text})
		}
	}
	return changes
}

// fix applies the fix of the finding whose rule is the Key.
func (a *App) fix(e Event) error {
	a.check()
	at := slices.IndexFunc(a.findings, func(f check.Finding) bool { return f.Rule == e.Key && f.Fix != nil })
	if at < 0 {
		return nil
	}
	return a.replace(e, a.findings[at].Fix())
}

func (a *App) fixAll(e Event) error {
	mended, fixed, err := check.FixAll(a.run)
	if err != nil || len(fixed) == 0 {
		return err
	}
	if err := a.replace(e, mended.Script); err != nil {
		return err
	}
	a.tell(fmt.Sprintf("Applied %s. The bytes that changed are marked in the listing.", count(len(fixed), "fix", "fixes")))
	return nil
}

// chooseModule begins a design on another module, with the same surroundings and artwork.
func (a *App) chooseModule(e Event) error {
	if e.Value == "own" {
		return nil
	}
	s, err := demo(e.Value)
	if err != nil {
		return err
	}
	old := a.run.Script
	if s.Scene = old.Scene; old.PictureAt() >= 0 && old.Art.Source != "dots" {
		s.Art = old.Art
		s.Art.Levels = nil
	}
	a.dialog = dialog{}
	return a.openScript(s)
}

func (a *App) chooseBus(e Event) error {
	s, err := a.run.OnBus(e.Value)
	if err != nil {
		return err
	}
	return a.replace(e, s)
}

func (a *App) useRecommended(e Event) error {
	old := a.run.Script
	s, err := tune.Recommended(old)
	if err != nil {
		return err
	}
	art := old.Art
	if old.PictureAt() < 0 {
		art = script.Artwork{Source: "demo"}
	}
	a.intake.reading = nil
	return a.replace(e, s.WithPicture(art))
}
