package web_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/jpeg"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"golang.org/x/image/bmp"

	"github.com/lcdlab/lcdlab/internal/importer"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/web/internal/browser"
)

const vopSlider = `input[type="range"][data-on="knob:vop"]`

func TestDraggingVopGoesFromBlankThroughCrispToBlack(t *testing.T) {
	c := openConfigurator(t, "")
	crisp := c.canvas()
	if darkest, lightest := greens(crisp); darkest > 120 || lightest < 200 {
		t.Errorf("crisp: greens from %d to %d", darkest, lightest)
	}
	c.drag(vopSlider, 0.42, 0.1)
	c.reads("#blank", "too faint")
	if darkest, lightest := greens(c.canvas()); lightest-darkest > 3 || darkest < 200 {
		t.Errorf("blank: greens from %d to %d", darkest, lightest)
	}
	c.drag(vopSlider, 0.1, 0.7)
	c.reads("#blank", "dark")
	c.reads("#badge", "1 error")
	c.click(control("undo:"))
	c.click(control("undo:"))
	if why := differs(c.canvas(), crisp, 0); why != "" {
		t.Errorf("after two undos: %s", why)
	}
}

func TestExportsSendTheBytesThatMadeThePicture(t *testing.T) {
	for module, knobs := range map[string][][2]string{
		"pe12864wrf": {{"bias", "7"}, {"vop", "7.47"}, {"scroll", "10"}},
		"afs240320":  {{"gamma", "1.8"}, {"scroll", "100"}},
	} {
		c := openConfigurator(t, "")
		c.set(control("module:"), module)
		for _, knob := range knobs {
			before := c.canvas()
			if c.set("#knob-"+knob[0], knob[1]); differs(c.canvas(), before, 0) == "" {
				t.Errorf("%s: %s changed nothing", module, knob[0])
			}
		}
		want := c.dots()
		c.click(control("dialog:export"))
		for _, target := range []string{"c", "go"} {
			c.click(fmt.Sprintf(`%s[data-value=%q]`, control("option:target"), target))
			name, code := c.Download(func() { c.click(control("download:code")) })
			read, err := importer.Load([]importer.File{{Name: name, Reader: bytes.NewReader(code)}}, importer.Options{})
			if err != nil {
				t.Fatal(err)
			}
			run, err := sim.Replay(read.Script, sim.Options{})
			if err != nil {
				t.Fatal(err)
			}
			if why := differs(new(sim.Screen).Draw(run, sim.Dots), want, 0); why != "" || !strings.HasSuffix(name, "."+target) {
				t.Errorf("%s: %s", name, why)
			}
		}
	}
}

func TestTheCanvasHasTheScreensDensity(t *testing.T) {
	c := openConfigurator(t, "")
	for _, size := range [][3]float64{{1440, 900, 2}, {390, 844, 3}, {320, 640, 2}} {
		c.Resize(int64(size[0]), int64(size[1]), size[2])
		c.Wait(`Math.abs(glass.width - glass.getBoundingClientRect().width * devicePixelRatio) < 0.5`)
		if width := browser.Eval[float64](c.Page, `document.documentElement.scrollWidth`); width > size[0] {
			t.Errorf("the page is %g wide on a screen of %g", width, size[0])
		}
	}
}

func TestKnobsWorkByKeyboard(t *testing.T) {
	c := openConfigurator(t, "")
	for tabs := 0; !browser.Eval[bool](c.Page, `document.activeElement === `+element(vopSlider)); tabs++ {
		if c.Do(chromedp.KeyEvent(kb.Tab)); tabs == 60 {
			t.Fatal("Tab never reaches the Vop slider")
		}
	}
	c.Do(chromedp.KeyEvent(kb.ArrowRight + kb.ArrowRight))
	c.reads("#listing mark", "22")
	if !browser.Eval[bool](c.Page, `document.activeElement === `+element(vopSlider)) {
		t.Error("redrawing took the focus away")
	}
	c.click(control("tab:script"))
	c.Do(chromedp.SendKeys("#script", "\nwait soon\n"))
	c.reads("#script-problem", "wait needs a time")
}

func TestADesignOutlivesAReloadAndTravelsByLink(t *testing.T) {
	c := openConfigurator(t, "")
	c.set(control("module:"), "mccog128128")
	c.set("#knob-scroll", "20")
	want := c.canvas()
	c.Do(chromedp.Reload())
	c.started()
	if why := differs(c.canvas(), want, 0); why != "" {
		t.Errorf("after a reload: %s", why)
	}
	c.click(control("dialog:share"))
	link := browser.Eval[string](c.Page, `document.getElementById("share-link").value`)
	fresh := openConfigurator(t, strings.TrimPrefix(link, browser.Site(t)))
	if why := differs(fresh.canvas(), want, 0); why != "" {
		t.Errorf("in a fresh browser: %s", why)
	}
	for _, url := range fresh.Requests() {
		if !strings.HasPrefix(url, browser.Site(t)) && !strings.HasPrefix(url, "data:") {
			t.Errorf("the link made the page fetch %s", url)
		}
	}
}

func TestABlockedStoreIsReported(t *testing.T) {
	c := openConfigurator(t, "")
	c.Exec(`Storage.prototype.setItem = () => { throw new DOMException("no", "SecurityError") }`)
	c.set("#knob-scroll", "2")
	c.reads("#notice", "its store is blocked")
}

