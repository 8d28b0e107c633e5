package player

import (
	"bytes"
	"errors"
	"image"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/lcdlab/lcdlab/internal/check"
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/draw"
	"github.com/lcdlab/lcdlab/internal/embed"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/tune"
)

var stock = sync.OnceValue(func() map[string][]byte { return must(DrawStock(draw.Paint)) })

func must[T any](value T, err error) T {
	ok(err)
	return value
}

func ok(err error) {
	if err != nil {
		panic(err)
	}
}

func tryOpen(src Source) (*Panel, error) {
	wanted, err := src.Wants()
	if err != nil {
		return nil, err
	}
	return Open(src, stock()[wanted])
}

func open(src Source) *Panel { return must(tryOpen(src)) }

func dots(run *sim.Run) *image.RGBA { return new(sim.Screen).Draw(run, sim.Dots) }

func expectAsPainted(t *testing.T, p *Panel, what string) {
	t.Helper()
	if painted := must(sim.Replay(must(p.Script()), sim.Options{Painter: draw.Paint})); !bytes.Equal(dots(p.run).Pix, dots(painted).Pix) {
		t.Errorf("%s differs from what the painter draws", what)
	}
}

func TestStockPicturesAreThePaintersOwn(t *testing.T) {
	for _, module := range sim.Modules() {
		for _, source := range []string{"demo", "blank", "ramp", "checker", "bars", "stripes", "wiring"} {
			text := string(must(tune.Default(module.ID)).Format()) + "picture " + source
			expectAsPainted(t, open(Source{Text: []byte(text)}), module.ID+" "+source)
		}
		expectAsPainted(t, open(Source{Link: must(must(tune.Default(module.ID)).Link())}), module.ID+" with no picture")
	}
	for panel, set := range map[string]string{"st7586": "grays=16", "g2612a0": "grays=2", "hx8347": "mv=1"} {
		expectAsPainted(t, open(Source{Panel: panel, Set: set}), panel+" with "+set)
	}
}

