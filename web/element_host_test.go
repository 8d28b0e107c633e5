package web_test

import (
	"bytes"
	"cmp"
	"fmt"
	"image"
	"image/png"
	"io"
	"mime"
	"net/http"
	"os"
	"path"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"github.com/lcdlab/lcdlab/internal/draw"
	"github.com/lcdlab/lcdlab/internal/embed"
	"github.com/lcdlab/lcdlab/internal/player"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/web/internal/browser"
)

// panelProbes is JavaScript that reads a panel as a user sees it.
const panelProbes = `
Object.assign(window, {
  panels: document.getElementsByTagName("lcd-panel"),
  inside: (panel, selector) => panel.shadowRoot.querySelector(selector),
  drawn: (panel) => !inside(panel, "canvas").hidden,
  frames2: () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
  describeGlass(panel) {
    const canvas = inside(panel, "canvas"), { width, height } = canvas;
    return width + "x" + height + " " + canvas.getContext("2d").getImageData(0, 0, width, height).data.reduce((sum, b) => (Math.imul(sum, 31) + b) >>> 0, 0);
  },
  // The green of the middle of the glass, averaged.
  lightOf(panel) {
    const canvas = inside(panel, "canvas"), w = canvas.width >> 1, h = canvas.height >> 1;
    return canvas.getContext("2d").getImageData(w >> 1, h >> 1, w, h).data.reduce((sum, v, i) => sum + (i % 4 == 1 ? v : 0), 0) / (w * h);
  },
});`

// demoRun is a module's recommended init and demo, replayed natively with the real painter.
func demoRun(t *testing.T, panel, settings string) *sim.Run {
	t.Helper()
	s := script.New()
	s.Panel = panel
	s, err := player.Recommended(s)
	if err != nil {
		t.Fatal(err)
	}
	run, err := sim.Replay(s, sim.Options{Painter: draw.Paint})
	if err == nil {
		err = player.SetAll(run, settings)
	}
	if err != nil {
		t.Fatal(err)
	}
	return run
}

func posterFile(t *testing.T, run *sim.Run) string {
	t.Helper()
	var file bytes.Buffer
	if err := png.Encode(&file, embed.Poster(run)); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

// hostSite is somebody else's site: these files, with lcdlab under /tools/lcd/.
func hostSite(t *testing.T, files map[string]string) http.Handler {
	mux := http.NewServeMux()
	mux.Handle("/tools/lcd/", http.StripPrefix("/tools/lcd", browser.Files(t).Handler()))
	mux.HandleFunc("/favicon.ico", func(http.ResponseWriter, *http.Request) {})
	for name, content := range files {
		mux.HandleFunc("/"+name, func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Type", cmp.Or(mime.TypeByExtension(path.Ext(name)), http.DetectContentType([]byte(content))))
			_, _ = io.WriteString(w, content)
		})
	}
	return mux
}

func hostPage(body string) string {
	return `<!doctype html><html lang="en"><meta charset="utf-8"><title>Host</title><script type="module" src="tools/lcd/lcdlab.js"></script><main>` + body + "</main>"
}

func visitHost(t *testing.T, url string) *browser.Page {
	t.Helper()
	p := browser.New(t)
	p.Go(url)
	p.Exec(panelProbes)
	return p
}

func openHost(t *testing.T, body string) *browser.Page {
	t.Helper()
	files := map[string]string{"{$}": hostPage(body), "poster.png": posterFile(t, demoRun(t, "st7565", ""))}
	return visitHost(t, browser.Serve(t, hostSite(t, files)))
}

// expectGlass compares the first panel's canvas with a picture, pixel for pixel.
func expectGlass(t *testing.T, p *browser.Page, want *image.RGBA) {
	t.Helper()
	p.Wait("drawn(panels[0])")
	if got := browser.Eval[string](p, "frames2().then(() => describeGlass(panels[0]))"); got != describeGlass(want) {
		t.Errorf("the canvas has size and checksum %s, want %s", got, describeGlass(want))
	}
}

func describeGlass(img *image.RGBA) string {
	var sum uint32
	for _, b := range img.Pix {
		sum = sum*31 + uint32(b)
	}
	return fmt.Sprintf("%dx%d %d", img.Rect.Dx(), img.Rect.Dy(), sum)
}

