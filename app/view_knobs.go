package app

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/figures"
	"github.com/lcdlab/lcdlab/internal/origin"
	"github.com/lcdlab/lcdlab/internal/tune"
)

// absentKnobs are the shared knobs that a chip may lack, each with its label and its group.
var absentKnobs = []chip.Knob{
	{Name: "bias", Label: "Bias"}, {Name: "duty", Label: "Duty"}, {Name: "gamma", Label: "Gamma", Group: chip.ToneGroup},
}

func (a *App) drawKnobs() {
	var groups [3]g.Group
	for _, knob := range tune.Knobs(a.run) {
		groups[knob.Group] = append(groups[knob.Group], a.knobView(knob))
	}
	for _, knob := range absentKnobs {
		if why, absent := a.run.Spec.Controls.Absent[knob.Name]; absent {
			groups[knob.Group] = append(groups[knob.Group], h.P(h.Class("hint absent"), h.B(g.Text(knob.Label+": ")), g.Text(why+".")))
		}
	}
	a.show("drive", groups[chip.DriveGroup],
		g.If(!a.run.Spec.Colour, checkbox("Keep the contrast when bias or duty changes", "keep-contrast", "", a.keepContrast)),
		button("Auto-tune", "tune", "", h.Title("The best drive and grays within the ratings")))
	a.show("tone", groups[chip.ToneGroup], a.levelsView())
	a.show("geometry", groups[chip.GeometryGroup])
}

// codes gives the register values behind a knob.
func (a *App) codes(fields []*chip.Field) string {
	var list []string
	for _, f := range fields {
		list = append(list, fmt.Sprintf("%s=%d", f.Name, a.run.Regs.Get(f)))
	}
	return strings.Join(list, " ")
}

func (a *App) knobView(knob chip.Knob) g.Node {
	value, id := a.knobValue(knob), "knob-"+knob.Name
	small := h.Small(g.Text(a.codes(knob.Fields)))
	switch {
	case knob.Kind == chip.Switch:
		return checkbox(knob.Label, "knob", knob.Name, value != 0, small)
	case knob.Choices != nil:
		var choices []choice
		for _, n := range knob.Choices(a.run.Regs, a.run.Setup) {
			choices = append(choices, choice{number(n), tune.Text(knob, n)})
		}
		return div("knob", div("knob-head", h.Label(h.For(id), g.Text(knob.Label)), small, picker("knob", knob.Name, number(value), choices, h.ID(id))))
	}
	low, high, step := a.sliderRange(knob)
	digits := tune.Digits(knob, value)
	if knob.Kind == chip.Fraction {
		digits = tune.Text(knob, value)
	}
	band, rated := a.ratedBand(knob, low, high)
	return div("knob",
		div("knob-head", h.Label(h.For(id), g.Text(knob.Label)), small,
			a.box("knob", knob.Name, digits, h.ID(id), h.Data("nudge", knob.Name), g.Attr("inputmode", "decimal")), g.If(knob.Unit != "", span("unit", knob.Unit))),
		slider("knob", knob.Name, math.Round(value/step)*step, low, high, step, h.Data("nudge", knob.Name),
			h.Aria("label", knob.Label+" slider"), h.Aria("valuetext", tune.Text(knob, value)), band),
		rated, a.refused("knob", knob.Name))
}

// sliderRange keeps to round steps, and leaves out the part of Vop's range that is far beyond the chip's limits.
func (a *App) sliderRange(knob chip.Knob) (low, high, step float64) {
	low, high, step = knob.Range(a.run.Regs, a.run.Setup)
	if limits := a.run.Spec.VopLimits; knob.Name == "vop" && limits.Max > 0 {
		low, high = max(low, limits.Min), min(high, limits.Max+1)
	}
	tidy := func(n float64) float64 { return math.Round(n*1e4) / 1e4 }
	return tidy(math.Ceil(low/step-1e-6) * step), tidy(math.Floor(high/step+1e-6) * step), step
}

