package motion_test

import (
	"bytes"
	"errors"
	"image"
	"image/color"
	"image/gif"
	"math"
	"testing"
	"time"

	"github.com/lcdlab/lcdlab/internal/draw"
	"github.com/lcdlab/lcdlab/internal/motion"
	"github.com/lcdlab/lcdlab/internal/optics"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/tune"
)

func play(t *testing.T, panel, setting string, art script.Artwork) (*motion.Player, error) {
	t.Helper()
	s, err := tune.Default(panel)
	if err == nil {
		s, err = s.WithSetting(setting)
	}
	if err != nil {
		t.Fatal(err)
	}
	run, err := sim.Replay(s.WithPicture(art), sim.Options{Painter: draw.Paint})
	if err != nil {
		t.Fatal(err)
	}
	return motion.New(run)
}

// blink is black and then white, each for so many hundredths of a second.
func blink(t *testing.T, delay int) script.Artwork {
	animation := &gif.GIF{Delay: []int{delay, delay}}
	for _, shade := range []color.Color{color.Black, color.White} {
		animation.Image = append(animation.Image, image.NewPaletted(image.Rect(0, 0, 4, 4), color.Palette{shade}))
	}
	var file bytes.Buffer
	if err := gif.EncodeAll(&file, animation); err != nil {
		t.Fatal(err)
	}
	return script.Artwork{Source: "image", Image: file.Bytes(), Fit: "stretch"}
}

func TestAMarqueeGoesThroughTheScrollRegisters(t *testing.T) {
	for panel, field := range map[string]string{"st7565": "start-line", "st7528": "start-line", "st7586": "start-line", "hx8347": "vsp", "hx8238": "scn"} {
		p, _ := play(t, panel, "temp 25", script.Artwork{Source: "ramp", Marquee: 20})
		p.Advance(1500 * time.Millisecond)
		if got := p.Run.Regs.Get(p.Run.Spec.Field(field)); got != 30 {
			t.Errorf("%s: %s is %d after 1.5 s at 20 rows a second", panel, field, got)
		}
	}
	if _, err := play(t, "st7565", "temp 25", script.Artwork{Source: "ramp"}); !errors.Is(err, motion.ErrStill) {
		t.Errorf("a still picture: %v", err)
	}
}

// 8192 bytes of 9 clocks each take 184 ms at 400 kHz, before any addressing.
func TestASlowBusSlowsAnAnimation(t *testing.T) {
	fast, _ := play(t, "st7528", "bus spi4", blink(t, 5))
	slow, _ := play(t, "st7528", "bus i2c", blink(t, 5))
	if fast.Period() != 100*time.Millisecond || slow.Period() < 2*184*time.Millisecond || slow.Period() > 2*190*time.Millisecond {
		t.Errorf("periods: %v on SPI, %v on I2C", fast.Period(), slow.Period())
	}
}

// A 10 to 90 % time of 200 ms covers 8/9 of the way in 200 ms. At -20 C that time is 2926 ms, which leaves 1 - 9^(-200/2926).
func TestTheColdSmears(t *testing.T) {
	for setting, want := range map[string]float64{"temp 25": 8.0 / 9, "temp -20": 0.139} {
		p, _ := play(t, "st7565", setting, blink(t, 100))
		var screen sim.Screen
		light := func(img *image.RGBA) float64 { return optics.Decode(img.Pix[1]) }
		dark := light(p.Draw(&screen, sim.Glass))
		p.Advance(999 * time.Millisecond)
		p.Draw(&screen, sim.Glass)
		p.Advance(200 * time.Millisecond)
		partway, clear := light(p.Draw(&screen, sim.Glass)), light(screen.Draw(p.Run, sim.Glass))
		if got := (partway - dark) / (clear - dark); math.Abs(got-want) > 0.015 {
			t.Errorf("%s: %.3f of the way, want %.3f", setting, got, want)
		}
	}
}
