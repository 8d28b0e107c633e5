package reference

import (
	"bytes"
	"flag"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/lcdlab/lcdlab/internal/check"
	"github.com/lcdlab/lcdlab/internal/imagediff"
	"github.com/lcdlab/lcdlab/internal/sim"
)

var update = flag.Bool("update", false, "rewrite the pages and pictures in docs")

const (
	docs  = "../../docs/"
	stale = "%s is not current: run go generate ./internal/reference"
)

func save(t *testing.T, path string, content []byte) {
	t.Helper()
	if err := os.WriteFile(docs+path, content, 0o644); err != nil {
		t.Fatal(err)
	}
}

// samePicture allows for floating point, which differs a little from one processor to another.
func samePicture(path string, want image.Image) bool {
	file, _ := os.ReadFile(docs + path)
	saved, err := png.Decode(bytes.NewReader(file))
	return err == nil && imagediff.Compare(saved, want, 3) == nil
}

func TestTheManualIsCurrent(t *testing.T) {
	manual, err := Write()
	if err != nil {
		t.Fatal(err)
	}
	for path, text := range manual.Pages {
		if *update {
			save(t, path, []byte(text))
		}
		if saved, _ := os.ReadFile(docs + path); strings.ReplaceAll(string(saved), "\r\n", "\n") != text {
			t.Errorf(stale, path)
		}
	}
	for path, picture := range manual.Pictures {
		if *update && !samePicture(path, picture) {
			var file bytes.Buffer
			if err := (&png.Encoder{CompressionLevel: png.BestCompression}).Encode(&file, picture); err != nil {
				t.Fatal(err)
			}
			save(t, path, file.Bytes())
		}
		if !samePicture(path, picture) {
			t.Errorf(stale, path)
		}
	}
	if saved, _ := filepath.Glob(docs + "images/trouble-*"); len(saved) != len(manual.Pictures) {
		t.Errorf("docs has %d pictures of trouble, and the manual uses %d", len(saved), len(manual.Pictures))
	}
}

func TestWhatIsWrittenHereNamesRealThings(t *testing.T) {
	for _, s := range symptoms {
		for _, name := range strings.Fields(s.rules) {
			if !slices.ContainsFunc(check.Rules, func(r check.Rule) bool { return r.Name == name }) {
				t.Errorf("%s: there is no rule %s", s.title, name)
			}
		}
	}
	for id := range disagreements {
		if module, err := sim.Find(id); err != nil || module.ID != id {
			t.Errorf("there is no module %s", id)
		}
	}
}
