package app

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/lcdlab/lcdlab/internal/check"
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/export"
	"github.com/lcdlab/lcdlab/internal/handoff"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/tune"
)

func (a *App) dialogView() g.Node {
	var title string
	var body g.Node
	switch a.dialog.name {
	case "import":
		title, body = "Import init code", a.importView()
	case "export":
		title, body = "Export", a.exportView()
	case "share":
		title, body = "Share this design", a.shareView()
	case "embed":
		title, body = "Embed a live panel", a.embedView()
	case "designs":
		title, body = "Designs in this browser", a.designsView()
	case "wiring":
		title, body = "Find the wiring of your glass", a.wiringView()
	default:
		return nil
	}
	return g.Group{
		div("dialog-head", h.H2(h.ID("dialog-title"), g.Text(title)), iconButton("close", "Close", "dialog", "")),
		h.Div(g.If(a.notice.problem, problem(a.notice.text)),
			g.If(a.editor.problem != nil && slices.Contains([]string{"export", "share", "embed"}, a.dialog.name),
				problem("The script's text has an error. This is the last script that could be read."))),
		div("dialog-content", body),
	}
}

func problem(text string) g.Node { return h.P(h.Class("refusal"), h.Role("alert"), g.Text(text)) }

func (a *App) copyButton(label, key string, extra ...g.Node) g.Node {
	if a.dialog.copied == key {
		label = "Copied"
	}
	return button(label, "copy", key, extra...)
}

// sample shows the start of a text that may be long.
func sample(name, text string) g.Node {
	const most = 24 << 10
	return h.Pre(h.Class("sample"), h.TabIndex("0"), h.Role("group"), h.Aria("label", name), g.Text(shorten(text, most)))
}

func (a *App) exportView() g.Node {
	d, result := &a.dialog, a.exported()
	var targets g.Group
	for _, t := range export.Targets(a.run) {
		targets = append(targets, button(t.Title, "option", "target", h.Data("value", t.Name), pressed(t.Name == a.target())))
	}
	var preview g.Node
	var refusal *export.Refusal
	switch {
	case errors.As(result.err, &refusal):
		preview = g.Group{problem("The sequence has errors, so it is not exported."),
			h.Ul(h.Class("plain"), g.Map(refusal.Findings, func(f check.Finding) g.Node { return h.Li(g.Text(f.Message())) }))}
	case result.err != nil:
		preview = problem(sentence(result.err.Error()))
	default:
		preview = sample("Exported code", string(result.file.Content))
	}
	return g.Group{
		h.Div(h.Class("segments"), h.Role("group"), h.Aria("label", "Language"), targets),
		h.Div(
			g.If(a.run.Script.PictureAt() >= 0, checkbox("Include the picture, with a function that draws it", "option", "picture", !d.initOnly)),
			g.If(refusal != nil || d.force, checkbox("Export it anyway, marked as not verified", "option", "force", d.force))),
		h.Div(preview),
		div("buttons", button(strings.TrimSpace("Download "+result.file.Name), "download", "code", primary(), unavailable(result.err != nil)),
			a.copyButton("Copy", "code", unavailable(result.err != nil))),
		h.H3(g.Text("Save")),
		div("buttons", button("Design (.lcd)", "download", "design"), button("Module (PNG)", "download", "module"), button("Dots (PNG)", "download", "dots"),
			g.If(a.moves(), button("Animation (GIF)", "download", "gif"))),
	}
}

func (a *App) shareView() g.Node {
	link, err := a.shareLink()
	if err != nil {
		return g.Group{problem(sentence(err.Error())), div("buttons", button("Save the design (.lcd)", "download", "design", primary()))}
	}
	return g.Group{
		h.P(g.Text("The link holds the whole design, artwork included. Nothing is uploaded.")),
		h.Input(h.Type("text"), h.ID("share-link"), h.Class("wide"), h.ReadOnly(), h.Value(link), h.Aria("label", "Share link")),
		div("buttons", a.copyButton("Copy the link", "link", primary()), button("Save as a file (.lcd)", "download", "design")),
	}
}

func (a *App) embedView() g.Node {
	var knobs g.Group
	for _, knob := range tune.Knobs(a.run) {
		knobs = append(knobs, checkbox(knob.Label, "option", knob.Name, slices.Contains(a.dialog.controls, knob.Name)))
	}
	code := a.snippets()
	snippet := func(title, key, text string) g.Node {
		return g.If(text != "", g.Group{div("snippet-head", h.H3(g.Text(title)), a.copyButton("Copy", key, h.Aria("label", "Copy: "+title))), sample(title, text)})
	}
	return g.Group{
		h.FieldSet(h.Class("choices"), h.Legend(g.Text("Readers get")), knobs, checkbox("The listing", "option", "listing", a.dialog.listing)),
		h.Div(g.If(code.Problem != "", problem(sentence(code.Problem)))),
		snippet("For a web page", "element", code.Element),
		snippet("For hosts that forbid scripts", "iframe", code.IFrame),
		snippet("For Markdown", "markdown", code.Markdown),
		div("buttons", button("Download the poster image", "download", "poster"), h.A(h.Href("docs/embedding.html"), g.Text("How embedding works"))),
	}
}

func (a *App) designsView() g.Node {
	keys := a.designKeys()
	return g.Group{
		h.P(g.Text("Every design that you edit or open is kept here until you delete it. Clearing the browser's data removes them all, so save the ones that matter as files.")),
		g.If(len(keys) == 0, hint("There are none yet.")),
		h.Ul(h.Class("designs"), g.Map(keys, func(key string) g.Node {
			name := a.describeStored(key)
			act := func(label, action, target string, extra ...g.Node) g.Node {
				return button(label, action, target, h.Aria("label", label+" "+name), g.Group(extra))
			}
			return h.Li(span("name", name), g.If(key == a.key, span("tag", "open")), g.If(key != a.key, act("Open", "reopen", key)),
				act("Save", "download", "stored", h.Data("value", key)), g.If(key != a.key, act("Delete", "forget", key, h.Data("confirm", "Delete "+name+" for good?"))))
		})),
		div("buttons", button("Open a file…", "pick", "any"), button("New, from the recommended init", "module", "", h.Data("value", a.run.Module.ID))),
	}
}

