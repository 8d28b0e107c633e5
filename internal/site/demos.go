package site

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/util"
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/lcdlab/lcdlab/internal/draw"
	"github.com/lcdlab/lcdlab/internal/embed"
	"github.com/lcdlab/lcdlab/internal/player"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
)

// fences renders a page's fenced code. "lcd live" is a live panel, and "lcd link" a card that opens the configurator.
type fences struct {
	page  *page
	files Files
	demos int
}

func (f *fences) RegisterFuncs(r renderer.NodeRendererFuncRegisterer) {
	r.Register(ast.KindFencedCodeBlock, f.render)
}

func fenceKind(node ast.Node, source []byte) string {
	if fence, ok := node.(*ast.FencedCodeBlock); ok && fence.Info != nil {
		return strings.Join(strings.Fields(string(fence.Info.Value(source))), " ")
	}
	return ""
}

func (f *fences) render(w util.BufWriter, source []byte, node ast.Node, entering bool) (ast.WalkStatus, error) {
	if !entering {
		return ast.WalkContinue, nil
	}
	kind, text := fenceKind(node, source), string(node.Lines().Value(source))
	if kind != "lcd live" && kind != "lcd link" {
		return ast.WalkContinue, h.Pre(h.Code(g.Text(text))).Render(w)
	}
	f.demos++
	d, err := expand(text)
	if err != nil {
		return ast.WalkStop, fmt.Errorf("demo %d: %w", f.demos, err)
	}
	if kind == "lcd live" {
		return ast.WalkContinue, f.panel(w, d)
	}
	return ast.WalkContinue, f.card(w, d, fenceKind(node.PreviousSibling(), source) != kind, fenceKind(node.NextSibling(), source) != kind)
}

// demo is a fence, replayed.
type demo struct {
	run      *sim.Run
	controls string
	listing  bool
}

// expand reads a script that may also have the lines "set NAME=VALUE ...", "controls NAME ..." and "listing".
// One that sends nothing gets the recommended init, and the demo picture unless it names another.
func expand(text string) (d demo, err error) {
	var rest, settings string
	for line := range strings.Lines(text) {
		switch keyword, words, _ := strings.Cut(strings.TrimSpace(line), " "); keyword {
		case "set":
			settings, line = settings+" "+words, "\n"
		case "controls":
			d.controls, line = words, "\n"
		case "listing":
			d.listing, line = true, "\n"
		}
		rest += line
	}
	s, err := script.Parse([]byte(rest))
	if err == nil && !slices.ContainsFunc(s.Ops, script.Op.Sends) {
		s, err = player.Recommended(s)
	}
	if err != nil {
		return d, err
	}
	if d.run, err = sim.Replay(s, sim.Options{Painter: draw.Paint}); err != nil {
		return d, err
	}
	return d, player.SetAll(d.run, settings)
}

// add publishes a file of the current demo, and gives its URL.
func (f *fences) add(extension string, content []byte) string {
	name := fmt.Sprintf("demos/%s-%d%s", strings.TrimSuffix(path.Base(f.page.name), ".html"), f.demos, extension)
	f.files[path.Join(path.Dir(f.page.name), name)] = content
	return name
}

func (f *fences) poster(d demo, alt string) (g.Node, error) {
	img := embed.Poster(d.run)
	file, err := encodePNG(img)
	return h.Img(h.Src(f.add(".png", file)), h.Width(strconv.Itoa(img.Rect.Dx())), h.Height(strconv.Itoa(img.Rect.Dy())), h.Alt(alt), h.Loading("lazy")), err
}

// panel is a live demo. Its opening comment describes the picture.
func (f *fences) panel(w util.BufWriter, d demo) error {
	poster, err := f.poster(d, cmp.Or(strings.Join(d.run.Script.Preamble, " "), d.run.Title()))
	if err != nil {
		return err
	}
	f.page.live = true
	return g.El("lcd-panel", h.Src(f.add(".lcd", embed.Playable(d.run).Format())),
		g.If(d.controls != "", g.Attr("controls", d.controls)), g.If(d.listing, g.Attr("listing")), poster).Render(w)
}

// card is a link in a grid of them. The first line of its opening comment is its title.
func (f *fences) card(w util.BufWriter, d demo, first, last bool) error {
	poster, err := f.poster(d, "")
	if err != nil {
		return err
	}
	link, err := d.run.Script.Link()
	if err != nil {
		return err
	}
	title, about, _ := strings.Cut(strings.Join(d.run.Script.Preamble, "\n"), "\n")
	return g.Group{
		g.If(first, g.Raw(`<div class="cards">`)),
		h.A(h.Class("card"), h.Href(f.page.root()+"#"+link), poster, h.Strong(g.Text(cmp.Or(title, d.run.Title()))), h.Span(g.Text(about))),
		g.If(last, g.Raw("</div>")),
	}.Render(w)
}
