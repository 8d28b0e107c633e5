package app

import (
	"fmt"
	"image"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/lcdlab/lcdlab/internal/check"
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/figures"
	"github.com/lcdlab/lcdlab/internal/sim"
)

func (a *App) panesView() g.Node {
	s := &a.stage
	pane := func(i int, caption string, extra ...g.Node) g.Node {
		p := &s.panes[i]
		return div("pane",
			g.If(a.pinned != nil, span("caption", caption)),
			div("bezel", div("window",
				h.Canvas(h.ID(paneIDs[i]), h.Role("img"), h.Style(fmt.Sprintf("width:%.3fpx;height:%.3fpx", p.cssWidth, p.cssHeight)), g.Group(extra)),
				g.If(i == 0 && s.pointing && p.grid.Cell.X >= 6 && s.pointed.In(image.Rectangle{Max: a.current().Size(s.view)}),
					h.Div(h.Class("pointed"), h.Style(s.pointedBox()))),
			)),
		)
	}
	class := "panes"
	if a.pinned != nil && !s.sideBySide(a.current()) {
		class += " stacked"
	}
	label := fmt.Sprintf("%s view of %s. Arrow keys point at a dot; plus and minus zoom.", viewNames[s.view], a.run.Title())
	return div(class,
		pane(0, "Now", h.TabIndex("0"), h.Aria("label", label), g.If(s.zoom != 0 || len(a.run.Script.Art.Texts) > 0, h.Class("draggable"))),
		g.Iff(a.pinned != nil, func() g.Node { return pane(1, "Pinned", h.Aria("label", "The pinned state")) }),
	)
}

// whyBlank says why there is no picture to see, or is "".
func (a *App) whyBlank() string {
	run := a.current()
	if a.stage.view == sim.RAM {
		return ""
	}
	if why := check.Blank(a.findings); why != "" && a.earlier == nil {
		return why
	}
	if at := slices.IndexFunc(run.Spec.Gates, func(gate chip.Gate) bool { return gate.Shut(run.Regs, run.Setup) }); at >= 0 {
		return "At this step " + run.Spec.Gates[at].Cause + "."
	}
	readings, _ := run.Measure()
	contrast := readings[slices.IndexFunc(readings, func(r sim.Reading) bool { return r.Key == "contrast" })].Value
	switch scene, lit := run.Script.Scene, a.stage.view == sim.Glass; {
	case lit && scene.BacklightOff && !run.Module.Optics.Transflective:
		return "The backlight is off, and this glass does not reflect the room's light."
	case lit && scene.BacklightOff && scene.Ambient < 0.05:
		return "The backlight is off and the room is dark."
	case lit && contrast < 1.2 && (scene.AngleX != 0 || scene.AngleY != 0):
		return "From this angle the contrast is gone."
	case lit && contrast < 1.2:
		return fmt.Sprintf("With this drive at %g °C, on and off dots look alike.", scene.Celsius)
	case run.Spec.Streams && run.UnscannedRows(run.Regs) == len(run.Coms):
		return "The chip finds no sync in this video."
	case !run.Spec.Streams && run.HasPixels() && run.OnlyInitialises():
		return "RAM is cleared and nothing is drawn. Choose something under Picture."
	}
	return ""
}

func (a *App) blankView() g.Node {
	if why := a.whyBlank(); why != "" {
		return h.P(g.Text(why))
	}
	return nil
}

func (a *App) viewbarView() g.Node {
	s, run := &a.stage, a.current()
	var views g.Group
	for view, name := range viewNames {
		label := name
		if sim.View(view) == sim.RAM && run.Spec.Streams {
			label = "Input"
		}
		views = append(views, button(label, "view", name, pressed(s.view == sim.View(view))))
	}
	play := "Play"
	if a.player != nil {
		play = "Stop"
	}
	return g.Group{
		h.Div(h.Class("segments"), h.Role("group"), h.Aria("label", "View"), views),
		h.Div(h.Class("segments"), h.Role("group"), h.Aria("label", "Zoom"),
			iconButton("out", "Zoom out", "zoom", "out"), button("Fit", "zoom", "fit", pressed(s.zoom == 0 && !s.trueSize)),
			iconButton("in", "Zoom in", "zoom", "in"), button("True size", "zoom", "true", pressed(s.trueSize))),
		button("Compare", "pin", "", pressed(a.pinned != nil), h.Title("Pin this state, and see it beside what you change next")),
		button(play, "play", "", g.If(!a.moves(), g.Attr("hidden"))),
		h.P(h.ID("probe"), h.Aria("live", "polite"), g.Text(a.caption())),
	}
}

// caption describes the dot that is pointed at, or else the glass.
func (a *App) caption() string {
	s, run := &a.stage, a.current()
	if probe := run.Probe(s.view, s.pointed.X, s.pointed.Y); s.pointing && probe != "" {
		return probe
	}
	glass := run.Setup.Glass
	size := fmt.Sprintf("%.1f × %.1f mm", float64(glass.W)*glass.Pitch.W, float64(glass.H)*glass.Pitch.H)
	switch {
	case s.trueSize:
		return "Active area " + size + ", if this screen has 96 CSS pixels to the inch."
	case s.view == sim.RAM:
		return fmt.Sprintf("All %d × %d dots that the chip holds.", run.RAM.W, run.RAM.H)
	case run.Custom:
		return capital(run.Title()) + ", " + size
	}
	return fmt.Sprintf("%s %s, %s", run.Module.Maker, run.Module.Part, size)
}

// readoutKeys are the figures that have no knob of their own to show them.
var readoutKeys = []string{"vop", "contrast", "von_rms", "voff_rms", "best_vop", "gamma", "frame_hz", "flicker_percent", "response_ms", "bus_fps"}

func (a *App) readoutsView() g.Node {
	readings, _ := a.current().Measure()
	readings = slices.DeleteFunc(readings, func(r sim.Reading) bool { return !slices.Contains(readoutKeys, r.Key) })
	return h.Dl(g.Map(readings, func(r sim.Reading) g.Node {
		return h.Div(h.Data("reading", r.Key), h.Dt(g.Text(r.Label)), h.Dd(h.B(g.Text(r.Text)), tag(r.Origin)))
	}))
}

func (a *App) plotsView() g.Node {
	var choices []choice
	for _, kind := range figures.For(a.current()) {
		choices = append(choices, choice{kind.Name, kind.Title})
	}
	var cards g.Group
	for slot, figure := range a.plots.figures {
		kind, key := a.plotIn(slot), strconv.Itoa(slot)
		cards = append(cards, div("plot",
			div("plot-head", picker("plot", key, kind.Name, choices, h.Aria("label", fmt.Sprintf("Plot %d", slot+1))),
				span("hint", a.plotRemark(slot)), tag(kind.Origin)),
			h.Canvas(h.ID("plot-"+key), h.Data("slot", key), h.Role("img"), h.Aria("label", figure.Describe()), g.If(a.draggable(slot), h.Class("draggable"))),
		))
	}
	return cards
}

func (a *App) plotRemark(slot int) string {
	run := a.current()
	switch {
	case a.draggable(slot):
		return "drag a level"
	case a.plotIn(slot).Name == "video":
		return fmt.Sprintf("%.1f Hz of %g at most", run.Drive().FrameHz, run.Spec.MostFrameHz)
	}
	return ""
}
