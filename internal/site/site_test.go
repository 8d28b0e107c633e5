package site

import (
	"bytes"
	"compress/gzip"
	"context"
	"html"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/lcdlab/lcdlab/internal/script"
)

var buildOnce = sync.OnceValues(Build)

func built(t testing.TB) Files {
	t.Helper()
	files, err := buildOnce()
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func TestEveryLinkResolves(t *testing.T) {
	files, links := built(t), 0
	for _, name := range files.Names() {
		if path.Ext(name) != ".html" {
			continue
		}
		for _, match := range regexp.MustCompile(`<([\w-]+)[^<>]* (?:href|src)="([^"]*)"`).FindAllSubmatch(files[name], -1) {
			link := html.UnescapeString(string(match[2]))
			if problem := followLink(files, name, string(match[1]), link); problem != "" {
				t.Errorf("%s: %.80s: %s", name, link, problem)
			}
			links++
		}
	}
	if links < 100 {
		t.Errorf("found only %d links", links)
	}
}

func followLink(files Files, from, tag, link string) (problem string) {
	u, err := url.Parse(link)
	inRepository, isSource := strings.CutPrefix(link, repository)
	switch {
	case err != nil:
		return err.Error()
	case u.Scheme == "data":
		return ""
	case u.Host != "" && tag != "a":
		return "loads from another host"
	case isSource:
		file, _, _ := strings.Cut(inRepository, "#")
		if _, err := os.Stat(filepath.Join("..", "..", file)); err != nil {
			return "is not in the repository"
		}
		return ""
	case u.Scheme != "":
		return ""
	case strings.HasPrefix(u.Path, "/"):
		return "would break under a sub-path"
	}
	target := from
	if u.Path != "" {
		if target = path.Join(path.Dir(from), u.Path); files[target] == nil {
			target = path.Join(target, "index.html")
		}
	}
	if files[target] == nil {
		return "is not in the site"
	}
	if u.Fragment == "" || bytes.Contains(files[target], []byte(` id="`+u.Fragment+`"`)) {
		return ""
	}
	if _, err := script.ParseLink(link); err != nil || target != "index.html" {
		return "has no such heading"
	}
	return ""
}

func TestMarkdown(t *testing.T) {
	files := Files{}
	p, err := readPage("docs/chips/a.md", []byte("# The `x` chip\n\nOne <i>thing</i>. Two.\n\n## V0, bias_ratio & more\n## Same\n## Same\n"+
		"[a](../script.md#steps) [b](../../panels/doc.go) [c](https://example.org/x.md)\n\n| a |\n|--:|\n| 1 |\n\n```c\nif (a < b)\n```\n"+
		"```lcd live\n# A <b> & \"c\"\npanel st7565\nset scroll=3\ncontrols vop\n```\n"), files)
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		`id="v0-bias_ratio--more"`, `id="same-1"`, `href="../script.html#steps"`, `href="` + repository + `panels/doc.go"`, `href="https://example.org/x.md"`,
		`<td align="right">`, `if (a &lt; b)`, `<lcd-panel src="demos/a-1.lcd" controls="vop">`, `alt="A &lt;b&gt; &amp; &#34;c&#34;"`,
	} {
		if !strings.Contains(p.body, want) {
			t.Errorf("no %s in\n%s", want, p.body)
		}
	}
	// 43h is the ST7565's command for start line 3.
	if demo := files["docs/chips/demos/a-1.lcd"]; p.title != "The x chip" || !regexp.MustCompile(`cmd.* 43\b`).Match(demo) {
		t.Errorf("title %q, demo\n%s", p.title, demo)
	}
	if _, err := readPage("docs/a.md", []byte("```lcd link\npanel st7565\nset nothing=1\n```\n"), files); err == nil {
		t.Error("a broken demo did not stop the build")
	}
}

func TestHandler(t *testing.T) {
	wasm := bytes.Repeat([]byte("\x00asm"), 1000)
	handler := Files{"index.html": []byte("home"), "docs/index.html": []byte("manual"), "a.wasm": wasm}.Handler()
	get := func(path string, header http.Header) *httptest.ResponseRecorder {
		r, w := httptest.NewRequest(http.MethodGet, path, nil), httptest.NewRecorder()
		r.Header = header
		handler.ServeHTTP(w, r)
		return w
	}
	w := get("/a.wasm", http.Header{"Accept-Encoding": {"br, gzip"}})
	unpacker, err := gzip.NewReader(w.Body)
	if err != nil {
		t.Fatal(err)
	}
	if got, _ := io.ReadAll(unpacker); !bytes.Equal(got, wasm) || w.Header().Get("X-Size") != strconv.Itoa(len(wasm)) || w.Header().Get("Content-Type") != "application/wasm" {
		t.Errorf("%d bytes, with %v", len(got), w.Header())
	}
	if again := get("/a.wasm", http.Header{"Accept-Encoding": {"gzip"}, "If-None-Match": w.Header()["Etag"]}); again.Code != http.StatusNotModified {
		t.Errorf("an unchanged file gives %d", again.Code)
	}
	if plain := get("/a.wasm", http.Header{"Accept-Encoding": {"gzip; q=0"}}); !bytes.Equal(plain.Body.Bytes(), wasm) {
		t.Error("compressed for a client that refuses it")
	}
	for path, want := range map[string]int{"/": 200, "/docs/": 200, "/docs": 302, "/nothing": 404, "/../go.mod": 404} {
		if got := get(path, nil).Code; got != want {
			t.Errorf("%s gives %d, want %d", path, got, want)
		}
	}
}

func TestServeRunsUntilCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	urls, done := make(chan string), make(chan error, 1)
	go func() { done <- Serve(ctx, "127.0.0.1:0", func(url string) { urls <- url }) }()
	select {
	case err := <-done:
		t.Fatal(err)
	case url := <-urls:
		// The release is named after the content, so this also shows that builds repeat.
		if got := fetch(t, url+releaseName); !bytes.Equal(got, built(t)[releaseName]) {
			t.Errorf("serves release %s, and the same source built %s", got, built(t)[releaseName])
		}
		if err := Serve(ctx, strings.Trim(url[len("http:"):], "/"), nil); err == nil {
			t.Error("a second server took the same port")
		}
	}
	cancel()
	if err := <-done; err != nil {
		t.Error(err)
	}
}

func fetch(t *testing.T, url string) []byte {
	t.Helper()
	response, err := http.Get(url)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	if err != nil || response.StatusCode != http.StatusOK {
		t.Fatalf("%s: %s, %v", url, response.Status, err)
	}
	return body
}

func TestWriteLeavesOtherFilesAlone(t *testing.T) {
	dir := t.TempDir()
	for _, files := range []Files{{"CNAME": []byte("mine"), "a/b.js": []byte("old")}, {"a/b.js": []byte("new")}} {
		if err := files.Write(dir); err != nil {
			t.Fatal(err)
		}
	}
	got := Files{}
	if err := got.copy(os.DirFS(dir), ".", ""); err != nil || len(got) != 2 || string(got["CNAME"])+string(got["a/b.js"]) != "minenew" {
		t.Errorf("%q, %v", got, err)
	}
}

// BenchmarkSize reports each program's size as gzip -9 packs it.
func BenchmarkSize(b *testing.B) {
	files := built(b)
	for _, name := range files.Names() {
		if path.Ext(name) == ".wasm" {
			b.Run(name, func(b *testing.B) {
				for b.Loop() {
					b.ReportMetric(float64(len(compress(files[name], gzip.BestCompression)))/1e6, "MB-gzipped")
				}
			})
		}
	}
}
