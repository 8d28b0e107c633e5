// Package hx8238 is the Himax HX8238-D, a 320x240 colour TFT driver with no RAM:
// SPI sets its registers, and it shows a video stream as it comes. Its datasheet was
// not to be had. The fields come from public drivers, and the gamma ladder is the SSD2119's.
//
// Not modelled: interlace and PAL line counts; the YUV filter; the clock's latching
// edge; delta colour filters; the black fields after power-on; pumps, gate timing, the
// backlight booster and the OTP; the SHUT and 8-colour pins. Their registers are stored.
package hx8238

import (
	"strconv"
	"strings"
	"time"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/origin"
	"github.com/lcdlab/lcdlab/internal/script"
)

const (
	width  = 320
	height = 240

	strapped = "Pins set the reset value; this one is assumed."
	unknown  = "The reset value is assumed."
)

// raw is a field with no effect on the picture, known by its name in the drivers.
//
//go:noinline
func raw(name string, bits, reset int) *chip.Field {
	return &chip.Field{Name: name, Label: strings.ToUpper(name), Bits: bits, Reset: reset, Origin: origin.Drivers}
}

func choice(name, label string, reset int, traits chip.Trait, note string, choices ...string) *chip.Field {
	return &chip.Field{Name: name, Label: label, Bits: 1, Reset: reset, Choices: choices, Traits: traits, Origin: origin.Drivers, Note: note}
}

// video is a number that changes what is taken from the stream.
func video(name, label string, bits, reset int, show func(int) string) *chip.Field {
	return &chip.Field{Name: name, Label: label, Bits: bits, Reset: reset, Show: show, Traits: chip.Steers, Origin: origin.Drivers}
}

var (
	leftToRight = choice("rl", "sources", 1, 0, strapped, "right to left", "left to right")
	topToBottom = choice("tb", "gates", 1, 0, strapped, "bottom to top", "top to bottom")
	normalWhite = choice("rev", "picture", 1, 0, strapped, "negative", "positive")
	bgr         = choice("bgr", "order", 0, 0, strapped, "RGB", "BGR")
	oddThenEven = choice("sm", "scan", 0, 0, strapped, "in order", "odd then even")
	pumps       = choice("cpe", "pumps", 1, 0, strapped, "off", "on")

	input = &chip.Field{Name: "sel", Label: "video format", Bits: 3, Choices: script.VideoFormats, Traits: chip.Steers, Note: strapped + " Which YUV code has which width is assumed."}

	gatesNormal = choice("ghn", "gates", 1, 0, unknown, "held high", "scanning")
	deHigh      = choice("dep", "DE active", 1, chip.Steers, unknown, "low", "high")
	vsyncHigh   = choice("vsp", "VSYNC active", 0, chip.Steers, unknown, "low", "high")
	hsyncHigh   = choice("hsp", "HSYNC active", 0, chip.Steers, unknown, "low", "high")
	dither      = choice("dit", "dither", 1, chip.Steers, unknown, "off", "on")

	brightness = video("br", "brightness", 7, 0x40, chip.Linear(-128, 2, 0, ""))
	contrast   = video("con", "contrast", 5, 8, chip.Linear(0, 0.125, 3, ""))
	lastPixel  = video("xlim", "pixels a line", 9, width-1, chip.Linear(1, 1, 0, ""))
	startClock = video("sth", "extra clocks", 2, 0, nil)
	hPorch     = video("hbp", "pixels from HSYNC", 7, 68, nil)
	vPorch     = video("vbp", "lines from VSYNC", 7, 18, nil)

	vlcd      = &chip.Field{Name: "vrh", Label: "VLCD63 code", Bits: 6, Reset: 0x29, Origin: origin.Assumed, Note: "One point of the formula is from a driver; its slope is assumed."}
	amplitude = &chip.Field{Name: "vdv", Label: "VCOM swing", Bits: 7, Reset: 72, Origin: origin.Drivers, Note: "Codes from 60 up are assumed.", Show: func(n int) string { return share(swingShare(n)) }}
	vcom      = &chip.Field{Name: "vcm", Label: "VCOMH", Bits: 7, Reset: blankOTP, Origin: origin.Drivers, Show: func(n int) string { return share(highShare(n)) }}
	ownVcom   = choice("notp", "VCOMH from", 0, 0, "", "the OTP", "this register")
	firstGate = &chip.Field{Name: "scn", Label: "first gate", Bits: 8, Max: height - 1, Origin: origin.Drivers, Note: "Assumed to wrap."}

	positive = gammaFields("p", [10]int{0, 0, 7, 4, 2, 2, 0, 0, 4, 9})
	negative = gammaFields("n", [10]int{5, 5, 3, 0, 7, 7, 0, 0, 4, 9})
)

