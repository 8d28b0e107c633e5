package reference

import (
	"fmt"
	"image"
	"strings"

	xdraw "golang.org/x/image/draw"

	"github.com/lcdlab/lcdlab/internal/check"
	"github.com/lcdlab/lcdlab/internal/draw"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/tune"
)

// symptom is something that one sees, and an example that shows it.
type symptom struct {
	name, title string
	// The example is a module's recommended init and the demo picture as bytes, with every old replaced by faulty.
	panel, old, faulty string
	// rules may cause it; the example gives the first.
	rules  string
	advice string
}

var symptoms = []symptom{
	{
		"blank", "Nothing shows", "st7565", "cmd 2F", "cmd 2C",
		"power-off display-off asleep oscillator-off command-set operand-side missing-operand undone-by-reset vop-low vop-never-set booster-limit i2c-address picture-flat",
		"Undriven glass is clear, so a TFT is white. If the model shows a picture and your module does not, look at what the bytes do not " +
			"carry: the supply, the reset pin, the pins that choose the bus, the booster's capacitors and the backlight. An import's notes name [faults in the code that sends](import.md#faults-in-the-sender).",
	},
	{
		"faint", "The picture is faint", "st7565", "cmd 81 20", "cmd 81 16", "vop-low bias-mismatch duty-mismatch booster-limit",
		"Passive glass works within a few per cent of one voltage, which rises in the cold. Init code for another module with the same chip rarely has it right.",
	},
	{
		"dark", "The background is dark, or the whole glass", "st7565", "cmd 81 20", "cmd 81 29", "vop-high bias-mismatch all-dots-forced rows-unscanned operand-order vop-over-limit",
		"A lower bias ratio (1/7 for 1/9) or fewer scanned lines put more voltage on every dot, just as a higher Vop does.",
	},
	{
		"mirrored", "The picture is mirrored or upside down", "st7586", "cmd 36\ndata 00", "cmd 36\ndata 48", "mirrored upside-down mirror-half-set",
		"The right directions depend on how the glass is wired, which datasheets seldom say. If yours differs from ours, flash the wiring pattern " +
			"(`picture wiring`) and describe the glass with a [`glass` line](script.md#custom-glass).",
	},
	{
		"shifted", "The picture is shifted sideways", "st7565", " 10 04", " 10 00", "column-offset outside-ram video-porch video-polarity",
		"A chip has more outputs than the glass has columns. Mirroring moves the spare ones to the other end of RAM, so the first column's address changes with it.",
	},
	{
		"rolled", "The picture is rolled, or rows are missing", "st7565", "cmd 40", "cmd 58", "start-line rows-unscanned scroll-area gate-order",
		"The start line says which row of RAM comes first. The duty and the first COM say which rows of the glass are scanned at all.",
	},
	{
		"noise", "The glass shows noise", "st7586", "cmd 2C\n", "", "stray-data ram-unwritten",
		"RAM is random at power-on, and no reset clears it. Write all that the glass shows before you turn the display on.",
	},
	{
		"shredded", "Text is shredded", "st7586", "cmd 36\ndata 00", "cmd 36\ndata 08", "mirror-half-set pixel-format",
		"Where a byte holds several dots, mirroring must reverse both the bytes and the dots in each.",
	},
	{
		"garbled", "Colours are garbled, and the picture has the wrong size", "hx8238", "data 0447", "data 044F", "video-format pixel-format",
		"The chip takes another number of bytes or clocks for a pixel than the host sends.",
	},
	{
		"colours", "Red and blue are exchanged", "hx8238", "data 6300", "data 6B00", "colour-order",
		"The order of the colour filters belongs to the glass. Where two bits both exchange them, setting both changes nothing.",
	},
	{
		"negative", "The picture is a negative", "st7528", "cmd A6\n", "cmd A7\n", "negative",
		"Some glass needs the chip's inversion for a true picture. Say so with `inverted` on its `glass` line.",
	},
	{
		"grays", "Grays are wrong or missing", "st7528", "cmd 92", "cmd 90", "palette-too-wide palette-missing gamma-not-monotonic picture-flat",
		"`lcdlab tune` fits the palette or the gamma registers to a curve. Trim the result on real glass.",
	},
	{
		"", "The picture flickers", "hx8347", "data 0088\ncmd 0018", "data 0070\ncmd 0018", "vcom-offset flicker",
		"Passive glass flickers at a low frame rate. A TFT flickers in its mid grays when VCOM is off centre, and the right VCOM differs from one module to the next.",
	},
	{
		"", "It starts only now and then", "st7586", "wait 120ms", "wait 10ms", "wait-too-short no-reset reset-too-short bus-clock video-limit",
		"The model takes every command however soon it comes, and shows the picture. A real chip may not.",
	},
}

func (m *Manual) addTroubleshooting() error {
	p := newPage("Troubleshooting")
	p.block(`Find what you see, and the rules that explain it. Or let the checker find it: paste your code into the page, or run
` + "`lcdlab check`" + ` on it. Each example is a module's recommended init with one change, as lcdlab draws it and reports it.`)
	for _, s := range symptoms {
		if err := m.addSymptom(p, s); err != nil {
			return fmt.Errorf("%s: %w", s.title, err)
		}
	}
	m.Pages["troubleshooting.md"] = p.String()
	return nil
}

func (m *Manual) addSymptom(p *page, s symptom) error {
	sound, faulty, err := s.example()
	if err != nil {
		return err
	}
	rules, findings := strings.Fields(s.rules), check.Run(faulty)
	if len(findings) == 0 || findings[0].Rule != rules[0] {
		return fmt.Errorf("the example does not give %s", rules[0])
	}
	p.block("## %s", s.title)
	if s.name != "" {
		path := "images/trouble-" + s.name + ".png"
		m.Pictures[path] = sideBySide(faulty, sound)
		p.block("![%s, on the left; the sound picture on the right](%s)", s.title, path)
	}
	p.block("On the [%s](modules/%s.md):", faulty.Spec.Name, faulty.Module.ID)
	p.block("> %v `%s`: %s", findings[0].Severity, findings[0].Rule, findings[0].Message())
	p.block("%s", s.advice)
	p.block("[Rules](rules.md): `%s`.", strings.Join(rules, "`, `"))
	return nil
}

func (s symptom) example() (sound, faulty *sim.Run, err error) {
	options := sim.Options{Painter: draw.Paint}
	init, err := tune.Default(s.panel)
	if err != nil {
		return nil, nil, err
	}
	if sound, err = sim.Replay(init.WithPicture(script.Artwork{Source: "demo"}), options); err != nil {
		return nil, nil, err
	}
	init.Ops = sound.Ops
	changed, err := script.Parse([]byte(strings.ReplaceAll(string(init.WithoutPicture().Format()), s.old, s.faulty)))
	if err != nil {
		return nil, nil, err
	}
	faulty, err = sim.Replay(changed, options)
	return sound, faulty, err
}

// sideBySide draws the glass of two runs, each at least some 250 pixels wide.
func sideBySide(left, right *sim.Run) image.Image {
	const gap, leastWidth = 12, 250
	var out *image.RGBA
	for i, run := range []*sim.Run{left, right} {
		glass := new(sim.Screen).Picture(run, sim.Glass, (leastWidth+len(run.Segs)-1)/len(run.Segs), true)
		size := glass.Rect.Size()
		if out == nil {
			out = image.NewRGBA(image.Rect(0, 0, 2*size.X+gap, size.Y))
		}
		xdraw.Copy(out, image.Pt(i*(size.X+gap), 0), glass, glass.Rect, xdraw.Src, nil)
	}
	return out
}
