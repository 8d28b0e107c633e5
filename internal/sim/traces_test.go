//go:build shared

package sim_test

import (
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
)

// Each recording must give the picture that its driver meant, on its own bus and on every other bus of its chip.
func TestRecordingsGiveTheirPictures(t *testing.T) {
	pictures, _ := filepath.Glob("../../../shared/traces/*.png")
	if len(pictures) == 0 {
		t.Fatal("no recordings beside the checkout")
	}
	for _, path := range pictures {
		t.Run(filepath.Base(path), func(t *testing.T) {
			text, err := os.ReadFile(strings.TrimSuffix(path, ".png") + ".lcd")
			if err != nil {
				t.Fatal(err)
			}
			s, err := script.Parse(text)
			if err != nil {
				t.Fatal(err)
			}
			run, err := sim.Replay(s, sim.Options{})
			if err != nil {
				t.Fatal(err)
			}
			for _, port := range run.Spec.Ports {
				moved, err := run.OnBus(port.Name)
				if err != nil {
					t.Fatal(err)
				}
				compareWithFile(t, moved, path)
			}
		})
	}
}

func compareWithFile(t *testing.T, s *script.Script, path string) {
	t.Helper()
	run, err := sim.Replay(s, sim.Options{})
	if err != nil {
		t.Fatal(err)
	}
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	want, err := png.Decode(file)
	if err != nil {
		t.Fatal(err)
	}
	got := new(sim.Screen).Draw(run, sim.Dots)
	if got.Bounds() != want.Bounds() {
		t.Fatalf("size %v, want %v", got.Bounds(), want.Bounds())
	}
	tolerance := 0
	if run.Spec.Colour {
		tolerance = 5
	}
	for y := range got.Rect.Dy() {
		for x := range got.Rect.Dx() {
			r, g, b, _ := want.At(x, y).RGBA()
			c := got.RGBAAt(x, y)
			for _, d := range []int{int(r>>8) - int(c.R), int(g>>8) - int(c.G), int(b>>8) - int(c.B)} {
				if max(d, -d) > tolerance {
					t.Fatalf("on %s, dot %d,%d is %v, want %v", s.Bus, x, y, c, want.At(x, y))
				}
			}
		}
	}
}
