package web_test

import (
	"bytes"
	"fmt"
	"maps"
	"net/http"
	"path"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"github.com/lcdlab/lcdlab/internal/site"
	"github.com/lcdlab/lcdlab/web/internal/browser"
)

func TestManualPagesWorkAndFitAPhone(t *testing.T) {
	p := browser.New(t)
	p.Resize(375, 800, 2)
	for _, name := range browser.Files(t).Names() {
		if !strings.HasPrefix(name, "docs/") || path.Ext(name) != ".html" {
			continue
		}
		p.Go(browser.Site(t) + name)
		p.Exec(panelProbes + `await Promise.all([...panels].map((panel) => panel.ready))`)
		if browser.Eval[bool](p, "document.documentElement.scrollWidth > innerWidth") {
			t.Errorf("%s scrolls sideways", name)
		}
	}
	for _, url := range p.Requests() {
		if !strings.HasPrefix(url, browser.Site(t)) {
			t.Errorf("the manual called %s", url)
		}
	}
}

func TestManualIsAccessible(t *testing.T) {
	p := browser.New(t)
	for _, name := range []string{"guide", "gallery"} {
		for theme, width := range map[string]int64{"light": 1280, "dark": 375} {
			p.Theme(theme)
			p.Resize(width, 900, 1)
			p.Go(browser.Site(t) + "docs/" + name + ".html")
			p.Exec(panelProbes + `await panels[0]?.ready; await frames2()`)
			expectAccessible(t, p)
			p.Screenshot(name + "-" + theme)
		}
	}
}

// changingHost serves one release after another under /lab/, and lets browsers cache them as static hosts do.
type changingHost struct{ current atomic.Pointer[http.Handler] }

func (h *changingHost) publish(files site.Files) {
	handler := http.StripPrefix("/lab", files.Handler())
	h.current.Store(&handler)
}

type cacheable struct{ http.ResponseWriter }

func (w cacheable) WriteHeader(status int) {
	w.Header().Set("Cache-Control", "max-age=600")
	w.ResponseWriter.WriteHeader(status)
}

func (h *changingHost) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	handler := h.current.Load()
	if handler == nil {
		panic(http.ErrAbortHandler) // the network is down
	}
	(*handler).ServeHTTP(cacheable{w}, r)
}

// markedRelease is the site with a mark in a page, in a script that the page loads, and in a file that it loads late.
func markedRelease(t *testing.T, mark string) site.Files {
	files := maps.Clone(browser.Files(t))
	files["docs/guide.html"] = bytes.Replace(files["docs/guide.html"], []byte("<html"), []byte(`<html data-mark="`+mark+`"`), 1)
	files["docs.js"] = fmt.Appendf(nil, "window.mark = %q;\n%s", mark, files["docs.js"])
	files["late.txt"] = []byte(mark)
	if err := files.Seal(); err != nil {
		t.Fatal(err)
	}
	return files
}

func expectRelease(t *testing.T, p *browser.Page, mark, when string) {
	t.Helper()
	got := browser.Eval[string](p, `fetch("../late.txt").then((r) => r.text()).then((late) => [document.documentElement.dataset.mark, window.mark, late].join(" "))`)
	if got != mark+" "+mark+" "+mark {
		t.Errorf("%s: page, script and late file are from the releases %q, want %s", when, got, mark)
	}
}

func storedAndActive(files site.Files) string {
	return fmt.Sprintf(`(await caches.keys()).some((name) => name.endsWith(%q)) && navigator.serviceWorker.controller?.state == "activated" &&
		await navigator.serviceWorker.ready.then((r) => !r.installing && !r.waiting)`, bytes.TrimSpace(files["release.txt"]))
}

func TestSiteWorksOfflineAndUpdatesCleanly(t *testing.T) {
	var host changingHost
	root := browser.Serve(t, &host) + "lab/"
	guide := root + "docs/guide.html"
	one, two := markedRelease(t, "one"), markedRelease(t, "two")

	host.publish(one)
	old := browser.New(t)
	old.Go(guide)
	old.Wait(storedAndActive(one))

	host.current.Store(nil)
	fresh := old.Tab()
	fresh.Go(guide)
	fresh.Exec(panelProbes + `await Promise.all([...panels].map((panel) => panel.ready))`)
	expectRelease(t, fresh, "one", "offline")
	fresh.Go(root + "docs/gallery.html")
	fresh.Exec(`[...document.querySelectorAll(".card")].find((card) => card.textContent.includes("HX8347")).click()`)
	fresh.Wait(`"ready" in document.documentElement.dataset && document.querySelector("header select").selectedOptions[0].text.includes("HX8347")`)

	host.publish(two)
	fresh.Go(guide)
	expectRelease(t, fresh, "two", "the first load after a release")
	fresh.Exec(`await (await navigator.serviceWorker.ready).update()`)
	fresh.Wait(storedAndActive(two))
	expectRelease(t, old, "one", "a page that stayed open")

	host.current.Store(nil)
	old.Go(guide)
	expectRelease(t, old, "two", "offline after a release")
	old.Go(guide)
	old.Wait(`(await caches.keys()).length == 2`) // the ties, and one release
}

func TestSiteDoesNotStoreAHalfUploadedRelease(t *testing.T) {
	var host changingHost
	guide := browser.Serve(t, &host) + "lab/docs/guide.html"
	one, half := markedRelease(t, "one"), markedRelease(t, "two")
	half["late.txt"] = one["late.txt"]

	host.publish(one)
	p := browser.New(t)
	p.Go(guide)
	p.Wait(storedAndActive(one))
	host.publish(half)
	p.Exec(`const registration = await navigator.serviceWorker.ready; await registration.update(); window.candidate = registration.installing`)
	p.Wait(`candidate.state == "redundant"`)
	host.current.Store(nil)
	p.Go(guide)
	expectRelease(t, p, "one", "offline")
}

func TestSiteCanBeInstalled(t *testing.T) {
	p := browser.Open(t, "docs/")
	result, err := chromedp.Call(p.Ctx, page.GetInstallabilityErrors, cdp.Empty{})
	if err != nil {
		t.Fatal(err)
	}
	for _, problem := range result.InstallabilityErrors {
		if problem.ErrorID != "in-incognito" { // as every test's tab is
			t.Error(problem.ErrorID)
		}
	}
}
