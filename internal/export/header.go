package export

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/origin"
	"github.com/lcdlab/lcdlab/internal/script"
)

// settingMark and a colon start each line of the header that an import reads.
const settingMark = "lcdlab"

var headerSettings = []string{"panel", "bus", "supply", "strap", "glass", "rating", "calibration", "video", "gamma", "allow"}

// header is the lines of the comment that opens every export.
type header []string

func (h *header) paragraph(text, first string) {
	*h = append(*h, wrap(inert(text), first, strings.Repeat(" ", len(first)), proseWidth-3)...)
}

func (h *header) section(text string) {
	*h = append(*h, "")
	h.paragraph(text, "")
}

func (h *header) list(title string, items []string) {
	const most = 20
	if len(items) > 0 {
		h.section(title)
	}
	for _, item := range items[:min(len(items), most)] {
		h.paragraph(item, "  - ")
	}
	if len(items) > most {
		h.paragraph(fmt.Sprintf("and %d more", len(items)-most), "  - ")
	}
}

// header describes the export. contents says in a few words what the file holds.
func (p *plan) header(contents string) []string {
	var h header
	h.paragraph(p.Title(), "")
	h.paragraph(contents+", exported by lcdlab.", "")
	h = append(h, "")
	h.paragraph(p.describeBus(), "Bus:    ")
	if p.Spec.Streams {
		h.paragraph(p.describeVideo(), "Video:  ")
	}
	h.paragraph(p.describeDrive(), "Drive:  ")
	h.paragraph(p.describeStraps(), "Straps: ")
	if errs := withSeverity(p.findings, chip.Error); len(errs) > 0 {
		h.list("NOT VERIFIED. This export was forced, and has never been tested on hardware. Replayed from power-on on lcdlab's model, the sequence has these errors:", describe(errs))
	} else {
		h.section("Verified: the sequence was replayed from power-on on lcdlab's model of the " + p.Spec.Name +
			" and this glass, with no error. It has never been tested on hardware.")
	}
	h.list("Warnings:", describe(withSeverity(p.findings, chip.Warning)))
	h.list("Assumptions:", p.assumptions())
	if len(p.Script.Preamble) > 0 {
		h.section("The script says: " + strings.Join(p.Script.Preamble, " "))
	}
	h.section("An import of this file reads these settings:")
	return append(h, p.settings()...)
}

func (p *plan) contents() string {
	return pick(p.draws() || p.frame != nil, "Start-up code and a picture", "Start-up code")
}

var framingWords = map[bus.Framing]string{
	bus.Pin: " with a D/C pin", bus.NinthBit: " with 9-bit words", bus.Length: " with a length command before data", bus.StartByte: " with start bytes",
}

func (p *plan) describeBus() string {
	text := p.port.Title() + framingWords[p.port.Framing]
	switch {
	case p.isI2C():
		text += fmt.Sprintf(" at the 7-bit address 0x%02X, clock", p.addresses[0])
	case p.isSPI():
		text += fmt.Sprintf(", mode %d, MSB first, clock", p.port.SPIMode)
	default:
		text += " parallel, write cycles at"
	}
	limit := fmt.Sprintf("%s (%v)", hertz(p.port.MaxHz), p.port.Limit)
	if p.port.Limit == origin.Assumed {
		limit = hertz(p.port.MaxHz) + " (assumed)"
	}
	if p.Setup.ClockHz == p.port.MaxHz {
		return text + " up to " + limit
	}
	return text + " " + hertz(p.Setup.ClockHz) + "; the limit is " + limit
}

func hertz(hz float64) string {
	if hz >= 1e6 {
		return fmt.Sprintf("%.4g MHz", hz/1e6)
	}
	return fmt.Sprintf("%.4g kHz", hz/1e3)
}

func (p *plan) describeVideo() string {
	v := p.Setup.Video
	return fmt.Sprintf("%s at %s, in %s mode. The chip has no RAM: the host must send video all the time.", v.Format, hertz(v.ClockHz), pick(v.DE == "off", "SYNC", "DE"))
}