// expectAccessible runs axe-core over the page.
func expectAccessible(t *testing.T, p *browser.Page) {
	t.Helper()
	axe, err := os.ReadFile("node_modules/axe-core/axe.min.js")
	if err != nil {
		t.Fatalf("%v: make test installs it, with npm ci in web/", err)
	}
	browser.Eval[chromedp.Void](p, string(axe))
	for _, violation := range browser.Eval[[]string](p, `axe.run({preload: false}).then((r) => r.violations.map((v) => v.id + ": " + v.nodes[0].html + v.nodes[0].failureSummary))`) {
		t.Error(violation)
	}
}

func TestElementOnAStrictHostWithWrongMediaTypes(t *testing.T) {
	run := demoRun(t, "st7565", "scroll=9")
	files := hostSite(t, map[string]string{
		"{$}":        hostPage(`<lcd-panel src="demo.lcd" controls="vop" listing><img src="poster.png" alt="Demo"></lcd-panel>`),
		"demo.lcd":   string(run.Script.Format()),
		"poster.png": posterFile(t, run),
	})
	p := visitHost(t, browser.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; require-trusted-types-for 'script'")
		if path.Ext(r.URL.Path) != ".wasm" {
			files.ServeHTTP(w, r)
			return
		}
		w.Header().Set("Content-Type", "text/plain")
		_, _ = w.Write(browser.Files(t)["player.wasm"])
	})))
	expectGlass(t, p, embed.Poster(run))
	if leaked := browser.Eval[[]string](p, `["Go", "fs", "process", "path", "call"].filter((name) => name in window)`); len(leaked) > 0 {
		t.Errorf("the host's page gained the globals %v", leaked)
	}
}

func TestElementSnippetFromAnotherOrigin(t *testing.T) {
	run := demoRun(t, "st7528", "")
	run.Script.Preamble = []string{`</script><script>window.escaped = true</script>`, "<!-- <script>"}
	code := embed.Snippets(run, embed.Options{Site: browser.Site(t), Controls: []string{"vop"}})
	p := visitHost(t, browser.Serve(t, hostSite(t, map[string]string{
		"{$}": "<!doctype html>" + code.Element + `<p id="after">`, embed.PosterName: posterFile(t, run),
	})))
	expectGlass(t, p, embed.Poster(run))
	if !browser.Eval[bool](p, `!window.escaped && document.querySelector("body > #after") !== null`) {
		t.Error("a comment got out of the snippet")
	}
}

func TestElementSnippetInAnIframe(t *testing.T) {
	for _, module := range sim.Modules() {
		run := demoRun(t, module.ID, "")
		code := embed.Snippets(run, embed.Options{Site: "/tools/lcd/", Controls: []string{"vop", "scroll"}, Listing: true})
		p := visitHost(t, browser.Serve(t, hostSite(t, map[string]string{"{$}": "<!doctype html>" + code.IFrame})))
		p.Wait(`(window.panels = frames[0].document.getElementsByTagName("lcd-panel")).length`)
		expectGlass(t, p, embed.Poster(run))
		p.Screenshot("iframe-" + module.Alias)
		if !browser.Eval[bool](p, `panels[0].shadowRoot.querySelectorAll("input").length == 2 && frames[0].document.documentElement.scrollHeight == frames[0].innerHeight`) {
			t.Errorf("%s: the frame lacks its knobs, or scrolls", module.ID)
		}
	}
}

func TestElementFrameFetchesNothingThatItsURLNames(t *testing.T) {
	p := browser.Open(t, "embed.html?src=secret.lcd&panel=../secret#damaged!")
	p.Exec(panelProbes)
	p.Wait(`inside(panels[0], ".error").textContent.includes("link is damaged")`)
	for _, url := range p.Requests()[1:] {
		if strings.Contains(url, "secret") {
			t.Errorf("fetched %s", url)
		}
	}
}

func TestElementKeepsItsPosterWithScriptsOff(t *testing.T) {
	run := demoRun(t, "st7565", "")
	code := embed.Snippets(run, embed.Options{Site: "/tools/lcd/"})
	p := browser.New(t)
	if _, err := chromedp.Call(p.Ctx, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true}); err != nil {
		t.Fatal(err)
	}
	p.Go(browser.Serve(t, hostSite(t, map[string]string{"{$}": "<!doctype html>" + code.Element, embed.PosterName: posterFile(t, run)})))
	if !browser.Eval[bool](p, `document.images[0].checkVisibility() && document.images[0].naturalWidth > 500 && document.body.innerText.trim() == ""`) {
		t.Error("the poster does not show alone")
	}
}
