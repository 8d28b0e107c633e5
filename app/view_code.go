package app

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/lcdlab/lcdlab/internal/check"
	"github.com/lcdlab/lcdlab/internal/chip"
)

func (a *App) codeHeadView() g.Node {
	errors := 0
	for _, f := range a.findings {
		errors += chip.Bit(f.Severity == chip.Error)
	}
	badge := h.Span(h.ID("badge"), h.Class("badge good"), h.Role("status"),
		h.Title("Replayed from power-on on this model with no error. It has not been tested on hardware."), g.Text("Verified"))
	if errors > 0 {
		badge = h.Span(h.ID("badge"), h.Class("badge bad"), h.Role("status"), g.Text(count(errors, "error", "errors")))
	}
	if a.editor.problem != nil {
		badge = h.Span(h.ID("badge"), h.Class("badge bad"), h.Role("status"), g.Text("Text not applied"))
	}
	return g.Group{
		h.H2(g.Text("Sequence")), badge,
		h.Div(h.Class("segments"), h.Role("group"), h.Aria("label", "Show the sequence as"),
			button("Listing", "tab", "listing", pressed(!a.editor.showing)), button("Script", "tab", "script", pressed(a.editor.showing))),
	}
}

func (a *App) listingView() g.Node {
	if a.editor.showing {
		return nil
	}
	run, l := a.run, &a.listing
	first, end := a.visibleSteps()
	var rows g.Group
	for step, meaning := range run.Explain(first, end) {
		rows = append(rows, a.stepView(step, meaning))
	}
	top := float64(first * rowHeight)
	if a.stretch() > 1 {
		top = l.top
	}
	return h.Div(h.Style(fmt.Sprintf("height:%.0fpx", min(float64(len(run.Steps)*rowHeight), tallest))),
		g.If(len(run.Steps) == 0, hint("Nothing is sent.")),
		h.Ol(h.Style(fmt.Sprintf("transform:translateY(%.0fpx)", top)), rows))
}

// typeset gives the listing, which is ASCII for the sake of exported code, its arrow, and keeps volts with their number.
var typeset = strings.NewReplacer("->", "→", " V", "\u00a0V")

func (a *App) stepView(step int, meaning string) g.Node {
	run, op := a.run, a.run.Source(step)
	class := "step"
	if run.Drawn(run.Steps[step].Op) {
		class += " drawn"
	}
	if a.earlier != nil && step >= a.position()-1 {
		class += []string{" later", " here"}[chip.Bit(step == a.position()-1)]
	}
	at := slices.IndexFunc(a.findings, func(f check.Finding) bool { return f.Line == op.Line && f.File == op.File && f.Severity > chip.Note })
	if at >= 0 && op.Line > 0 {
		class += " " + a.findings[at].Severity.String()
	}
	line := ""
	if op.Line > 0 {
		line = strconv.Itoa(op.Line)
	}
	return h.Li(h.Class(class), on("step", ""), h.Data("value", strconv.Itoa(step+1)), h.Title(meaning),
		span("line", line), h.Code(a.bytesView(step)), span("meaning", typeset.Replace(meaning)))
}

// bytesView gives a step's transfers. Data is set apart from commands, and the words that the last change touched are marked.
func (a *App) bytesView(step int) g.Node {
	const room = 30
	run, spans := a.run, a.run.SpansOf(step)
	side := func(data bool, text g.Node) g.Node {
		if data {
			return h.Span(h.Class("data"), text)
		}
		return text
	}
	words := run.Words(step)
	switch kind := run.Steps[step].Kind; {
	case kind == chip.HardReset:
		return span("keyword", "reset")
	case kind == chip.Pause:
		return span("keyword", "wait")
	case kind != chip.Known:
		return side(len(spans) > 0 && spans[0].Data, g.Text(run.Hex(step, room)))
	}
	var nodes g.Group
	for i, word := range words {
		if word.Span < 0 || int(word.Span) >= run.FirstSpan(step)+len(spans) { // it was sent in another step
			continue
		}
		text := g.Textf("%0*X", 2*run.Setup.Port.Width(), word.Value)
		if a.listing.changed[step]>>i&1 == 1 {
			text = h.Mark(text)
		}
		nodes = append(nodes, side(run.Spans[word.Span].Data, text), g.Text(" "))
	}
	return nodes
}

