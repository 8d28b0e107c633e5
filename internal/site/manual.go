package site

import (
	"bytes"
	"cmp"
	"fmt"
	"path"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/lcdlab/lcdlab/docs"
)

const manualIndex = "docs/index.html"

// firstPages lead the list of pages. The rest follow by name, those in folders last.
var firstPages = []string{manualIndex, "docs/guide.html", "docs/gallery.html", "docs/configurator.html", "docs/troubleshooting.html"}

// addManual publishes docs/: Markdown as pages, and its images as they are.
func addManual(files Files) error {
	sources := Files{}
	if err := sources.copy(docs.Files, ".", "docs"); err != nil {
		return err
	}
	var pages []*page
	for _, name := range sources.Names() {
		switch path.Ext(name) {
		case ".go":
		case ".md":
			p, err := readPage(name, sources[name], files)
			if err != nil {
				return fmt.Errorf("%s: %w", name, err)
			}
			pages = append(pages, p)
		default:
			files[name] = sources[name]
		}
	}
	slices.SortStableFunc(pages, func(a, b *page) int { return cmp.Compare(a.rank(), b.rank()) })
	if pages[0].name != manualIndex {
		pages = slices.Insert(pages, 0, contents(pages))
	}
	for _, p := range pages {
		files[p.name] = []byte(markup(p.layout(pages)))
	}
	return nil
}

func (p *page) rank() int {
	if at := slices.Index(firstPages, p.name); at >= 0 {
		return at
	}
	return len(firstPages) + len(p.root())
}

func markup(node g.Node) string {
	var out bytes.Buffer
	_ = node.Render(&out) // a Buffer takes every write
	return out.String()
}

func contents(pages []*page) *page {
	return &page{name: manualIndex, title: "Contents", summary: "The manual of lcdlab", body: markup(g.Group{
		h.H1(g.Text("The lcdlab manual")),
		h.P(g.Text("lcdlab shows what an LCD module will display for the bytes that firmware sends it, says what is wrong with them, and writes the corrected init code.")),
		h.Div(h.Class("cards"), g.Map(pages, func(p *page) g.Node {
			return h.A(h.Class("card"), h.Href("../"+p.name), h.Strong(g.Text(p.title)), h.Span(g.Text(p.summary+".")))
		})),
	})}
}

func (p *page) layout(pages []*page) g.Node {
	root := p.root()
	return h.Doctype(h.HTML(h.Lang("en"),
		h.Head(
			h.Meta(h.Charset("utf-8")),
			h.Meta(h.Name("viewport"), h.Content("width=device-width, initial-scale=1")),
			h.Meta(g.Attr("http-equiv", "Content-Security-Policy"), h.Content("default-src 'self'; script-src 'self' 'wasm-unsafe-eval'")),
			h.Meta(h.Name("description"), h.Content(p.summary)),
			h.TitleEl(g.Text(p.title+" · lcdlab")),
			h.Link(h.Rel("icon"), h.Href(root+"icon.svg")),
			h.Link(h.Rel("manifest"), h.Href(root+"manifest.webmanifest")),
			h.Link(h.Rel("stylesheet"), h.Href(root+"site.css")),
			g.If(p.live, h.Script(h.Type("module"), h.Src(root+"lcdlab.js"), g.Attr("blocking", "render"))),
			h.Script(h.Type("module"), h.Src(root+"docs.js"), g.Attr("blocking", "render"))),
		h.Body(
			h.Header(
				h.A(h.Class("skip"), h.Href("#page"), g.Text("Skip to the text")),
				h.A(h.Class("brand"), h.Href(root), h.Img(h.Src(root+"icon.svg"), h.Alt(""), h.Width("24"), h.Height("24")), g.Text("lcdlab")),
				h.Span(g.Text("Manual")),
				h.A(h.Class("launch"), h.Href(root), g.Text("Open the configurator"))),
			h.Div(h.Class("layout"),
				h.Nav(h.Class("pages"), h.Aria("label", "Manual"), h.Ul(g.Map(pages, p.entryFor))),
				h.Main(h.ID("page"), g.Raw(p.body))))))
}

// entryFor is another page's place in this page's navigation.
func (p *page) entryFor(other *page) g.Node {
	return h.Li(
		h.A(h.Href(p.root()+other.name), g.If(other == p, h.Aria("current", "page")), g.Text(other.title)),
		g.If(other == p && len(p.sections) > 1, h.Ul(g.Map(p.sections, func(s section) g.Node {
			return h.Li(h.A(h.Href("#"+s.id), g.Text(s.title)))
		}))))
}
