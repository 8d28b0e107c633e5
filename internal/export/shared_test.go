//go:build shared

package export_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/export"
	"github.com/lcdlab/lcdlab/internal/script"
)

// A working driver's recording exports with no force, and its C gives the recording's dots.
func TestRecordingsExport(t *testing.T) {
	paths, _ := filepath.Glob("../../../shared/traces/*.lcd")
	if len(paths) == 0 {
		t.Fatal("no recordings beside the checkout")
	}
	for _, path := range paths {
		t.Run("recording "+filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			d, dir := design{Run: replay(must(script.Parse(must(os.ReadFile(path)))))}, t.TempDir()
			file, err := export.Write(d.Script, "c", export.Options{Painter: paint})
			if err != nil {
				t.Fatal(err)
			}
			buildRecorder(t, d, dir, file)
			linkRecorder(t, dir, file, "-std=c99")
			w := decode(t, d.Run, execute(t, dir, "./recorder", "0", "-1"))
			if w.showsTheSame(); d.Setup.Port.Framing != bus.Length {
				want, _ := scripted(d.Run)
				w.sends(want)
			}
		})
	}
}