func TestSourcesThatCannotOpen(t *testing.T) {
	for want, src := range map[string]Source{
		"name a module":  {},
		"line 2":         {Panel: "st7565", Text: []byte("reset\ncmd XY")},
		"damaged":        {Link: "!!"},
		"NAME=VALUE":     {Panel: "st7565", Set: "vop"},
		"reaches from":   {Panel: "st7565", Set: "vop=80"},
		"must be drawn":  {Text: []byte("panel st7565\nglass 128x32\npicture demo")},
		"line 2: this p": {Text: []byte("panel st7565\npicture demo\ntext \"Hi\"")},
	} {
		if _, err := tryOpen(src); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// underline writes the lowest row of page 0 of an ST7565.
func underline(p *Panel) {
	ok(p.Send(script.Cmd, []byte{0xB0, 0x10, 0x00}))
	ok(p.Send(script.Data, bytes.Repeat([]byte{0x80}, 132)))
}

func rowIsDark(p *Panel, y int) bool {
	img := dots(p.run)
	return bytes.Equal(img.Pix[y*img.Stride:][:img.Stride], bytes.Repeat([]byte{0, 0, 0, 255}, 128))
}

func TestKnobsKeepLiveBytes(t *testing.T) {
	for _, frames := range []int{1, keptOps} {
		p := open(Source{Text: must(tune.Default("st7565")).Format()})
		for range frames {
			underline(p)
		}
		ok(p.Send(script.Cmd, []byte{0x41})) // start line 1
		if !rowIsDark(p, 6) {
			t.Fatal("the live bytes do not show")
		}
		for _, scroll := range []struct {
			text string
			row  int
		}{{"0", 7}, {"5", 2}} {
			if ok(p.Set("scroll", scroll.text)); !rowIsDark(p, scroll.row) {
				t.Errorf("after %d frames, scroll=%s did not move the line to row %d", frames, scroll.text, scroll.row)
			}
		}
		if !check.Verified(must(p.Findings())) || len(must(p.Listing())) == 0 {
			t.Errorf("after %d frames: %v", frames, must(p.Findings()))
		}
		if _, err := p.Script(); errors.Is(err, errEndless) != (frames > 1) || (p.Link() == "") != (frames > 1) || len(p.unrecorded) > 0 {
			t.Errorf("after %d frames: script %v, link %.10q, %d ops held", frames, err, p.Link(), len(p.unrecorded))
		}
		if ok(p.Restore()); rowIsDark(p, 2) || rowIsDark(p, 7) || p.Link() == "" {
			t.Error("Restore kept the live bytes")
		}
	}
}

func TestLinkHoldsTheState(t *testing.T) {
	p := open(Source{Panel: "st7565"})
	underline(p)
	ok(p.Set("invert", "on"))
	if linked := open(Source{Link: p.Link()}); !bytes.Equal(dots(linked.run).Pix, dots(p.run).Pix) {
		t.Error("the link gives another picture")
	}
}

func TestStatusSaysWhyTheGlassIsBlank(t *testing.T) {
	for _, module := range sim.Modules() {
		p := open(Source{Panel: module.ID})
		if severity, text, _ := p.Status(); severity != chip.Note || !strings.Contains(text, module.Part) {
			t.Errorf("%s opens with the %s %q", module.ID, severity, text)
		}
		p.Reset()
		if severity, text, _ := p.Status(); severity != chip.Error && !module.Chip.Streams || text == "" { // video shows with no init
			t.Errorf("%s after a reset has the %s %q", module.ID, severity, text)
		}
	}
}

func TestListingMarksWhatAKnobChanged(t *testing.T) {
	p := open(Source{Panel: "st7565"})
	changed := func() []Row {
		return slices.DeleteFunc(slices.Clone(must(p.Listing())), func(row Row) bool { return !row.Changed })
	}
	if rows := changed(); len(rows) != 0 || len(must(p.Listing())) > 20 {
		t.Errorf("marked %v of %d rows", rows, len(must(p.Listing())))
	}
	ok(p.Set("bias", "1/7"))
	if rows := changed(); len(rows) != 1 || rows[0].Hex != "A3" {
		t.Errorf("marked %v, want A3 alone", rows)
	}
}

// Whatever the element's sliders can send must be taken.
func TestEveryControlReachesItsEnds(t *testing.T) {
	for _, module := range sim.Modules() {
		p := open(Source{Panel: module.ID})
		for _, knob := range tune.Knobs(p.run) {
			c := p.Control(knob.Name)
			values := c.Choices
			if values == nil {
				values = []float64{c.Min, c.Max}
			}
			for _, value := range values {
				if err := p.Set(knob.Name, strconv.FormatFloat(value, 'f', -1, 64)); err != nil {
					t.Errorf("%s: %v", module.ID, err)
				}
			}
			ok(p.Restore())
		}
	}
	p := open(Source{Panel: "st7565"})
	if volume, gamma := p.Control("volume"), p.Control("gamma"); volume.Max != 63 || gamma.Absent == "" || p.Control("nothing").Absent == "" {
		t.Errorf("volume %+v, gamma %+v", volume, gamma)
	}
}

func TestDrawFitsItsRoom(t *testing.T) {
	for _, module := range sim.Modules() {
		p := open(Source{Panel: module.ID})
		poster := embed.Poster(p.run)
		if got := p.Draw(nil, poster.Rect.Size()); !bytes.Equal(got.Pix, poster.Pix) {
			t.Errorf("%s: in its poster's room the glass is %v, and the poster %v", module.ID, got.Rect, poster.Rect)
		}
		if got := p.Draw(nil, poster.Rect.Size().Sub(image.Pt(0, 1))); got.Rect.Dy() >= poster.Rect.Dy() {
			t.Errorf("%s: the glass overflows", module.ID)
		}
		if got := p.Draw(nil, image.Point{}); got.Rect.Dx() < module.Glass.W {
			t.Errorf("%s: with no room, dots are lost", module.ID)
		}
	}
}

func TestAPanicStopsOnePanel(t *testing.T) {
	var pool Pool
	broken, sound := pool.Add(open(Source{Panel: "st7565"})), pool.Add(open(Source{Panel: "st7565"}))
	if err := pool.With(broken, func(*Panel) error { panic("oops") }); err == nil || !strings.Contains(err.Error(), "oops") {
		t.Errorf("the panic gave %v", err)
	}
	turn := func(value string) func(*Panel) error { return func(p *Panel) error { return p.Set("vop", value) } }
	if pool.With(broken, turn("8")) == nil || pool.With(sound, turn("high")) == nil || pool.With(sound, turn("8")) != nil || pool.Len() != 1 {
		t.Error("only the panel that panicked should stop, and a bad value should stop none")
	}
}
