package browser

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	cdpbrowser "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"
)

// patience bounds each step. It is long, because it only decides how late a failure is reported.
const patience = 45 * time.Second

// Page is a tab with storage of its own. A console error that the test has not allowed fails the test.
type Page struct {
	// Ctx is the tab's chromedp context, for what the methods lack.
	Ctx context.Context

	t        testing.TB
	mu       sync.Mutex
	errors   []string
	allowed  []string
	requests []string
}

// New opens an empty tab of 1280 by 800 pixels in the light theme, which closes with the test.
func New(t testing.TB) *Page {
	t.Helper()
	root, err := chromium()
	if err != nil {
		t.Fatal(err)
	}
	return open(t, root, chromedp.WithNewBrowserContext())
}

// Open is New, at a path of the site such as "" or "docs/guide.html".
func Open(t testing.TB, path string) *Page {
	t.Helper()
	p := New(t)
	p.Go(Site(t) + path)
	return p
}

// Tab opens another tab that shares this one's storage.
func (p *Page) Tab() *Page {
	p.t.Helper()
	return open(p.t, p.Ctx)
}

func open(t testing.TB, parent context.Context, options ...chromedp.ContextOption) *Page {
	t.Helper()
	p := &Page{t: t}
	ctx, cancel := chromedp.NewContext(parent, append(options, chromedp.WithListener(p.noteRequest))...)
	p.Ctx = ctx
	messages, drained := chromedp.Console(ctx), make(chan struct{})
	go func() {
		defer close(drained)
		for message, err := range messages {
			if err == nil && (message.Type == chromedp.ConsoleError || message.IsException()) {
				p.errors = append(p.errors, message.Text+" "+message.URL)
			}
		}
	}()
	t.Cleanup(func() {
		cancel()
		<-drained
		for _, text := range p.errors {
			if !slices.ContainsFunc(p.allowed, func(part string) bool { return strings.Contains(text, part) }) {
				t.Errorf("console error: %s", text)
			}
		}
	})
	p.Resize(1280, 800, 1)
	p.Theme("light")
	return p
}

func (p *Page) noteRequest(event any) {
	if sent, ok := event.(*network.EventRequestWillBeSent); ok {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.requests = append(p.requests, sent.Request.URL)
	}
}

// Requests lists the URLs that the tab has asked for.
func (p *Page) Requests() []string {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.Clone(p.requests)
}

// Allow excuses the console errors that contain part.
func (p *Page) Allow(part string) { p.allowed = append(p.allowed, part) }

func (p *Page) must(err error) {
	p.t.Helper()
	if err != nil {
		p.t.Fatal(err)
	}
}

// Run does one chromedp action and gives its result.
func Run[T any](p *Page, action chromedp.Action[T]) T {
	p.t.Helper()
	ctx, cancel := context.WithTimeout(p.Ctx, patience)
	defer cancel()
	result, err := chromedp.Run(ctx, action)
	p.must(err)
	return result
}

// Do does chromedp actions, such as clicks and keys, in order.
func (p *Page) Do(steps ...chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	Run(p, chromedp.Steps(steps...))
}

// Go loads a URL.
func (p *Page) Go(url string) {
	p.t.Helper()
	p.Do(chromedp.Navigate(url))
}

// Eval gives the value of JavaScript, once it has settled if it is a promise.
func Eval[T any](p *Page, js string) T {
	p.t.Helper()
	return Run(p, chromedp.Evaluate[T](js, chromedp.EvalAwaitPromise))
}

// Exec runs JavaScript statements, which may await.
func (p *Page) Exec(js string) {
	p.t.Helper()
	Eval[chromedp.Void](p, "(async () => {"+js+"\n})()")
}

// Wait returns once a JavaScript expression, which may await, is truthy. One that throws is tried again.
func (p *Page) Wait(js string) {
	p.t.Helper()
	ctx, cancel := context.WithTimeout(p.Ctx, patience)
	defer cancel()
	var last error
	for ctx.Err() == nil {
		met, err := chromedp.Run(ctx, chromedp.Evaluate[bool]("(async () => Boolean("+js+"))()", chromedp.EvalAwaitPromise))
		if met {
			return
		}
		if ctx.Err() == nil {
			last = err
		}
		time.Sleep(25 * time.Millisecond)
	}
	p.t.Fatalf("never true: %s (last error: %v)", js, last)
}

// Resize sets the viewport in CSS pixels, and the device pixels in each.
func (p *Page) Resize(width, height int64, density float64) {
	p.t.Helper()
	p.Do(chromedp.EmulateViewport(width, height, chromedp.EmulateScale(density)))
}

// Theme sets the system's theme to "light" or "dark".
func (p *Page) Theme(name string) {
	p.t.Helper()
	_, err := chromedp.Call(p.Ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
		Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: name}},
	})
	p.must(err)
}

// Download calls trigger, and gives the name and content of the file that the page then saves.
func (p *Page) Download(trigger func()) (name string, content []byte) {
	p.t.Helper()
	dir := p.t.TempDir()
	_, err := chromedp.CallBrowser(p.Ctx, cdpbrowser.SetDownloadBehavior, cdpbrowser.SetDownloadBehaviorParams{
		Behavior: cdpbrowser.SetDownloadBehaviorBehaviorAllow, BrowserContextID: chromedp.FromContext(p.Ctx).BrowserContextID, DownloadPath: dir,
	})
	p.must(err)
	trigger()
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(25 * time.Millisecond) {
		entries, err := os.ReadDir(dir)
		p.must(err)
		if len(entries) == 1 && filepath.Ext(entries[0].Name()) != ".crdownload" && !strings.HasPrefix(entries[0].Name(), ".") {
			content, err := os.ReadFile(filepath.Join(dir, entries[0].Name()))
			p.must(err)
			return entries[0].Name(), content
		}
	}
	p.t.Fatal("nothing was downloaded")
	return "", nil
}

// Screenshot saves the viewport as NAME.png in the directory that $SCREENSHOTS names, if it is set.
func (p *Page) Screenshot(name string) {
	p.t.Helper()
	if dir := os.Getenv("SCREENSHOTS"); dir != "" {
		p.must(os.MkdirAll(dir, 0o755))
		p.must(os.WriteFile(filepath.Join(dir, name+".png"), Run(p, chromedp.CaptureScreenshot()), 0o644))
	}
}