// ratedBand marks on Vop's track what the glass is rated for, and says it in words.
func (a *App) ratedBand(knob chip.Knob, low, high float64) (track, words g.Node) {
	o := a.run.Optics
	if knob.Name != "vop" || a.run.Spec.Colour {
		return nil, nil
	}
	source := origin.Module
	if o.Guessed {
		source = origin.Assumed
	} else if a.run.Script.Rating != nil {
		source = origin.Owner
	}
	share := func(volts float64) float64 { return min(max((volts-low)/(high-low), 0), 1) }
	d := a.run.RoomDrive(a.run.Regs)
	from, to := o.Band(&d)
	text := g.Group{g.Textf("Rated %.3g to %.3g V ", o.Rating.Min, o.Rating.Max), tag(source)}
	if !o.AsRated(&d) {
		text = append(g.Group{g.Textf("%.3g to %.3g V for this bias and duty. ", from, to)}, text...)
	}
	return h.Style(fmt.Sprintf("--from:%.4f;--to:%.4f", share(from), share(to))), h.P(h.Class("hint rated"), text)
}

// levelsView is the keyboard's way to the levels that can be dragged on the gray curve.
func (a *App) levelsView() g.Node {
	palette := a.run.Spec.Controls.Palette
	if palette == nil {
		return nil
	}
	var rows g.Group
	for level, light := range figures.Grays(a.run) {
		key := strconv.Itoa(level)
		rows = append(rows, row("Level "+key, slider("level", key, math.Round(light*100)/100, 0, 1, 0.01),
			h.Small(g.Textf("%d", a.run.Regs.Get(palette.Widths[len(palette.Widths)-1-level][0])))))
	}
	return h.Details(h.Class("levels"), h.Summary(g.Text("Each level, darkest first")), rows)
}

func (a *App) registersView() g.Node {
	run := a.current()
	var listed []*chip.Field
	var rows g.Group
	for _, command := range run.Spec.Commands {
		for _, part := range command.Parts {
			if f := part.Field; !slices.Contains(listed, f) {
				listed = append(listed, f)
				rows = append(rows, a.fieldView(command, f, run.Regs.Get(f)))
			}
		}
	}
	return g.Group{hint("Each edits the command that holds it. Codes are decimal, or hex with 0x."), rows}
}

func (a *App) fieldView(command *chip.Command, f *chip.Field, value int) g.Node {
	id, fixed := "field-"+f.Name, g.If(f.Has(chip.Derived|chip.Burns), h.Disabled())
	control, meaning := a.box("knob", f.Name, strconv.Itoa(value), h.ID(id), g.Attr("inputmode", "numeric"), fixed), ""
	if f.Choices != nil {
		var choices []choice
		for code := f.Min; code <= f.Largest(); code++ {
			choices = append(choices, choice{strconv.Itoa(code), f.Text(code)})
		}
		control = picker("knob", f.Name, strconv.Itoa(value), choices, h.ID(id), fixed)
	} else if f.Show != nil {
		meaning = " = " + f.Text(value)
	}
	class := "field"
	if value != f.Reset {
		class += " set"
	}
	return div(class,
		h.Label(h.For(id), h.Title(strings.TrimSpace(capital(f.Origin.String())+". "+f.Note)), g.Text(capital(f.Label)),
			h.Small(g.Textf("%02Xh %s%s", command.Code, f.Name, meaning), g.If(f.Origin == origin.Assumed || strings.Contains(strings.ToLower(f.Note), "assumed"), tag(origin.Assumed)))),
		control, a.refused("knob", f.Name))
}

func (a *App) assumptionsView() g.Node {
	item := func(text string) g.Node { return h.Li(g.Text(text)) }
	return g.Group{
		hint("No model here has been checked against hardware. Trust the direction of each effect, and the best Vop."),
		h.Ul(h.Class("plain"), g.Map(a.run.Assumptions(), item)),
		h.H3(g.Text("Not modelled")), h.Ul(h.Class("plain"), g.Map(a.run.Spec.NotModelled, item)),
		h.A(h.Href("docs/modules/"+a.run.Module.ID+".html"), g.Text("This module's reference page")),
	}
}
