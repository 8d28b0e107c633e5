package app

import (
	"fmt"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/lcdlab/lcdlab/internal/compare"
	"github.com/lcdlab/lcdlab/internal/sim"
)

// show sends a region to the host, unless that already has it.
func (a *App) show(id string, nodes ...g.Node) {
	if html := toHTML(g.Group(nodes)); html != a.shown[id] {
		a.shown[id] = html
		a.host.Show(id, html)
	}
}

// drawUrgent draws what must follow the hand: the glass and the listing.
func (a *App) drawUrgent() {
	a.paintStage()
	a.show("listing", a.listingView())
}

// drawRest draws everything else, once a frame however many events came. Closed sections wait until they are opened.
func (a *App) drawRest() {
	a.drawUrgent()
	a.show("pickers", a.pickersView())
	a.show("tools", a.toolsView())
	a.drawKnobs()
	for _, section := range []struct {
		id   string
		view func() g.Node
	}{
		{"picture", a.pictureView}, {"scene", a.sceneView}, {"wire", a.wireView}, {"own", a.ownGlassView},
		{"registers", a.registersView}, {"assumptions", a.assumptionsView},
	} {
		if a.open[section.id] {
			a.show(section.id, section.view())
		}
	}
	a.show("blank", a.blankView())
	a.show("viewbar", a.viewbarView())
	a.show("notice", a.noticeView())
	a.show("readouts", a.readoutsView())
	a.show("code-head", a.codeHeadView())
	a.show("reading", a.readingView())
	a.show("editor", a.editorView())
	a.show("stepper", a.stepperView())
	a.show("findings", a.findingsView())
	a.show("dialog-body", a.dialogView())
	if a.dialog.preview != nil {
		a.host.Paint("sighted", a.dialog.preview)
	}
	a.paintPlots()
}

func moduleChoices() (list []choice) {
	for _, m := range sim.Modules() {
		list = append(list, choice{m.ID, fmt.Sprintf("%s · %d×%d %s · %s", m.Chip.Name, m.Glass.W, m.Glass.H, m.Kind, m.ID)})
	}
	return list
}

func (a *App) busChoices() (list []choice) {
	for _, port := range a.run.Spec.Ports {
		label := port.Title()
		if !a.run.Custom && !slices.Contains(a.run.Module.Buses, port.Name) {
			label += " (chip only)"
		}
		list = append(list, choice{port.Name, label})
	}
	return list
}

func (a *App) pickersView() g.Node {
	modules, chosen := moduleChoices(), a.run.Module.ID
	if glass := a.run.Setup.Glass; a.run.Custom {
		chosen = "own"
		modules = append(modules, choice{chosen, fmt.Sprintf("%s · %d×%d · your glass", a.run.Spec.Name, glass.W, glass.H)})
	}
	return g.Group{
		picker("module", "", chosen, modules, h.Aria("label", "Module")),
		picker("bus", "", a.run.Setup.Port.Name, a.busChoices(), h.Aria("label", "Bus")),
	}
}

func (a *App) toolsView() g.Node {
	return g.Group{
		iconButton("undo", "Undo", "undo", "", unavailable(len(a.undo) == 0)),
		iconButton("redo", "Redo", "redo", "", unavailable(len(a.redo) == 0)),
		button("Import", "dialog", "import"), button("Designs", "dialog", "designs"),
		button("Share", "dialog", "share"), button("Embed", "dialog", "embed"), button("Export", "dialog", "export", primary()),
	}
}

// notice is a message under the glass, which stays until it is dismissed or replaced.
type notice struct {
	text    string
	problem bool
	changes []compare.Difference
}

func (a *App) tell(text string) { a.notice = notice{text: text} }

func (a *App) warn(text string) { a.notice = notice{text: sentence(text), problem: true} }

func (a *App) noticeView() g.Node {
	var cards g.Group
	if in := &a.intake; in.busy {
		cards = append(cards, div("notice", h.P(g.Text("Reading…")), progress(in.done), button("Cancel", "cancel", "")))
	}
	if n := a.notice; n.text != "" {
		class := "notice"
		if n.problem {
			class += " problem"
		}
		cards = append(cards, div(class, h.Div(h.P(g.Text(n.text)), changesTable(n.changes, "Before", "After")), iconButton("close", "Dismiss", "dismiss", "")))
	}
	if a.pinned != nil {
		changes := compare.Runs(a.current(), a.pinned)
		cards = append(cards, div("notice", h.Div(
			g.If(len(changes) == 0, h.P(g.Text("The pinned state and this one are the same. Turn a knob, or import other code, to compare."))),
			changesTable(changes, "Now", "Pinned"))))
	}
	return cards
}

func progress(done float64) g.Node {
	return h.Progress(h.Aria("label", "Progress"), g.If(done > 0, h.Value(fmt.Sprintf("%.3f", done))))
}

func changesTable(changes []compare.Difference, left, right string) g.Node {
	if len(changes) == 0 {
		return nil
	}
	cell := func(text string) g.Node { return h.Td(h.Title(text), g.Text(shorten(text, 36))) }
	return h.Div(h.Class("changes"), h.TabIndex("0"), h.Role("group"), h.Aria("label", left+" and "+right), h.Table(
		h.THead(h.Tr(h.Th(g.Text("What")), h.Th(g.Text(left)), h.Th(g.Text(right)))),
		h.TBody(g.Map(changes, func(d compare.Difference) g.Node {
			return h.Tr(h.Th(g.Attr("scope", "row"), g.Text(capital(d.What))), cell(d.A), cell(d.B))
		}))))
}
