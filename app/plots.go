package app

import (
	"image"
	"math"
	"slices"
	"strconv"

	"github.com/lcdlab/lcdlab/internal/figures"
	"github.com/lcdlab/lcdlab/internal/plot"
)

// plots are the two plots under the glass.
type plots struct {
	chosen   [2]string
	canvases [2]plot.Canvas
	figures  [2]plot.Figure
	size     image.Point
	dark     bool
	stale    bool
	// level is the gray that is being dragged, while held.
	level int
	held  bool
}

func init() {
	register(map[string]action{
		"plot": func(a *App, e Event) error {
			a.plots.chosen[slotOf(e.Key)], a.plots.stale = e.Value, true
			return nil
		},
		"plot-pointer": (*App).dragLevel,
	})
}

func slotOf(key string) int {
	if key == "1" {
		return 1
	}
	return 0
}

// plotIn is the kind of plot in a slot: the user's choice, if it suits this module.
func (a *App) plotIn(slot int) figures.Kind {
	kinds := figures.For(a.current())
	if at := slices.IndexFunc(kinds, func(k figures.Kind) bool { return k.Name == a.plots.chosen[slot] }); at >= 0 {
		return kinds[at]
	}
	return kinds[slot]
}

func (a *App) draggable(slot int) bool {
	return a.plotIn(slot).Name == figures.GrayCurve && a.run.Spec.Controls.Palette != nil
}

func (a *App) paintPlots() {
	p := &a.plots
	if !p.stale {
		return
	}
	p.stale = false
	for slot := range p.figures {
		p.figures[slot] = a.plotIn(slot).Make(a.current())
	}
	a.show("plots", a.plotsView())
	for slot := 0; slot < len(p.figures) && p.size.X > 0 && p.size.Y > 0; slot++ {
		a.host.Paint("plot-"+strconv.Itoa(slot), p.canvases[slot].Draw(p.figures[slot], p.size.X, p.size.Y, a.stage.density, p.dark))
	}
}

// dragLevel has the slot in Value, the Key down, move or up, and a place on the plot.
func (a *App) dragLevel(e Event) error {
	p, slot := &a.plots, slotOf(e.Value)
	if !a.draggable(slot) || e.Key != "down" && !p.held {
		return nil
	}
	at := p.canvases[slot].ValueAt(e.number(0), e.number(1))
	if e.Key == "down" {
		p.level = int(math.Round(at.X))
	}
	p.held = e.Key == "down" || e.Key == "move"
	return a.setLevel(Event{Action: "level", Key: strconv.Itoa(p.level), Live: p.held}, p.level, min(max(at.Y, 0), 1))
}
