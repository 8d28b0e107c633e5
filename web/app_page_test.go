package web_test

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"

	"github.com/lcdlab/lcdlab/web/internal/browser"
)

// configurator is the page, with the ways in which a user works it.
type configurator struct {
	*browser.Page
	t testing.TB
}

func openConfigurator(t testing.TB, fragment string) configurator {
	t.Helper()
	c := configurator{browser.Open(t, fragment), t}
	c.started()
	return c
}

func (c configurator) started() {
	c.t.Helper()
	c.Wait(`"ready" in document.documentElement.dataset && document.getElementById("glass")`)
	c.settle()
}

// settle lets the frames pass in which the page catches up.
func (c configurator) settle() {
	c.Exec(`for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame)`)
}

func control(on string) string { return fmt.Sprintf(`[data-on=%q]`, on) }

func element(selector string) string { return fmt.Sprintf("document.querySelector(%q)", selector) }

// place is a point across an element, from 0 to 1, at half its height.
func (c configurator) place(selector string, across float64) (x, y float64) {
	c.t.Helper()
	c.Wait(element(selector))
	at := browser.Eval[[]float64](c.Page, fmt.Sprintf(`{
		const e = %s; e.scrollIntoView({block: "nearest"});
		const r = e.getBoundingClientRect(); [r.left + %g * r.width, r.top + r.height / 2] }`, element(selector), across))
	return at[0], at[1]
}

func (c configurator) click(selector string) {
	c.t.Helper()
	c.Do(chromedp.MouseClickXY(c.place(selector, 0.5)))
	c.settle()
}

// drag moves a slider with the mouse.
func (c configurator) drag(selector string, from, to float64) {
	c.t.Helper()
	x, y := c.place(selector, from)
	end, _ := c.place(selector, to)
	c.Do(chromedp.MouseEvent(input.DispatchMouseEventTypeMousePressed, x, y, chromedp.ButtonLeft, chromedp.ClickCount(1)),
		chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, (x+end)/2, y, chromedp.ButtonLeft),
		chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, end, y, chromedp.ButtonLeft),
		chromedp.MouseEvent(input.DispatchMouseEventTypeMouseReleased, end, y, chromedp.ButtonLeft, chromedp.ClickCount(1)))
	c.settle()
}

// set gives a box or a list a value.
func (c configurator) set(selector, value string) {
	c.t.Helper()
	c.Exec(fmt.Sprintf(`const e = %s; e.value = %q; e.dispatchEvent(new Event("change", {bubbles: true}))`, element(selector), value))
	c.settle()
}

func (c configurator) reads(selector, text string) {
	c.t.Helper()
	c.Wait(fmt.Sprintf(`%s.textContent.includes(%q)`, element(selector), text))
}

// drop drops a file on the page.
func (c configurator) drop(name string, content []byte) {
	c.t.Helper()
	c.Exec(fmt.Sprintf(`
		const dataTransfer = new DataTransfer();
		dataTransfer.items.add(new File([Uint8Array.from(atob(%q), (c) => c.charCodeAt(0))], %q));
		document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}))`,
		base64.StdEncoding.EncodeToString(content), name))
}

// pick opens a file through the file dialog.
func (c configurator) pick(name string, content []byte) {
	c.t.Helper()
	path := filepath.Join(c.t.TempDir(), name)
	if err := os.WriteFile(path, content, 0o644); err != nil {
		c.t.Fatal(err)
	}
	c.Do(chromedp.SetUploadFiles("#file", []string{path}))
}

// canvas reads the glass.
func (c configurator) canvas() image.Image {
	c.t.Helper()
	c.settle()
	_, encoded, _ := strings.Cut(browser.Eval[string](c.Page, `document.getElementById("glass").toDataURL()`), ",")
	raw, _ := base64.StdEncoding.DecodeString(encoded)
	img, err := png.Decode(bytes.NewReader(raw))
	if err != nil {
		c.t.Fatal(err)
	}
	return img
}

// dots reads the Dots view at one pixel a dot.
func (c configurator) dots() image.Image {
	c.t.Helper()
	c.Exec(fmt.Sprintf(`%s.click(); for (let i = 0; i < 12; i++) %s.click()`, element(control("view:Dots")), element(control("zoom:out"))))
	return c.canvas()
}

// greens gives the darkest and the lightest green in the middle of a picture.
func greens(img image.Image) (darkest, lightest uint32) {
	darkest = 255
	middle := img.Bounds().Inset(img.Bounds().Dy() / 5)
	for y := middle.Min.Y; y < middle.Max.Y; y++ {
		for x := middle.Min.X; x < middle.Max.X; x++ {
			_, g, _, _ := img.At(x, y).RGBA()
			darkest, lightest = min(darkest, g>>8), max(lightest, g>>8)
		}
	}
	return darkest, lightest
}

// differs gives the first place where a channel is further off than the tolerance, or "".
func differs(got, want image.Image, tolerance int) string {
	if got.Bounds() != want.Bounds() {
		return fmt.Sprintf("the size is %v, not %v", got.Bounds(), want.Bounds())
	}
	for y := range got.Bounds().Dy() {
		for x := range got.Bounds().Dx() {
			r, g, b, _ := got.At(x, y).RGBA()
			r2, g2, b2, _ := want.At(x, y).RGBA()
			for _, d := range []int{int(r>>8) - int(r2>>8), int(g>>8) - int(g2>>8), int(b>>8) - int(b2>>8)} {
				if max(d, -d) > tolerance {
					return fmt.Sprintf("%d,%d is %v, not %v", x, y, got.At(x, y), want.At(x, y))
				}
			}
		}
	}
	return ""
}
