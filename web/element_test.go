package web_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/lcdlab/lcdlab/internal/embed"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/web/internal/browser"
)

const (
	posterTag = `<img src="poster.png" alt="A demo screen">`
	// spyOnDrawing counts the frames asked for and the pictures drawn.
	spyOnDrawing = `window.work = 0;
		for (const [owner, name] of [[CanvasRenderingContext2D.prototype, "putImageData"], [window, "requestAnimationFrame"], [window, "setTimeout"]]) {
		  const real = owner[name];
		  owner[name] = function (...args) { work++; return real.apply(this, args); };
		}`
)

func TestElementKnobsByKeyboard(t *testing.T) {
	p := openHost(t, `<lcd-panel panel="st7565" controls="vop scroll invert gamma" listing>`+posterTag+`</lcd-panel>`)
	expectGlass(t, p, embed.Poster(demoRun(t, "st7565", "")))
	p.Exec(`window.changes = []; document.addEventListener("change", (e) => changes.push(e.detail?.name))`)
	press := func(keys string) float64 {
		p.Do(chromedp.KeyEvent(keys))
		return browser.Eval[float64](p, "frames2().then(() => lightOf(panels[0]))")
	}
	crisp, blank, black := press(kb.Tab), press(kb.Home), press(kb.End)
	if blank < crisp+10 || black > crisp-30 {
		t.Errorf("the light is %.0f at the least Vop, %.0f as recommended and %.0f at the most", blank, crisp, black)
	}
	p.Wait(`inside(panels[0], ".status").dataset.severity == "error" && inside(panels[0], ".changed") && panels[0].findings.some((f) => f.severity == "error" && f.line > 0)`)

	p.Exec(`inside(panels[0], "button").click(); await frames2(); inside(panels[0], "[data-name=scroll] input").focus()`)
	press(strings.Repeat(kb.ArrowRight, 3) + kb.Tab + " ")
	want := demoRun(t, "st7565", "scroll=3 invert=1")
	expectGlass(t, p, embed.Poster(want))
	if got := strings.Join(browser.Eval[[]string](p, "changes"), " "); got != "vop vop  scroll scroll scroll invert" {
		t.Errorf("change events: %q", got)
	}
	if got := browser.Eval[string](p, `inside(panels[0], "[data-name=gamma] .value").textContent`); got != want.Spec.Controls.Absent["gamma"] {
		t.Errorf("a knob that the chip lacks says %q", got)
	}

	press(kb.Tab + kb.Tab)
	link := browser.Eval[string](p, `panels[0].shadowRoot.activeElement.href`)
	linked, err := script.ParseLink(link)
	if err != nil || !strings.Contains(link, "/tools/lcd/#") || string(linked.Format()) != string(want.Script.Format()) {
		t.Errorf("the link %s does not hold the panel's state: %v", link, err)
	}
}

func TestElementFromJavaScript(t *testing.T) {
	p := openHost(t, `<lcd-panel panel="st7565"></lcd-panel><lcd-panel panel="hx8347"></lcd-panel>`)
	p.Exec(`await Promise.all([...panels].map((panel) => panel.ready))`)
	light := func(panel int, js string) float64 {
		p.Exec(fmt.Sprintf("const el = panels[%d]; el.scrollIntoView(); await frames2(); %s; await frames2()", panel, js))
		return browser.Eval[float64](p, fmt.Sprintf("lightOf(panels[%d])", panel))
	}
	const fill = `for (let page = 0; page < 8; page++) { el.command([0xB0 + page, 0x10, 0]); el.data(new Uint8Array(132).fill(%d)) }`
	unlit, lit := light(0, fmt.Sprintf(fill, 0)), light(0, fmt.Sprintf(fill, 255))
	if lit > unlit-50 {
		t.Errorf("RAM of ones gives %.0f, and of zeros %.0f", lit, unlit)
	}
	if got := light(0, `el.set("invert", true)`); math.Abs(got-unlit) > 1 {
		t.Errorf("a knob lost the live bytes: %.0f, want %.0f", got, unlit)
	}
	light(0, "el.reset()")
	p.Wait(`panels[0].findings.some((f) => f.severity == "error") && panels[0].script.trim().endsWith("reset")`)

	const paint = `el.command(0x22); el.data(new Uint16Array(240 * 320).fill(%d))`
	if red, green := light(1, fmt.Sprintf(paint, 0xF800)), light(1, fmt.Sprintf(paint, 0x07E0)); green < red+60 {
		t.Errorf("the green in a red screen is %.0f, and in a green one %.0f", red, green)
	}
	for call, want := range map[string]string{`data([1, 2, 3])`: "do not pair up", `data([256])`: "not a byte", `set("vop", "high")`: "high", `set("nothing", 1)`: "nothing"} {
		if got := browser.Eval[string](p, `try { panels[1].`+call+`; "" } catch (e) { e.message }`); !strings.Contains(got, want) {
			t.Errorf("%s threw %q, want %q", call, got, want)
		}
	}
}