func share(n float64) string { return chip.Number(n, 3, "x VLCD63") }

// gammaFields are PK0 to PK5, PR0, PR1, VR0 and VR1 of one polarity.
func gammaFields(polarity string, resets [10]int) (fields []*chip.Field) {
	for i, reset := range resets {
		name, bits := "pk"+polarity+strconv.Itoa(i), 3
		if i >= 8 {
			name, bits = "vr"+polarity+strconv.Itoa(i-8), 4+i-8
		} else if i >= 6 {
			name = "pr" + polarity + strconv.Itoa(i-6)
		}
		f := raw(name, bits, reset)
		f.Note = "Its effect is that on the SSD2119."
		fields = append(fields, f)
	}
	return fields
}

//go:noinline
func register(index int, name string, parts ...chip.Part) *chip.Command {
	return &chip.Command{Code: index, Name: name, Parts: parts, Origin: origin.Drivers}
}

//go:noinline
func at(f *chip.Field, shift int) chip.Part { return f.In(1, shift) }

func commands() []*chip.Command {
	table := []*chip.Command{
		register(0x01, "output", at(leftToRight, 14), at(topToBottom, 9), at(normalWhite, 13), at(bgr, 11), at(oddThenEven, 10), at(pumps, 8), at(raw("pinv", 1, 0), 12)),
		register(0x02, "waveform", at(choice("bc", "polarity inversion", 1, 0, "", "every frame", "every line"), 9)),
		register(0x03, "pumps", at(raw("dct", 4, 6), 12), at(raw("btf", 1, 0), 11), at(raw("bt", 3, 3), 8), at(raw("dc", 4, 6), 4), at(raw("ap", 3, 2), 1)),
		register(0x04, "input", at(input, 3), at(raw("palm", 1, 1), 10), at(raw("blt", 2, 0), 8), at(raw("oea", 2, 1), 6), at(raw("swd", 3, 7), 0)),
		register(0x05, "function", at(gatesNormal, 15), at(hsyncHigh, 8), at(vsyncHigh, 9), at(deHigh, 11), at(dither, 6),
			at(raw("xdk", 1, 0), 14), at(raw("gdis", 1, 1), 13), at(raw("lpf", 1, 1), 12), at(raw("ckp", 1, 1), 10),
			at(raw("deo", 1, 1), 7), at(raw("pwm", 1, 0), 4), at(raw("fb", 3, 4), 0)),
		{Code: 0x06, Name: "reserved; one driver writes it", Fixed: []int{0}, Effect: chip.Undocumented, Origin: origin.Drivers},
		register(0x08, "backlight PWM", at(&chip.Field{Name: "led", Label: "backlight PWM", Bits: 16, Origin: origin.Assumed}, 0)),
		register(0x0A, "picture", at(brightness, 8), at(contrast, 0)),
		register(0x0B, "line timing", at(raw("no", 2, 3), 14), at(raw("sdt", 2, 1), 12), at(raw("eq", 3, 4), 8)),
		register(0x0D, "source supply", at(vlcd, 0), at(raw("vrc", 3, 3), 12), at(raw("vds", 2, 2), 8)),
		{Code: 0x0E, Name: "VCOM swing", Fixed: []int{0x2000}, Parts: []chip.Part{at(amplitude, 6)}, Origin: origin.Drivers},
		register(0x0F, "gate scan start", at(firstGate, 0)),
		register(0x16, "line length", at(lastPixel, 7)),
		register(0x17, "back porches", at(hPorch, 7), at(vPorch, 0), at(startClock, 14)),
		register(0x1E, "VCOM level", at(vcom, 0), at(ownVcom, 7)),
	}
	pair := func(index int, fields []*chip.Field) *chip.Command {
		return register(index, "gamma", at(fields[0], 0), at(fields[1], 8))
	}
	for set, fields := range [][]*chip.Field{positive, negative} {
		for i := range 4 {
			table = append(table, pair(0x30+4*set+i, fields[2*i:]))
		}
	}
	return append(table, pair(0x3A, positive[8:]), pair(0x3B, negative[8:]),
		&chip.Command{Code: 0x60, Name: "OTP write", Fixed: []int{0}, Effect: chip.PreparesBurn, Origin: origin.Drivers},
		&chip.Command{Code: 0x61, Name: "OTP status", Fixed: []int{0}, Origin: origin.Drivers})
}

