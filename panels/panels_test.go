package panels_test

import (
	"bytes"
	"image"
	"image/color"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lcdlab/lcdlab/internal/imagediff"
	"github.com/lcdlab/lcdlab/internal/picture"
	"github.com/lcdlab/lcdlab/panels"
)

func TestAFrameAllocatesNothing(t *testing.T) {
	for _, m := range panels.Modules() {
		r, n := newRig(t, m.ID), 0
		if allocations := testing.AllocsPerRun(40, func() { n++; r.show(t, n); r.panel.Wait(time.Millisecond) }); allocations != 0 {
			t.Errorf("%s: %v allocations a frame", m.Alias, allocations)
		}
	}
	panel, page := newRig(t, "st7565").panel, byte(0)
	if allocations := testing.AllocsPerRun(40, func() { page++; _ = panel.Command(0xB0|page&7, 0x10, 4); _ = panel.Data(page, 2) }); allocations != 0 {
		t.Errorf("literal bytes: %v allocations", allocations)
	}
}

func TestALongRunDoesNotGrow(t *testing.T) {
	r := newRig(t, "st7565")
	allocated := func(frames int) uint64 {
		for n := range frames {
			r.show(t, n)
			r.panel.Wait(16 * time.Millisecond)
		}
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		return stats.TotalAlloc
	}
	if warm := allocated(100); allocated(20_000)-warm > 64<<10 {
		t.Error("memory grows with the frames")
	}
	if findings := r.panel.Findings(); !r.panel.Verified() || slices.ContainsFunc(findings, func(f panels.Finding) bool { return f.Severity != "note" }) {
		t.Error(findings)
	}
	must(t, r.panel.Command(0xAE))
	if r.panel.Verified() {
		t.Error("verified with the display off")
	}
}

// The frames of the benchmark must really reach the glass.
func TestFramesComeBack(t *testing.T) {
	levels := map[string]int{"st7565": 2, "st7528": 16, "st7586": 4}
	for _, m := range panels.Modules() {
		r, last := newRig(t, m.ID), []byte(nil)
		for n := range 3 {
			r.show(t, n)
			want, tolerance := image.NewRGBA(r.panel.Bounds()), 6
			copy(want.Pix, r.frames[n%2].picture.Pix)
			for pixel := range slices.Chunk(want.Pix, 4) {
				if grays := levels[m.Alias]; grays > 0 {
					gray := picture.Value(picture.Level(pixel[1], grays), grays)
					pixel[0], pixel[1], pixel[2], tolerance = gray, gray, gray, 0
				}
				pixel[3] = 255
			}
			if err := imagediff.Compare(r.panel.Dots(), want, tolerance); err != nil {
				t.Errorf("%s: %v", m.Alias, err)
			}
			if bytes.Equal(last, r.out.Pix) || !bytes.Equal(r.out.Pix, r.panel.Glass().Pix) {
				t.Errorf("%s: the glass does not follow the frames", m.Alias)
			}
			last = slices.Clone(r.out.Pix)
		}
	}
}

func TestDrawsIntoPartOfAnImage(t *testing.T) {
	panel, page := newRig(t, "st7565").panel, image.NewRGBA(image.Rect(0, 0, 200, 100))
	part := page.SubImage(panel.Bounds().Add(image.Pt(10, 20))).(*image.RGBA)
	must(t, panel.DrawDots(part))
	must(t, imagediff.Compare(part, panel.Dots(), 0))
	if page.RGBAAt(9, 20).A != 0 || page.RGBAAt(138, 20).A != 0 {
		t.Error("it drew outside the part")
	}
}

func TestVideoFollowsTheBufferAndTheRegisters(t *testing.T) {
	panel := newRig(t, "hx8238").panel
	frame := image.NewRGBA(panel.Bounds().Add(image.Pt(5, 5)))
	must(t, panel.Video(frame))
	frame.SetRGBA(5, 5, color.RGBA{255, 0, 0, 255})
	if got := panel.Dots().RGBAAt(0, 0); got != (color.RGBA{255, 0, 0, 255}) {
		t.Errorf("the first dot is %v", got)
	}
	must(t, panel.Command(0x0A))
	must(t, panel.Data(0x40, 0x04)) // contrast 4/8
	if got := panel.Dots().RGBAAt(0, 0).R; got < 124 || got > 130 {
		t.Errorf("at half contrast red is %d", got)
	}
}

