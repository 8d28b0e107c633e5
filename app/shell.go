package app

import (
	"image"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/lcdlab/lcdlab/internal/sim"
)

// Shell is the page as it first shows, before the wasm has come: the opening design, with a poster for its glass.
func Shell() string {
	a := New(quietHost())
	a.drawUrgent()
	a.drawRest()
	return toHTML(h.Doctype(h.HTML(h.Lang("en"), head(), a.body())))
}

// Poster is the PNG that stands for the glass in Shell.
func Poster() ([]byte, error) {
	file, err := pngFile("", new(sim.Screen).Picture(New(quietHost()).run, sim.Glass, 5, true))
	return file.Content, err
}

// quietHost shows nothing and keeps nothing.
func quietHost() Host {
	return Host{
		Show: func(string, string) {}, Paint: func(string, *image.RGBA) {}, Reveal: func(string, float64) {}, Wake: func() {},
		Load: func(string) string { return "" }, Store: func(string, string) error { return nil }, Keys: func() []string { return nil }, Now: time.Now,
	}
}

func head() g.Node {
	return h.Head(
		h.Meta(h.Charset("utf-8")),
		h.Meta(h.Name("viewport"), h.Content("width=device-width, initial-scale=1")),
		h.Meta(h.Name("description"), h.Content("Simulate an LCD module from the bytes on its bus to the light from its glass. Tune it, learn why it is blank, and export the init code.")),
		h.Meta(g.Attr("http-equiv", "Content-Security-Policy"),
			h.Content("default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; img-src 'self' blob: data:; base-uri 'none'; form-action 'none'")),
		h.TitleEl(g.Text("lcdlab: LCD module simulator")),
		h.Link(h.Rel("icon"), h.Href("icon.svg")),
		h.Link(h.Rel("manifest"), h.Href("manifest.webmanifest")),
		g.Map([]string{"base", "controls", "panes", "layout"}, func(name string) g.Node { return h.Link(h.Rel("stylesheet"), h.Href("app/"+name+".css")) }),
		h.Script(h.Src("wasm_exec.js"), h.Defer()),
		h.Script(h.Type("module"), h.Src("app/main.js")),
	)
}

// region is an element that the app fills, with what it holds at first.
func (a *App) region(id string, extra ...g.Node) g.Node {
	return h.Div(h.ID(id), g.Group(extra), g.Raw(a.shown[id]))
}

func (a *App) section(id, title string, open bool) g.Node {
	return h.Details(h.ID(id+"-section"), on("section", id), g.If(open, g.Attr("open")), h.Summary(h.H2(g.Text(title))), a.region(id, h.Class("fields")))
}

func (a *App) body() g.Node {
	waiting := g.Attr("inert") // until the wasm has started
	return h.Body(
		h.Header(h.Class("bar"),
			h.H1(h.Img(h.Src("icon.svg"), h.Alt(""), h.Width("22"), h.Height("22")), g.Text("lcdlab")),
			a.region("pickers", waiting), a.region("tools", waiting),
			div("about", h.A(h.Href("docs/guide.html"), g.Text("Docs")), iconButton("theme", "Switch between light and dark", "theme", "")),
		),
		h.Main(h.Class("page"),
			h.Section(h.Class("centre"), h.Aria("label", "The module"),
				div("theatre",
					h.Div(h.ID("stage"),
						h.Div(h.ID("panes"), div("pane", div("bezel", h.Img(h.Class("poster"), h.Src("poster.png"), h.Alt("A monochrome LCD that shows a thermostat"))))),
						h.Div(h.ID("loading"), h.Role("status"), h.Span(h.ID("loading-text"), g.Text("Loading the simulator…")), h.Progress(h.ID("loading-bar"), h.Aria("label", "Loading")),
							h.NoScript(g.Text("The simulator needs JavaScript and WebAssembly."))),
						a.region("blank", h.Role("status")),
					),
					a.region("viewbar", waiting),
				),
				a.region("notice", h.Role("status")),
				a.region("readouts"),
				a.region("plots", waiting),
			),
			h.Section(h.Class("knobs"), h.Aria("label", "Settings"), waiting,
				a.section("drive", "Drive", true),
				a.section("tone", "Gray and gamma", true),
				a.section("geometry", "Scroll and mirror", true),
				a.section("picture", "Picture", false),
				a.section("scene", "Surroundings", false),
				a.section("wire", "Bus and video", false),
				a.section("own", "Your glass", false),
				a.section("registers", "All registers", false),
				a.section("assumptions", "What is assumed", false),
			),
			h.Section(h.Class("code"), h.Aria("label", "The sequence"), waiting,
				a.region("code-head"), a.region("reading"),
				h.Div(h.ID("listing-scroll"), h.TabIndex("0"), h.Role("group"), h.Aria("label", "Annotated listing"), a.region("listing")),
				a.region("editor"), a.region("stepper"),
				a.region("findings", h.TabIndex("0"), h.Role("group"), h.Aria("label", "Findings")),
			),
		),
		h.Dialog(h.ID("dialog"), h.Aria("labelledby", "dialog-title"), a.region("dialog-body")),
		h.Input(h.ID("file"), h.Type("file"), h.Multiple(), g.Attr("hidden"), h.Aria("label", "Files to open")),
		h.Div(h.ID("drop"), g.Attr("hidden"), g.Text("Drop init code, a capture, a .lcd script, a picture or a font")),
	)
}
