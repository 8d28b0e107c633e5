//go:build bench

package web_test

import (
	"fmt"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/lcdlab/lcdlab/internal/site/shrink"
	"github.com/lcdlab/lcdlab/web/internal/browser"
)

// These print the figures of docs/performance.md that need a browser. They judge nothing.

func report(what string, ms []float64) {
	slices.Sort(ms)
	fmt.Printf("%-58s median %7.2f ms   p95 %7.2f ms   (n=%d)\n", what, ms[len(ms)/2], ms[len(ms)*95/100], len(ms))
}

// timeEvents gives the time from each event until its handler has updated the canvas and the listing, and the browser has laid them out.
func timeEvents(c configurator, n int, fire string) []float64 {
	const warmUp = 20
	return browser.Eval[[]float64](c.Page, fmt.Sprintf(`(async () => {
		const times = [];
		for (let i = 0; i < %d; i++) {
			await new Promise(requestAnimationFrame);
			await new Promise((next) => setTimeout(next));
			const start = performance.now();
			%s;
			document.getElementById("listing").getBoundingClientRect();
			times.push(performance.now() - start);
		}
		return times.slice(%d);
	})()`, n+warmUp, fire, warmUp))
}

func sweep(knob string) string {
	return fmt.Sprintf(`const e = %s; e.value = +e.min + (e.max - e.min) * (0.2 + 0.5 * (i * 7 %% 20) / 20); e.dispatchEvent(new Event("input", {bubbles: true}))`,
		element(`input[type="range"]`+control("knob:"+knob)))
}

func TestBenchKnobs(t *testing.T) {
	c := openConfigurator(t, "")
	c.Resize(1440, 1200, 2)
	c.set(control("module:"), "afs240320")
	fmt.Println("canvas:", c.canvas().Bounds().Size(), "for 240x320 dots")
	for _, knob := range []string{"vop", "vcom", "scroll", "gamma"} {
		report("knob to canvas and listing, afs240320: "+knob, timeEvents(c, 200, sweep(knob)))
	}
	c.drop("long.lcd", []byte("panel st7565\ncmd A2 A1 24 81 20 2F AF\n"+strings.Repeat("cmd B0 10 04\ndata 55*128\n", 8000)))
	c.reads("#stepper", "32006")
	report("knob to canvas and listing, 1000 frames of pe12864wrf: vop", timeEvents(c, 100, sweep("vop")))
}

func TestBenchAutoTune(t *testing.T) {
	c := openConfigurator(t, "")
	for _, module := range []string{"pe12864wrf", "mccog128128", "g2612a0", "afs240320", "cog-t350kfy"} {
		c.set(control("module:"), module)
		report("auto-tune, "+module, timeEvents(c, 20, element(control("tune:"))+".click()"))
	}
}

// A capture of whole 240x320 frames on the 16-bit bus, made in the page so that no disk is timed.
func TestBenchCapture(t *testing.T) {
	for _, frames := range []int{10, 100} {
		c := openConfigurator(t, "")
		c.Exec(fmt.Sprintf(`
			const row = (dc, word, wr) => [wr, dc, ...Array.from({length: 16}, (_, bit) => word >> bit & 1)].join(",") + "\n";
			const write = (dc, word) => row(dc, word, 0) + row(dc, word, 1);
			const head = "; Samplerate: 20 MHz\nWR,DC," + Array.from({length: 16}, (_, bit) => "D" + bit) + "\n" + row(0, 0, 1) + write(0, 0x17) + write(1, 5);
			const frame = new Blob([write(0, 0x22), Array.from({length: 76800}, (_, i) => write(1, i * 31 & 0xFFFF)).join("")]);
			const dataTransfer = new DataTransfer();
			dataTransfer.items.add(new File([head, ...Array(%d).fill(frame)], "frames.csv"));
			window.size = dataTransfer.files[0].size;
			window.longest = 0;
			new PerformanceObserver((list) => list.getEntries().forEach((task) => longest = Math.max(longest, task.duration))).observe({type: "longtask"});
			await new Promise((next) => setTimeout(next, 200));
			window.longest = 0;
			window.start = performance.now();
			new MutationObserver(() => window.took ??= performance.now() - start).observe(reading, {childList: true});
			document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}))`, frames))
		for !browser.Eval[bool](c.Page, `new Promise((done) => setTimeout(() => done(Boolean(window.took) || dialog.open), 1000))`) {
		}
		figures := browser.Eval[[]float64](c.Page, `[size / 1e6, took / 1e3, longest]`)
		fmt.Printf("capture of %3d frames (%.0f MB of CSV): %.1f s; longest task on the page %.0f ms\n", frames, figures[0], figures[1], figures[2])
	}
}

// The benchmarks of ./panels, compiled to wasm, shrunk as the site's programs are, and run in Chromium.
func TestBenchFramesInWasm(t *testing.T) {
	program := filepath.Join(t.TempDir(), "panels.wasm")
	build := exec.Command("go", "test", "-c", "-o", program, "../panels")
	build.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	built, err := os.ReadFile(program)
	if err == nil {
		built, err = shrink.Program(built, runtime.Version())
	}
	if err != nil {
		t.Fatal(err)
	}
	loader := browser.Files(t)["wasm_exec.js"]
	p := browser.New(t)
	p.Go(browser.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/panels.wasm" {
			w.Header().Set("Content-Type", "application/wasm")
			_, _ = w.Write(built)
		} else {
			fmt.Fprint(w, "<!doctype html><title>bench</title>")
		}
	})))
	browser.Eval[chromedp.Void](p, string(loader))
	fmt.Println(browser.Eval[string](p, `(async () => {
		const lines = [], go = new Go();
		console.log = (line) => lines.push(line);
		go.argv = ["panels", "-test.run=^$", "-test.bench=.", "-test.benchtime=500ms"];
		await go.run((await WebAssembly.instantiateStreaming(fetch("panels.wasm"), go.importObject)).instance);
		return lines.join("\n");
	})()`))
}
