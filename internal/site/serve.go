package site

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"net"
	"net/http"
	"path"
	"strconv"
	"strings"
	"sync"
	"time"
)

// DefaultAddr is where Serve listens unless told otherwise.
const DefaultAddr = "127.0.0.1:8080"

// Serve builds the site and serves it until ctx ends. It calls ready, if not nil, once the site can be opened.
func Serve(ctx context.Context, addr string, ready func(url string)) error {
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", cmp.Or(addr, DefaultAddr))
	if err != nil {
		return err
	}
	defer listener.Close()
	files, err := Build()
	if err != nil {
		return err
	}
	server := &http.Server{Handler: files.Handler(), ReadHeaderTimeout: 10 * time.Second}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })()
	if ready != nil {
		ready(urlOf(listener.Addr()))
	}
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

func urlOf(addr net.Addr) string {
	if tcp, ok := addr.(*net.TCPAddr); ok && tcp.IP.IsUnspecified() {
		return fmt.Sprintf("http://localhost:%d/", tcp.Port)
	}
	return "http://" + addr.String() + "/"
}

// mediaTypes does not come from package mime, which on some systems has the wrong type for scripts.
var mediaTypes = map[string]string{
	".css": "text/css; charset=utf-8", ".html": "text/html; charset=utf-8", ".js": "text/javascript; charset=utf-8",
	".gif": "image/gif", ".jpg": "image/jpeg", ".png": "image/png", ".svg": "image/svg+xml",
	".wasm": "application/wasm", ".webmanifest": "application/manifest+json",
}

// resource is a file, ready to serve.
type resource struct {
	content   []byte
	mediaType string
	hash      [sha256.Size]byte
	packed    func() []byte
}

// Handler serves the files, compressed, to any origin. X-Size gives a file's unpacked size, for progress bars.
func (f Files) Handler() http.Handler {
	resources := map[string]*resource{}
	for name, content := range f {
		resources["/"+name] = &resource{
			content: content, mediaType: cmp.Or(mediaTypes[path.Ext(name)], "text/plain; charset=utf-8"),
			hash: sha256.Sum256(content), packed: sync.OnceValue(func() []byte { return compress(content, gzip.DefaultCompression) }),
		}
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		name := r.URL.Path
		if strings.HasSuffix(name, "/") {
			name += "index.html"
		}
		switch {
		case r.Method != http.MethodGet && r.Method != http.MethodHead:
			w.Header().Set("Allow", "GET, HEAD")
			http.Error(w, "the site is static", http.StatusMethodNotAllowed)
		case resources[name] != nil:
			resources[name].serve(w, r)
		case resources[name+"/index.html"] != nil:
			w.Header().Set("Location", path.Base(name)+"/")
			w.WriteHeader(http.StatusFound)
		default:
			http.NotFound(w, r)
		}
	})
}

func (res *resource) serve(w http.ResponseWriter, r *http.Request) {
	header, body, tag := w.Header(), res.content, fmt.Sprintf("%x", res.hash[:12])
	header.Set("Content-Type", res.mediaType)
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("X-Size", strconv.Itoa(len(body)))
	header.Set("Cache-Control", "no-cache")
	header.Set("Access-Control-Allow-Origin", "*")
	header.Set("Vary", "Accept-Encoding")
	if acceptsGzip(r) && len(res.packed()) < len(body) {
		body, tag = res.packed(), tag+"-gzip"
		header.Set("Content-Encoding", "gzip")
	}
	header.Set("ETag", strconv.Quote(tag))
	http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(body))
}

func acceptsGzip(r *http.Request) bool {
	for coding := range strings.SplitSeq(strings.ReplaceAll(r.Header.Get("Accept-Encoding"), " ", ""), ",") {
		if name, weight, weighted := strings.Cut(coding, ";q="); name == "gzip" {
			return !weighted || strings.Trim(weight, "0.") != ""
		}
	}
	return false
}

func compress(content []byte, level int) []byte {
	var packed bytes.Buffer
	// The level is valid and a Buffer takes every write.
	w, _ := gzip.NewWriterLevel(&packed, level)
	_, _ = w.Write(content)
	_ = w.Close()
	return packed.Bytes()
}