func (a *App) importView() g.Node {
	in := &a.intake
	return g.Group{
		h.Div(g.Iff(in.reading != nil, a.correctionsView)),
		h.Div(g.If(in.busy, div("buttons", progress(in.done), button("Cancel", "cancel", "")))),
		h.Label(h.For("pasted"), g.Text("Paste C, C++, Arduino, Python or Go, a table, a list of hex bytes or a script. It is read here in your browser, and never run.")),
		h.Textarea(h.ID("pasted"), h.Data("keep", ""), h.Rows("9"), g.Attr("spellcheck", "false"), g.Attr("wrap", "off"),
			h.Placeholder("lcd_cmd(0xA2);\nlcd_cmd(0x2F);\n…"), g.Text("\n"+a.sourceText(pastedName))),
		div("buttons", button("Read it", "read-pasted", "", primary()), button("Open files…", "pick", "any")),
		hint("Open a source file together with its headers, or a logic analyser's VCD or CSV. Files can also be dropped anywhere on the page."),
	}
}

func (a *App) correctionsView() g.Node {
	r, request := a.intake.reading, a.intake.request
	guess := []choice{{"", "Guess"}}
	modules := slices.Clone(guess)
	for _, m := range sim.Modules() {
		modules = append(modules, choice{m.ID, m.Chip.Name})
	}
	assignments := func(title, kind string, list []handoff.Choice, choices []string) g.Node {
		return g.If(len(list) > 0, g.Group{h.H3(g.Text(title)), g.Map(list, func(c handoff.Choice) g.Node {
			return h.Label(h.Class("assignment"), h.Code(g.Text(c.Name)), picker("correct", kind+"."+c.Name, c.Value, plainChoices(choices...)), h.Small(g.Text(c.Why)))
		})})
	}
	read := problem(sentence(r.Error))
	if r.Error == "" {
		read = h.P(g.Textf("Read as %s on %s, in %s.", a.run.Spec.Name, a.run.Setup.Port.Title(), count(len(a.run.Steps), "step", "steps")))
	}
	return div("corrections", read,
		row("Controller", picker("correct", "panel", request.Panel, modules)),
		g.If(r.Error == "", row("Bus", picker("correct", "bus", request.Bus, append(guess, a.busChoices()...)))),
		g.If(len(r.Symbols) > 1, row("Init", picker("correct", "symbol", r.Symbol, plainChoices(r.Symbols...)))),
		g.If(len(r.Sources) > 0, row("Defines", h.Input(h.Type("text"), h.Class("words"), on("correct", "defines"),
			h.Value(strings.Join(request.Defines, " ")), h.Placeholder("NAME OTHER=2")))),
		assignments("What each function does", "role", r.Roles, r.RoleChoices),
		assignments("What each channel is", "channel", r.Channels, r.ChannelChoices),
		g.If(len(r.Unknown) > 0, h.P(g.Text("These names are not defined; open their header too, or give them under Defines: "), h.Code(g.Text(strings.Join(r.Unknown, " "))))),
		h.Ul(h.Class("plain"), g.Map(r.Notes, func(note string) g.Node { return h.Li(g.Text(sentence(note))) })),
		g.If(r.Error == "", div("buttons", button("Done", "dialog", "", primary()))),
	)
}

func (a *App) wiringView() g.Node {
	seen := a.dialog.seen
	corner := []string{"top", "bottom"}[chip.Bit(seen.MirroredY)] + " " + []string{"left", "right"}[chip.Bit(seen.MirroredX)]
	shift := func(label, key string, value int) g.Node {
		return row(label, h.Input(h.Type("number"), on("sighting", key), h.Value(strconv.Itoa(value)), h.Min("-400"), h.Max("400")), span("unit", "dots"))
	}
	var downloads g.Group
	for _, t := range export.Targets(a.run) {
		downloads = append(downloads, g.If(t.Name != "dts", button(t.Title, "download", "wiring", h.Data("value", t.Name))))
	}
	preview, err := a.sighted()
	if err == nil {
		a.dialog.preview = new(sim.Screen).Picture(preview, sim.Dots, 2, false)
	}
	return g.Group{
		h.H3(g.Text("1. Flash the test pattern")),
		hint("Set the size of your glass first, under Your glass."), div("buttons", downloads),
		h.H3(g.Text("2. Make this picture look like your glass")),
		div("sighting",
			h.Canvas(h.ID("sighted"), h.Role("img"), h.Aria("label", "The test pattern as you describe it")),
			h.Div(
				row("The corner mark is at", picker("sighting", "corner", corner, plainChoices("top left", "top right", "bottom left", "bottom right"))),
				shift("Moved right by", "right", seen.Right), shift("Moved down by", "down", seen.Down),
				hint("Where the border is cut off, the highest number that has lost its tick is the shift. Left and up are negative."),
				checkbox("Dark and light are exchanged", "sighting", "negative", seen.Negative),
				g.If(a.run.Spec.Colour, checkbox("The patch marked RED is blue", "sighting", "colours", seen.RedIsBlue)))),
		h.Div(g.Iff(err != nil, func() g.Node { return problem(sentence(causeOf(err))) })),
		div("buttons", button("Use this wiring", "rewire", "", primary(), unavailable(err != nil))),
	}
}