func TestPastedCodeIsDiagnosed(t *testing.T) {
	c := openConfigurator(t, "")
	sound := c.canvas()
	c.click(control("dialog:import"))
	c.set("#pasted", "for b in (0xA2, 0xA1, 0xC0, 0x24, 0x81, 0x20, 0x2F):\n    lcd.write_cmd(b)\n")
	c.click(control("read-pasted:"))
	c.reads("#blank", "display")
	c.reads("#reading", "ST7565S")
	c.click(control("fix:display-off"))
	if why := differs(c.canvas(), sound, 0); why != "" {
		t.Errorf("after the fix: %s", why)
	}
}

func TestAnImportCanBeCancelled(t *testing.T) {
	c := openConfigurator(t, "")
	before := c.canvas()
	c.Exec(`
		const rows = new Blob(Array.from({length: 1e5}, (_, i) => i % 2 + ",0,1,0\n"));
		const dataTransfer = new DataTransfer();
		dataTransfer.items.add(new File(["; Samplerate: 4 MHz\nCLK,MOSI,DC,CS\n", ...Array(1000).fill(rows)], "long.csv"));
		document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}))`)
	c.Wait(`document.querySelector("#notice progress")?.value > 0`)
	c.click(control("cancel:"))
	if browser.Eval[bool](c.Page, `Boolean(document.querySelector("#notice progress"))`) || differs(c.canvas(), before, 0) != "" {
		t.Error("it went on, or the design changed")
	}
}

// halves is black on the left and white on the right.
func halves(w, h int) image.Image {
	img := image.NewRGBA(image.Rect(0, 0, w, h))
	draw.Draw(img, img.Rect, image.White, image.Point{}, draw.Src)
	draw.Draw(img, image.Rect(0, 0, w/2, h), image.Black, image.Point{}, draw.Src)
	return img
}

func TestArtworkIsDecodedByTheBrowser(t *testing.T) {
	var photo, bitmap bytes.Buffer
	if jpeg.Encode(&photo, halves(256, 256), nil) != nil || bmp.Encode(&bitmap, halves(128, 128)) != nil {
		t.Fatal("the samples did not encode")
	}
	// EXIF orientation 6 says that the stored left edge is the top.
	exif := "\xFF\xE1\x00\x22Exif\x00\x00MM\x00\x2A\x00\x00\x00\x08\x00\x01\x01\x12\x00\x03\x00\x00\x00\x01\x00\x06\x00\x00\x00\x00\x00\x00"
	for _, sample := range []struct {
		name        string
		content     []byte
		dark, clear image.Point
	}{
		{"turned.jpg", slices.Concat(photo.Bytes()[:2], []byte(exif), photo.Bytes()[2:]), image.Pt(100, 20), image.Pt(20, 100)},
		{"plain.bmp", bitmap.Bytes(), image.Pt(20, 100), image.Pt(100, 20)},
		{"clear.svg", []byte(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><rect x="1" width="1" height="2"/></svg>`), image.Pt(100, 64), image.Pt(20, 64)},
	} {
		c := openConfigurator(t, "")
		c.set(control("module:"), "mccog128128")
		c.pick(sample.name, sample.content)
		c.Wait(element(control("art:fit")))
		dots := c.dots()
		gray := func(p image.Point) uint8 { return color.GrayModel.Convert(dots.At(p.X, p.Y)).(color.Gray).Y }
		if gray(sample.dark) != 0 || gray(sample.clear) != 255 {
			t.Errorf("%s: dark is %d and clear is %d", sample.name, gray(sample.dark), gray(sample.clear))
		}
		c.drop("broken.png", []byte("not a picture"))
		c.reads("#notice", "broken.png is damaged")
	}
}

func TestASettledPageAsksForNoFrames(t *testing.T) {
	c := openConfigurator(t, "")
	c.set("#knob-vop", "8.6")
	count := `await new Promise((done) => setTimeout(done, 700));
		let frames = 0; const real = requestAnimationFrame;
		window.requestAnimationFrame = (callback) => (frames++, real(callback));
		await new Promise((done) => setTimeout(done, 300));
		return frames`
	c.Wait(`localStorage.getItem("lcdlab.current")`)
	if frames := browser.Eval[int](c.Page, "(async () => {"+count+"})()"); frames != 0 {
		t.Errorf("%d frames", frames)
	}
}

func TestTheConfiguratorIsAccessible(t *testing.T) {
	for _, look := range []struct {
		theme, module string
		width         int64
	}{{"light", "mccog128128", 1280}, {"dark", "cog-t350kfy", 390}} {
		c := openConfigurator(t, "")
		c.Theme(look.theme)
		c.Resize(look.width, 800, 1)
		c.set(control("module:"), look.module)
		c.Exec(`for (const section of document.querySelectorAll("details")) section.open = true`)
		for _, on := range []string{"own-glass:", "add-text:", "pin:", "tune:", "knob:invert"} {
			c.Wait(element(control(on)))
			c.Exec(element(control(on)) + ".click()")
		}
		c.set("#knob-vop", "3.3")
		c.set("#knob-scroll", "far")
		c.Exec(`scrollTo(0, 0)`)
		expectAccessible(t, c.Page)
		c.Exec(element(control("tab:script")) + ".click()")
		c.settle()
		c.set("#script", "cmd ?")
		expectAccessible(t, c.Page)
		for _, dialog := range []string{"import", "export", "share", "embed", "designs", "wiring"} {
			c.Exec(element(control("dialog:"+dialog)) + ".click()")
			c.Wait(`dialog.open`)
			expectAccessible(t, c.Page)
			c.Do(chromedp.KeyEvent(kb.Escape))
			c.Wait(`!dialog.open && !document.getElementById("dialog-title")`)
		}
	}
}
