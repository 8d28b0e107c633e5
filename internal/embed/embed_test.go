package embed_test

import (
	"bytes"
	"html"
	"image"
	"image/png"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/lcdlab/lcdlab/internal/draw"
	"github.com/lcdlab/lcdlab/internal/embed"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
)

const site = "https://example.org/lcdlab/"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// design is a script of settings, with the module's init and some artwork.
func design(settings string, art script.Artwork) *script.Script {
	s := must(script.Parse([]byte(settings)))
	s.Ops = must(sim.NewBoard(s)).Init()
	return s.WithPicture(art)
}

func replay(s *script.Script) *sim.Run { return must(sim.Replay(s, sim.Options{Painter: draw.Paint})) }

func between(t *testing.T, text, pattern string) string {
	t.Helper()
	match := regexp.MustCompile("(?s)" + pattern).FindStringSubmatch(text)
	if match == nil {
		t.Fatalf("no %s in %.400s", pattern, text)
	}
	return match[1]
}

var hello = script.Artwork{Source: "demo", Texts: []script.Text{{Size: 12, Value: "Hello"}}}

func TestEverySnippetGivesThePictureWithNoPainter(t *testing.T) {
	for _, module := range sim.Modules() {
		run := replay(design("panel "+module.ID, hello))
		code := embed.Snippets(run, embed.Options{Site: site})
		forms := map[string]*script.Script{
			"Script":  embed.Script(run),
			"Element": must(script.Parse([]byte(between(t, code.Element, `text/lcd">(.*?)</script>`)))),
		}
		if code.Problem == "" {
			forms["IFrame"] = must(script.ParseLink(between(t, code.IFrame, `src="(.*?)"`)))
		}
		for name, s := range forms {
			if played := must(sim.Replay(s, sim.Options{})); !bytes.Equal(embed.Poster(played).Pix, embed.Poster(run).Pix) {
				t.Errorf("%s: %s gives another picture", module.ID, name)
			}
		}
		linked := must(script.ParseLink(between(t, code.Markdown, `^\[!\[[^\]]+\]\(`+embed.PosterName+`\)\]\((`+site+`#[\w-]+)\)$`)))
		if len(linked.Art.Texts) != 1 {
			t.Errorf("%s: the Markdown's link has lost the text that could be edited", module.ID)
		}
	}
}

func TestStockPicturesAreNotBaked(t *testing.T) {
	code := embed.Snippets(replay(design("panel hx8347", script.Artwork{Source: "demo"})), embed.Options{Site: "/lab", Controls: []string{"vop", "gamma"}, Listing: true})
	for _, want := range []string{`src="/lab/lcdlab.js"`, `<lcd-panel controls="vop gamma" listing>`, "\npicture demo\n"} {
		if !strings.Contains(code.Element, want) {
			t.Errorf("the element lacks %q", want)
		}
	}
	if got := html.UnescapeString(between(t, code.IFrame, `src="(.*?)#`)); got != "/lab/embed.html?controls=vop+gamma&listing" {
		t.Errorf("the iframe opens %s", got)
	}
}

func TestTextStaysText(t *testing.T) {
	s := design("panel st7565", hello)
	s.Preamble = []string{"</script><b>", "<!-- <script>", "a\n\n</ScRiPt >"}
	s.Ops = append(s.Ops, script.Op{}, script.Op{Text: "</script>", File: "</script>.c", Line: 1}, script.Op{Kind: script.Unread, Text: "</script>"})
	code := embed.Snippets(replay(s), embed.Options{Site: `https://example.org/"><b>) `, Controls: []string{`"><b>#&x`}})
	inside := between(t, code.Element, `text/lcd">(.*)</script>`)
	if strings.Contains(inside, "</") || strings.Contains(inside, "<!") || strings.Contains(inside, "\n\n") {
		t.Errorf("the script can end its element or its Markdown block:\n%s", inside)
	}
	if _, err := script.Parse([]byte(inside)); err != nil {
		t.Error(err)
	}
	if outside := strings.Replace(code.Element, inside, "", 1) + code.IFrame + code.Markdown; strings.Contains(outside, "<b>") || strings.Contains(outside, `"><b`) {
		t.Errorf("markup got out:\n%s", outside)
	}
	between(t, code.IFrame, `^<iframe src="[^"#]+#([\w-]+)"`)
	between(t, code.Markdown, `\]\(([^() ]+#[\w-]+)\)$`)
}

func TestTooLargeForALink(t *testing.T) {
	noise := image.NewRGBA(image.Rect(0, 0, 240, 320))
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise.Pix)
	var file bytes.Buffer
	if err := png.Encode(&file, noise); err != nil {
		t.Fatal(err)
	}
	code := embed.Snippets(replay(design("panel hx8347", script.Artwork{Source: "image", Image: file.Bytes()})), embed.Options{Site: site})
	if code.Problem == "" || code.IFrame != "" || !strings.HasSuffix(code.Markdown, "("+embed.PosterName+")") || !strings.Contains(code.Element, "picture dots") {
		t.Errorf("problem %q, iframe %.40q, Markdown %.200q", code.Problem, code.IFrame, code.Markdown)
	}
}