func (p *plan) describeDrive() string {
	readings, _ := p.Measure()
	var parts []string
	for _, r := range readings {
		if !slices.Contains([]string{"vop", "vcom", "bias", "duty", "gamma", "frame_hz"}, r.Key) {
			continue
		}
		if !strings.HasPrefix(r.Key, "v") { // Vop and VCOM keep their capitals
			r.Label = strings.ToLower(r.Label)
		}
		parts = append(parts, r.Label+" "+r.Text+pick(r.Origin == origin.Assumed, " (assumed)", ""))
	}
	return fmt.Sprintf("%s, at %g degrees C", strings.Join(parts, ", "), p.Script.Scene.Celsius)
}

func (p *plan) describeStraps() string {
	var parts []string
	for _, strap := range p.Spec.Straps {
		parts = append(parts, fmt.Sprintf("%s=%d (%s)", strap.Name, p.Setup.Straps[strap.Name], strap.Label))
	}
	return strings.Join(parts, ", ")
}

func (p *plan) assumptions() []string {
	list := p.Assumptions()
	if len(p.addresses) > 1 {
		list = append(list, fmt.Sprintf("The script writes to the addresses % X. All are taken to be this chip, and this file sends to the first.", p.addresses))
	}
	if !p.init.uses(reset) {
		list = append(list, "The sequence does not pulse the reset pin: the chip must have been reset before it.")
	}
	return list
}

func (p *plan) settings() (lines []string) {
	s := *p.Script
	s.Panel, s.Bus = p.Module.ID, p.port.Name
	if p.isI2C() && p.addresses[0] != p.port.Addresses[0] {
		s.Address = p.addresses[0]
	}
	for _, keyword := range headerSettings {
		if setting := s.Setting(keyword); setting != "" {
			lines = append(lines, settingMark+": "+inert(setting))
		}
	}
	return lines
}

// constant is a figure that the host needs, under its name in C and in Go.
type constant struct {
	c, golang string
	value     int64
	comment   string
}

// constants are the size of the glass, the set-up of the bus and the timing of the video.
func (p *plan) constants() []constant {
	list := []constant{
		{"WIDTH", "Width", int64(p.Setup.Glass.W), ""},
		{"HEIGHT", "Height", int64(p.Setup.Glass.H), ""},
	}
	if p.isSPI() {
		list = append(list, constant{"SPI_MODE", "SPIMode", int64(p.port.SPIMode), "on a port set to 8 bits, MSB first"})
	}
	return append(list, constant{"BUS_HZ", "BusHz", p.clockHz(), "run the bus no faster"})
}

const videoNote = "The timing of the video that the host must send. Horizontal figures count pixels of the panel and vertical ones " +
	"lines; a back porch does not include the sync pulse. Which edge of the clock latches the pixels is not modelled."

func (p *plan) videoConstants() []constant {
	v := p.Setup.Video
	flag := func(on bool) int64 { return int64(chip.Bit(on)) }
	return []constant{
		{"VIDEO_CLOCK_HZ", "VideoClockHz", videoHz(v), "format: " + v.Format},
		{"H_ACTIVE", "HActive", int64(p.RAM.W), ""},
		{"H_SYNC", "HSync", int64(v.H.Sync), ""},
		{"H_BACK_PORCH", "HBackPorch", int64(v.H.Back), ""},
		{"H_FRONT_PORCH", "HFrontPorch", int64(v.H.Front), ""},
		{"V_ACTIVE", "VActive", int64(p.RAM.H), ""},
		{"V_SYNC", "VSync", int64(v.V.Sync), ""},
		{"V_BACK_PORCH", "VBackPorch", int64(v.V.Back), ""},
		{"V_FRONT_PORCH", "VFrontPorch", int64(v.V.Front), ""},
		{"HSYNC_ACTIVE", "HSyncActive", flag(v.HSyncHigh), "the level of the pulse"},
		{"VSYNC_ACTIVE", "VSyncActive", flag(v.VSyncHigh), "the level of the pulse"},
		{"DE_USED", "DEUsed", flag(v.DE != "off"), "if 0, hold DE low"},
		{"DE_ACTIVE", "DEActive", flag(v.DE != "low"), "the level during pixels, if DE is used"},
	}
}

func videoHz(v script.Video) int64 { return int64(v.ClockHz + 0.5) }
