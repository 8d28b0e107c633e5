package site

import (
	"bytes"
	"cmp"
	"path"
	"strconv"
	"strings"
	"unicode"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/renderer/html"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// repository is where links that leave docs/ go.
const repository = "https://" + modulePath + "/blob/main/"

// page is one Markdown file of the manual.
type page struct {
	// name is its path in the site.
	name           string
	title, summary string
	sections       []section
	body           string
	live           bool
}

type section struct{ id, title string }

// root leads from the page to the top of the site.
func (p *page) root() string { return strings.Repeat("../", strings.Count(p.name, "/")) }

func pageName(markdown string) string {
	if folder, file := path.Split(markdown); file == "README.md" {
		return folder + "index.html"
	}
	return strings.TrimSuffix(markdown, ".md") + ".html"
}

// readPage renders Markdown, and adds the scripts and posters of its demos to files.
func readPage(name string, source []byte, files Files) (*page, error) {
	p := &page{name: pageName(name)}
	markdown := goldmark.New(
		goldmark.WithExtensions(extension.NewTable(extension.WithTableCellAlignMethod(extension.TableCellAlignAttribute)), extension.Strikethrough),
		goldmark.WithRendererOptions(html.WithUnsafe(), renderer.WithNodeRenderers(util.Prioritized(&fences{page: p, files: files}, 0))))
	document := markdown.Parser().Parse(text.NewReader(source))
	ids := map[string]int{}
	// The walker returns no error.
	_ = ast.Walk(document, func(node ast.Node, entering bool) (ast.WalkStatus, error) {
		if entering {
			p.visit(node, source, ids)
		}
		return ast.WalkContinue, nil
	})
	var body bytes.Buffer
	if err := markdown.Renderer().Render(&body, source, document); err != nil {
		return nil, err
	}
	p.title = cmp.Or(p.title, path.Base(name))
	// What scrolls sideways on a phone must be within reach of the keyboard.
	p.body = strings.NewReplacer("<table>", `<div class="table" tabindex="0"><table>`, "</table>", "</table></div>", "<pre>", `<pre tabindex="0">`).Replace(body.String())
	return p, nil
}

func (p *page) visit(node ast.Node, source []byte, ids map[string]int) {
	switch node := node.(type) {
	case *ast.Heading:
		title := plainText(node, source)
		id := headingID(title, ids)
		node.SetAttributeString("id", []byte(id))
		switch node.Level {
		case 1:
			p.title = cmp.Or(p.title, title)
		case 2:
			p.sections = append(p.sections, section{id, title})
		}
	case *ast.Paragraph:
		sentence, _, _ := strings.Cut(plainText(node, source), ". ")
		p.summary = cmp.Or(p.summary, strings.TrimRight(sentence, ".:"))
	case *ast.Link:
		node.Destination = []byte(p.rewrite(string(node.Destination)))
	}
}

// rewrite makes a link that works in the repository work in the site.
func (p *page) rewrite(link string) string {
	file, _, _ := strings.Cut(link, "#")
	fragment := link[len(file):]
	switch target := path.Join(path.Dir(p.name), file); {
	case file == "" || strings.Contains(file, ":"):
		return link
	case !strings.HasPrefix(target+"/", "docs/"):
		return repository + target + fragment
	case path.Ext(file) == ".md":
		return pageName(file) + fragment
	}
	return link
}

func plainText(node ast.Node, source []byte) string {
	var out strings.Builder
	for child := node.FirstChild(); child != nil; child = child.NextSibling() {
		if words, ok := child.(*ast.Text); ok {
			if out.Write(words.Value(source)); words.SoftLineBreak() {
				out.WriteByte(' ')
			}
		}
		out.WriteString(plainText(child, source))
	}
	return out.String()
}

// headingID follows GitHub, so that a link to a heading works in both places.
func headingID(title string, used map[string]int) string {
	id := strings.Map(func(r rune) rune {
		switch {
		case r == ' ':
			return '-'
		case r == '-' || r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r):
			return unicode.ToLower(r)
		}
		return -1
	}, title)
	if used[id]++; used[id] > 1 {
		return id + "-" + strconv.Itoa(used[id]-1)
	}
	return id
}