func (a *App) editorView() g.Node {
	ed := &a.editor
	if !ed.showing {
		return nil
	}
	text := a.scriptText()
	if len(text) > mostEditable || text == "" && ed.problem == nil && len(a.run.Steps) > 0 {
		return hint("This script is too long to edit here. Save it under Export, edit the file, and drop it on the page.")
	}
	lines, wrong := strings.Count(text, "\n")+1, 0
	if ed.problem != nil {
		wrong = ed.problem.Line
	}
	var gutter strings.Builder
	for line := 1; line <= lines; line++ {
		gutter.WriteString(strconv.Itoa(line))
		gutter.WriteByte('\n')
	}
	if ed.revealLine > 0 {
		const lineHeight, above = 20, 3
		defer a.host.Reveal("script", float64(max(ed.revealLine-above, 0)*lineHeight))
		ed.revealLine = 0
	}
	return g.Group{
		div("script",
			h.Div(h.ID("gutter"), h.Aria("hidden", "true"), h.Pre(g.Text(gutter.String())),
				g.If(wrong > 0, h.Div(h.Class("wrong"), h.Style("--line:"+strconv.Itoa(wrong))))),
			// HTML drops a newline that comes straight after the tag, so a text that starts with one needs this spare.
			h.Textarea(h.ID("script"), on("script", ""), h.Aria("label", "Script"), g.Attr("spellcheck", "false"), g.Attr("wrap", "off"), g.Attr("autocapitalize", "off"),
				g.If(ed.problem != nil, g.Group{h.Aria("invalid", "true"), h.Aria("describedby", "script-problem")}), g.Text("\n"+text))),
		g.Iff(ed.problem != nil, func() g.Node {
			return h.Div(h.ID("script-problem"), h.Class("refusal"), h.Role("alert"),
				h.P(g.Text(sentence(ed.problem.Error())+" The glass shows the last script that could be read.")), button("Discard my text", "revert", ""))
		}),
	}
}

func (a *App) stepperView() g.Node {
	steps, at := len(a.run.Steps), a.position()
	if a.editor.showing || steps == 0 {
		return nil
	}
	return g.Group{
		iconButton("first", "First step", "step", "first", unavailable(at == 1)), iconButton("back", "Step back", "step", "back", unavailable(at == 1)),
		iconButton("forward", "Step forward", "step", "forward", unavailable(at == steps)), iconButton("last", "Last step", "step", "last", unavailable(at == steps)),
		slider("step", "", float64(at), 1, float64(steps), 1, h.Aria("label", "Step")),
		h.Small(g.Textf("%d/%d · %.4g ms", at, steps, a.current().Now.Seconds()*1e3)),
	}
}

func (a *App) findingsView() g.Node {
	fixable := 0
	var items g.Group
	for i, f := range a.findings {
		fixable += chip.Bit(f.Fix != nil && f.Severity > chip.Note)
		items = append(items, a.findingView(i, f))
	}
	return g.Group{
		div("findings-head", h.H2(g.Text("Findings")), g.If(fixable > 1, button("Fix all", "fix-all", ""))),
		g.If(len(items) == 0, hint("None. The sequence replays from power-on with nothing to report.")),
		h.Ul(items),
	}
}

func (a *App) findingView(index int, f check.Finding) g.Node {
	place := "line " + strconv.Itoa(f.Line)
	if f.File != "" {
		place = shorten(f.File, 32) + ":" + strconv.Itoa(f.Line)
	}
	quoted := a.sourceLine(f.File, f.Line)
	return h.Li(h.Class("finding "+f.Severity.String()), h.Data("rule", f.Rule),
		h.P(h.B(g.Text(f.Symptom)), g.Text(" "+sentence(f.Cause))),
		g.If(quoted != "", h.Code(g.Text(quoted))),
		div("finding-foot",
			span("severity", f.Severity.String()), span("rule", f.Rule), tag(f.Origin),
			g.If(f.Line > 0, button(place, "locate", strconv.Itoa(index), h.Class("link"))),
			g.If(f.Fix != nil, button("Fix: "+f.Remedy, "fix", f.Rule, h.Class("fix")))))
}

// readingView says how imported code was read, and leads to the dialog that corrects it.
func (a *App) readingView() g.Node {
	r := a.intake.reading
	if r == nil || r.Error != "" || !r.Foreign && !r.PanelGuessed {
		return nil
	}
	text := "Read as " + a.run.Spec.Name
	if r.PanelGuessed {
		text += " (a guess)"
	}
	if r.Symbol != "" {
		text += ", from " + r.Symbol
	}
	if len(r.Symbols) > 1 {
		text += fmt.Sprintf(", one of %d", len(r.Symbols))
	}
	text += "."
	if a.intake.previewed && a.run.Script.Art.Source == "demo" {
		text += " It only initialises, so the demo picture is shown through it."
	}
	if notes := len(r.Notes) + chip.Bit(len(r.Unknown) > 0); notes > 0 {
		text += " " + count(notes, "remark", "remarks") + "."
	}
	return g.Group{
		div("notice", h.P(g.Text(text)), button("Check the reading", "dialog", "import")),
		g.If(r.Caution != "", div("notice caution", h.P(g.Text(r.Caution)))),
	}
}
