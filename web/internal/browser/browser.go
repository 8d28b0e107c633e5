// Package browser drives headless Chromium against the built site, for the tests in package web_test.
// Their TestMain calls Main.
package browser

import (
	"context"
	"errors"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/lcdlab/lcdlab/internal/site"
)

// cleanups end what the tests of one binary share.
var cleanups []func()

// Main runs the tests, then closes the browser and the server.
func Main(m *testing.M) {
	m.Run()
	for _, cleanup := range cleanups {
		cleanup()
	}
}

var (
	built  = sync.OnceValues(site.Build)
	served struct {
		sync.Once
		url string
	}
	chromium = sync.OnceValues(start)
	starting sync.Mutex
)

func atExit(cleanup func()) {
	starting.Lock()
	defer starting.Unlock()
	cleanups = append(cleanups, cleanup)
}

// Files is the site, built once. Nobody may change it.
func Files(t testing.TB) site.Files {
	t.Helper()
	files, err := built()
	if err != nil {
		t.Fatal(err)
	}
	return files
}

// Site is the URL, with its closing slash, at which the site is served on loopback.
func Site(t testing.TB) string {
	t.Helper()
	files := Files(t)
	served.Do(func() {
		server := httptest.NewServer(files.Handler())
		served.url = server.URL + "/"
		atExit(server.Close)
	})
	return served.url
}

// Serve runs a server of the test's own on loopback, and gives its URL with the closing slash.
func Serve(t testing.TB, handler http.Handler) string {
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return server.URL + "/"
}

func find() (string, error) {
	if named := os.Getenv("CHROME"); named != "" {
		return exec.LookPath(named)
	}
	for _, name := range []string{
		"chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome",
		"/Applications/Google Chrome.app/Contents/MacOS/Google Chrome", "/Applications/Chromium.app/Contents/MacOS/Chromium",
	} {
		if path, err := exec.LookPath(name); err == nil {
			return path, nil
		}
	}
	return "", errors.New("these tests need Chromium or Chrome: install it (make test does, with apt-get), or set CHROME to its path")
}

func start() (context.Context, error) {
	path, err := find()
	if err != nil {
		return nil, err
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(path), chromedp.DisableGPU, chromedp.StartTimeout(time.Minute), chromedp.Flag("no-sandbox", os.Geteuid() == 0),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		// With no name to resolve, neither the browser nor a page can reach beyond this machine.
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"), chromedp.Flag("no-proxy-server", true))
	allocator, release := chromedp.NewExecAllocator(context.Background(), options...)
	ctx, _ := chromedp.NewContext(allocator)
	atExit(func() {
		_ = chromedp.Cancel(ctx)
		release()
	})
	return ctx, chromedp.Do(ctx)
}
