package app

import (
	"bytes"
	"errors"
	"html"
	"image"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lcdlab/lcdlab/internal/handoff"
	"github.com/lcdlab/lcdlab/internal/importer"
)

// rig is a configurator in a browser made of maps.
type rig struct {
	*App
	t         *testing.T
	regions   map[string]string
	canvases  map[string]*image.RGBA
	store     map[string]string
	full      bool
	downloads map[string][]byte
	clipboard string
	request   []byte
	awake     bool
	clock     float64
}

func newRig(t *testing.T) *rig { return visit(t, map[string]string{}, "") }

// visit opens the page with a store, and with the fragment of a link.
func visit(t *testing.T, store map[string]string, fragment string) *rig {
	r := &rig{t: t, regions: map[string]string{}, canvases: map[string]*image.RGBA{}, store: store, downloads: map[string][]byte{}}
	r.App = New(Host{
		Show: func(id, html string) { r.regions[id] = html },
		Paint: func(id string, img *image.RGBA) {
			r.canvases[id] = &image.RGBA{Pix: slices.Clone(img.Pix), Stride: img.Stride, Rect: img.Rect}
		},
		Reveal:   func(string, float64) {},
		Wake:     func() { r.awake = true },
		Import:   func(request []byte) { r.request = request },
		Download: func(name string, content []byte) { r.downloads[name] = content },
		Copy:     func(text string) { r.clipboard = text },
		Load:     func(key string) string { return store[key] },
		Store: func(key, value string) error {
			switch {
			case value == "":
				delete(store, key)
			case r.full:
				return errors.New("its store is full")
			default:
				store[key] = value
			}
			return nil
		},
		Keys: func() []string { return slices.Collect(maps.Keys(store)) },
		Now:  func() time.Time { return time.UnixMilli(1_800_000_000_000 + 1000*int64(len(store))) },
		Site: "https://example.org/lcdlab/",
	})
	r.do("start", "", fragment)
	r.send(Event{Action: "layout", Numbers: []float64{720, 440, 1, 360, 160, 600}})
	return r
}

// send is an event, the frame after it and the save that follows a pause.
func (r *rig) send(e Event) {
	r.t.Helper()
	r.Handle(e)
	r.Handle(Event{Action: "save"})
	r.tick(16)
	if strings.Contains(r.notice.text, "hit a bug") {
		r.t.Fatalf("%+v: %s", e, r.notice.text)
	}
}

func (r *rig) tick(ms float64) {
	r.awake, r.clock = false, r.clock+ms
	r.Handle(Event{Action: "frame", Numbers: []float64{r.clock}})
}

func (r *rig) do(action, key, value string) {
	r.t.Helper()
	r.send(Event{Action: action, Key: key, Value: value})
}

// give drops a file, and plays the importer's worker if the page asks for it.
func (r *rig) give(name, content string) {
	r.t.Helper()
	r.send(Event{Action: "files", Value: name, Bytes: []byte(content)})
	r.answer(name, content)
}

func (r *rig) answer(name, content string) {
	r.t.Helper()
	if r.request == nil {
		return
	}
	request, err := handoff.DecodeRequest(r.request)
	if r.request = nil; err != nil {
		r.t.Fatal(err)
	}
	files := []importer.File{{Name: name, Size: int64(len(content)), Reader: strings.NewReader(content)}}
	r.send(Event{Action: "imported", Bytes: importer.Answer(files, request, nil).Encode()})
}

var tags = regexp.MustCompile(`<[^>]*>`)

// reads is the text of a region.
func (r *rig) reads(id string) string {
	return strings.Join(strings.Fields(html.UnescapeString(tags.ReplaceAllString(r.regions[id], " "))), " ")
}

func (r *rig) expect(id string, parts ...string) {
	r.t.Helper()
	for _, part := range parts {
		if !strings.Contains(r.reads(id), part) {
			r.t.Errorf("#%s lacks %q: %s", id, part, shorten(r.reads(id), 600))
		}
	}
}

func (r *rig) text() string { return string(r.run.Script.Format()) }

func (r *rig) expectScript(lines ...string) {
	r.t.Helper()
	for _, line := range lines {
		if !strings.Contains(r.text(), line+"\n") {
			r.t.Errorf("the script lacks %q:\n%s", line, shorten(r.text(), 900))
		}
	}
}

func (r *rig) glass() []byte { return r.canvases["glass"].Pix }

func (r *rig) expectGlass(want []byte, when string) {
	r.t.Helper()
	if !bytes.Equal(r.glass(), want) {
		r.t.Errorf("the glass differs %s", when)
	}
}
