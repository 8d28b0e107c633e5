package paneltest_test

import (
	"fmt"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/draw"
	"github.com/lcdlab/lcdlab/internal/export"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/tune"
)

const usersTest = `package %[1]s

import (
	"image"
	"testing"

	"github.com/lcdlab/lcdlab/panels/paneltest"
	%[2]s
)

func must(t *testing.T, err error) {
	if t.Helper(); err != nil {
		t.Fatal(err)
	}
}

func video(rgb string, bounds image.Rectangle) *image.RGBA {
	frame := image.NewRGBA(bounds)
	for i := range len(rgb) / 3 {
		copy(frame.Pix[4*i:], rgb[3*i:3*i+3])
	}
	return frame
}
`

const usersCase = `
func Test_%[1]s(t *testing.T) {
	lcd, err := paneltest.New(%[2]q, "bus %[3]s")
	must(t, err)
	device := %[1]s.Device{%[4]s, Reset: lcd.Reset.Set, Sleep: lcd.Sleep}
	must(t, device.Init())
	must(t, %[5]s)
	lcd.AssertVerified(t)
	paneltest.AssertGolden(t, lcd.Dots(), "%[1]s/artwork.png", %[6]d)
}
`

// A user's own Go module holds our export for every module and bus. Each must put the artwork itself on the glass.
func TestExportedGoGivesItsPicture(t *testing.T) {
	dir, imports, cases, count := t.TempDir(), "", "", 0
	for _, m := range sim.Modules() {
		for _, port := range m.Chip.Ports {
			name := m.Alias + "_" + strings.ReplaceAll(port.Name, "-", "_")
			writeExport(t, filepath.Join(dir, name), m, port)
			wiring, show, tolerance := "Bus: lcd.SPI, CS: lcd.CS.Set", "device.Draw()", 5*chip.Bit(m.Chip.Colour)
			switch port.Framing {
			case bus.Parallel:
				wiring = "Bus: lcd.Parallel, DC: lcd.DC.Set"
			case bus.Pin:
				wiring = "Bus: lcd.SPI, DC: lcd.DC.Set"
			case bus.ControlByte:
				wiring = "Bus: lcd.I2C"
			default:
			}
			if m.Chip.Streams {
				show = "lcd.Video(video(" + name + ".Picture, lcd.Dots().Rect))"
			}
			imports += fmt.Sprintf("\t%s \"user/%[1]s\"\n", name)
			cases += fmt.Sprintf(usersCase, name, m.ID, port.Name, wiring, show, tolerance)
			count++
		}
	}
	checkout, err := filepath.Abs("../..")
	must(t, err)
	for name, text := range map[string]string{
		"go.mod":       "module user\n\ngo 1.26.0\n",
		"go.work":      fmt.Sprintf("go 1.26.0\n\nuse .\nuse %q\n", checkout),
		"user_test.go": fmt.Sprintf(usersTest, "user", imports) + cases,
	} {
		must(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644))
	}
	test := exec.Command("go", "test", "-v", "-vet=off", ".")
	test.Dir, test.Env = dir, append(os.Environ(), "GOWORK="+filepath.Join(dir, "go.work"), "GOFLAGS=", "LCDLAB_UPDATE=")
	if out, err := test.CombinedOutput(); err != nil || strings.Count(string(out), "--- PASS") != count {
		t.Errorf("%v\n%s", err, out)
	}
}

func writeExport(t *testing.T, dir string, m *chip.Module, port bus.Port) {
	s := script.New()
	s.Panel, s.Bus = m.ID, port.Name
	s, err := tune.Recommended(s)
	must(t, err)
	s = s.WithPicture(script.Artwork{Source: "demo"})
	run, err := sim.Replay(s, sim.Options{Painter: draw.Paint})
	must(t, err)
	code, err := export.Write(s, "go", export.Options{Painter: draw.Paint})
	must(t, err)
	must(t, os.Mkdir(dir, 0o755))
	must(t, os.WriteFile(filepath.Join(dir, code.Name), code.Content, 0o644))
	artwork, err := os.Create(filepath.Join(dir, "artwork.png"))
	must(t, err)
	must(t, png.Encode(artwork, run.Picture))
	must(t, artwork.Close())
}