func TestElementLoadsInViewWithNoJump(t *testing.T) {
	p := openHost(t, `<div style="height: 3000px"></div><lcd-panel panel="st7565" controls="vop bias invert gamma" listing>`+posterTag+`</lcd-panel>
		<lcd-panel panel="hx8347" controls="gamma"></lcd-panel>`)
	const heights = `[...panels].map((panel) => panel.getBoundingClientRect().height)`
	before := browser.Eval[[]float64](p, "frames2().then(() => "+heights+")")
	if slices.ContainsFunc(p.Requests(), isWasm) || !browser.Eval[bool](p, `document.images[0].checkVisibility({visibilityProperty: true})`) {
		t.Error("before any panel is in view, the poster should show and the player should not load")
	}
	p.Resize(1280, 1600, 1)
	p.Exec("panels[0].scrollIntoView()")
	p.Wait("[...panels].every(drawn)")
	if after := browser.Eval[[]float64](p, heights); !slices.Equal(before, after) {
		t.Errorf("the heights went from %v to %v", before, after)
	}
}

func isWasm(url string) bool { return strings.HasSuffix(url, ".wasm") }

func TestElementTwentyOnAPage(t *testing.T) {
	var body strings.Builder
	for i := range 20 {
		fmt.Fprintf(&body, `<lcd-panel panel="%s" controls="vop"></lcd-panel>`, sim.Modules()[i%len(sim.Modules())].ID)
	}
	p := openHost(t, body.String())
	p.Exec(`await Promise.all([...panels].map((panel) => panel.ready)); window.held = (await import("./tools/lcd/player/engine.js")).held`)
	if loads := len(slices.DeleteFunc(p.Requests(), func(url string) bool { return !isWasm(url) })); loads != 1 {
		t.Errorf("the player loaded %d times", loads)
	}
	p.Wait(`drawn(panels[0]) && drawn(panels[1])`)
	time.Sleep(400 * time.Millisecond)
	p.Exec(spyOnDrawing + `window.first = panels[0].script; panels[15].set("scroll", 5)`)
	time.Sleep(400 * time.Millisecond)
	if work := browser.Eval[int](p, "work"); work != 0 {
		t.Errorf("settled panels and one out of view did %d pieces of work", work)
	}
	if !browser.Eval[bool](p, `panels[0].script == first && panels[15].script != first && !drawn(panels[15])`) {
		t.Error("a knob of one panel did not stay in that panel")
	}
	p.Exec(`window.moved = panels[15]; panels[0].before(moved)`)
	p.Wait(`drawn(moved) && moved.script != first && await held() == 20`)
	p.Exec(`moved.parentNode.replaceChildren()`)
	p.Wait(`await held() == 0`)
	p.Exec(`document.body.append(moved)`)
	p.Wait(`drawn(moved) && moved.script == first && await held() == 1`)
}

func TestElementErrorsStayInTheirPanel(t *testing.T) {
	p := openHost(t, `<lcd-panel panel="st7565"><script type="text/lcd">
		reset
		cmd <b>A2
		</script></lcd-panel>
		<lcd-panel src="missing.lcd">`+posterTag+`</lcd-panel><lcd-panel panel="nokia"></lcd-panel><lcd-panel></lcd-panel><lcd-panel panel="st7565"></lcd-panel>`)
	p.Allow("missing.lcd")
	for i, want := range []string{`line 2: .*<b>`, `missing.lcd.*404`, `no panel .*nokia`, `name a module`} {
		p.Wait(fmt.Sprintf(`await panels[%[1]d].ready.then(() => false, (e) => /%[2]s/.test(e.message)) && /%[2]s/.test(inside(panels[%[1]d], ".error").innerText)`, i, want))
	}
	p.Screenshot("element-errors")
	p.Exec(`await panels[4].ready; panels[2].setAttribute("panel", "st7528"); await panels[2].ready; panels[2].scrollIntoView()`)
	p.Wait(`drawn(panels[2]) && inside(panels[2], ".error").hidden`)
}

func TestElementIsSharpAtEveryDensity(t *testing.T) {
	p := openHost(t, `<lcd-panel panel="st7565">`+posterTag+`</lcd-panel>`)
	for _, screen := range []struct {
		width   int64
		density float64
	}{{1280, 1}, {1200, 2}, {900, 1.25}, {375, 3}} {
		p.Resize(screen.width, 800, screen.density)
		p.Wait(`drawn(panels[0]) && ((canvas, box = canvas.getBoundingClientRect()) =>
			Math.abs(box.width * devicePixelRatio - canvas.width) < 0.1 && box.right < innerWidth && box.width > 0.8 * document.images[0].width)(inside(panels[0], "canvas"))`)
	}
}

func TestElementSuitsTheHostsTheme(t *testing.T) {
	for theme, colours := range map[string]string{"light": "color: #222; background: #fff", "dark": "color: #ddd; background: #1e2129"} {
		p := openHost(t, `<style>body { `+colours+` }</style><h1>Host</h1><lcd-panel panel="st7565" controls="vop bias invert gamma" listing>`+posterTag+`</lcd-panel>`)
		p.Resize(800, 900, 1)
		p.Exec(`await panels[0].ready; await frames2(); panels[0].set("vop", 9.4)`)
		p.Wait(`inside(panels[0], "a").href && inside(panels[0], ".changed")`)
		expectAccessible(t, p)
		p.Screenshot("element-" + theme)
	}
}