var spec = chip.Declare(chip.Spec{
	Name:          "HX8238-D",
	Protocol:      chip.Registers,
	WideRegisters: true,
	Colour:        true,
	Streams:       true,
	MostFrameHz:   mostFramesHz,
	Commands:      commands(),
	Ports:         []bus.Port{{Name: "spi3", Framing: bus.StartByte, Wide: true, SPIMode: 3, MaxHz: 1e6, Limit: origin.Assumed}},
	Gates: []chip.Gate{
		{Rule: "power-off", Cause: "the charge pumps are off (CPE)", Needs: []chip.Setting{pumps.To(1)}, Origin: origin.Drivers},
		{Rule: "display-off", Cause: "all gates are held high (GHN)", Needs: []chip.Setting{gatesNormal.To(1)}, Origin: origin.Assumed},
	},
	ResetPulse: 10 * time.Microsecond,
	Controls: chip.Controls{
		Vop: vlcd, VopName: "VLCD63", Vcom: vcom, VcomEnable: ownVcom, Swing: []*chip.Field{amplitude},
		MirrorX: []*chip.Field{leftToRight}, MirrorY: []*chip.Field{topToBottom}, Invert: normalWhite, ColourOrder: bgr, StartLine: firstGate,
		Ladder: &chip.Ladder{Positive: positive, Negative: negative, Balance: balance},
		Own: []chip.Knob{
			chip.Scaled("contrast", "Contrast", "x", chip.ToneGroup, contrast, 0, 0.125),
			chip.Scaled("brightness", "Brightness", "", chip.ToneGroup, brightness, -128, 2),
		},
		Absent: map[string]string{
			"bias":       "a TFT has a transistor at each dot and no bias: use vcom",
			"duty":       "a TFT has no duty",
			"frame-rate": "the host's video timing sets the frame rate",
		},
	},
	Outputs: func(*chip.Setup) (int, int, int) { return width, height, height },
	NewCore: func(m *chip.Machine) chip.Core { return &core{m} },
	Scan:    scan,
	Layout:  layout,
	Drive:   drive,
	Assumptions: []string{
		"The Himax datasheet was not available: the fields follow public drivers.",
		"VLCD63, VCOM and the gamma ladder (the SSD2119's) are approximate.",
	},
	NotModelled: []string{
		"Interlace, PAL line counts and the YUV filter. CCIR 656 and YUV are taken as 240 progressive lines of BT.601 colour, with porches counted in panel pixels.",
		"The clock's latching edge, delta colour filters and the black fields after power-on.",
		"Pumps, gate timing, the backlight booster, the OTP, and the SHUT and 8-colour pins.",
		"Dithering is shown as its average over time.",
	},
})