func TestReads(t *testing.T) {
	panel, err := panels.New("st7565", "bus 6800-8")
	must(t, err)
	must(t, panel.Command(0xAF, 0xB2, 0x10, 0x07))
	must(t, panel.Data(0x5A))
	must(t, panel.Command(0x07))
	panel.Read()
	if word, ok := panel.Read(); word != 0x5A || !ok {
		t.Errorf("read %02X, %v", word, ok)
	}
	if status, ok := panel.Status(); status&0x20 != 0 || !ok {
		t.Errorf("with the display on, the status is %02X, %v", status, ok)
	}
	serial, err := panels.New("st7565", "bus spi4")
	must(t, err)
	if _, ok := serial.Read(); ok {
		t.Error("SPI was read")
	}
}

func TestSettings(t *testing.T) {
	panel, err := panels.New("ST7565", "glass 96x32 seg=0+ com=0+", "temp -10")
	must(t, err)
	if got := panel.Glass().Rect; got != image.Rect(0, 0, 96, 32) {
		t.Error(got)
	}
}

func TestACauseIsReportedOnce(t *testing.T) {
	panel := newRig(t, "st7565").panel
	must(t, panel.Command(0x25, 0x81))
	must(t, panel.Data(0x14))
	must(t, panel.Command(0x2F))
	if findings := panel.Findings(); len(findings) == 0 || findings[0].Rule != "operand-side" || len(findings) > 1 && findings[1].Severity == "error" {
		t.Error(findings)
	}
}

func TestErrors(t *testing.T) {
	of := func(_ *panels.Panel, err error) error { return err }
	wide, video := newRig(t, "hx8347").panel, newRig(t, "hx8238").panel
	for want, err := range map[string]error{
		"there is no panel":  of(panels.New("ssd1306")),
		"has no bus":         of(panels.New("st7565", "bus i2c")),
		"line 2: this is a":  of(panels.New("st7565", "temp 0", "cmd AF")),
		"named already":      of(panels.New("st7565", "panel st7528")),
		"line 2: ":           of(panels.Load([]byte("panel st7565\ncmd XY"))),
		"do not pair up":     wide.Data(1, 2, 3),
		"takes no video":     wide.Video(wide.Dots()),
		"the image is 240x3": video.Video(wide.Dots()),
		"the image is nil":   wide.DrawGlass(nil),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// Random traffic runs past the journal, so that the checker also meets a log that has forgotten its routine steps.
func TestAnyTrafficIsSurvived(t *testing.T) {
	for _, m := range panels.Modules() {
		for seed, bus := range slices.Repeat(m.Buses, 2) {
			panel, err := panels.New(m.ID, "bus "+bus)
			must(t, err)
			source := rand.NewChaCha8([32]byte{byte(seed)})
			random, frames := rand.New(source), newRig(t, m.ID)
			frames.panel = panel
			for step := range 12_000 {
				bytes := make([]byte, 1<<random.IntN(3))
				_, _ = source.Read(bytes)
				switch action := random.IntN(1000); {
				case action == 0:
					panel.Reset()
				case action < 3 && step > 6000:
					panel.Read()
				case action < 6 && bus == m.Buses[0]:
					frames.show(t, step)
				case action < 50:
					panel.Wait(time.Millisecond)
				case action < 600:
					must(t, panel.Command(bytes...))
				default:
					must(t, panel.Data(bytes...))
				}
				if step == 100 || step%4000 == 3999 {
					must(t, panel.DrawGlass(frames.out))
					if len(panel.Findings()) == 0 {
						t.Errorf("%s on %s: nothing is wrong with %d random writes", m.Alias, bus, step)
					}
				}
			}
		}
	}
}
