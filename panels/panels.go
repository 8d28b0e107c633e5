package panels

import (
	"fmt"
	"image"
	"slices"
	"time"

	"github.com/lcdlab/lcdlab/internal/draw"
	"github.com/lcdlab/lcdlab/internal/live"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
)

// Module is an entry in the catalog.
type Module struct {
	// ID and Alias both name it to New: "pe12864wrf" and "st7565".
	ID, Alias  string
	Controller string
	// Width and Height are in dots.
	Width, Height int
	// Buses are those that its connector offers, the usual one first.
	Buses []string
}

// Modules lists the catalog.
func Modules() (list []Module) {
	for _, m := range sim.Modules() {
		list = append(list, Module{m.ID, m.Alias, m.Chip.Name, m.Glass.W, m.Glass.H, slices.Clone(m.Buses)})
	}
	return list
}

// Panel is a module that is powered on. It is not safe for concurrent use.
//
// After the first few, sending frames and drawing them with DrawDots or DrawGlass allocates nothing.
type Panel struct{ live *live.Panel }

// New powers a module on, with nothing sent to it yet. Each setting is a line of a .lcd script:
//
//	panels.New("st7565", "bus 8080-8", "glass 128x32 seg=0+ com=31-", "temp -10")
func New(module string, settings ...string) (*Panel, error) {
	return wrap(live.New(module, settings))
}

// Load powers on the module that a .lcd script names, and sends it the script.
func Load(text []byte) (*Panel, error) {
	s, err := script.Parse(text)
	if err != nil {
		return wrap(nil, err)
	}
	return wrap(live.Start(s, draw.Paint))
}

func wrap(p *live.Panel, err error) (*Panel, error) {
	if err != nil {
		return nil, fmt.Errorf("panels: %w", err)
	}
	return &Panel{p}, nil
}

// Reset pulses the reset pin.
func (p *Panel) Reset() { p.live.Reset(0) }

// Wait lets virtual time pass, and returns at once.
func (p *Panel) Wait(d time.Duration) { p.live.Wait(d) }

// Command sends transfers with A0 (D/C, RS) low, free of any framing that the bus adds.
//
// Where transfers have 16 bits, each is two bytes, high byte first, and a lone byte is one
// transfer. Any other odd count is then an error, and is not sent. There is no other error.
func (p *Panel) Command(bytes ...byte) error { return p.live.Write(false, bytes) }

// Data is Command with A0 high.
func (p *Panel) Data(bytes ...byte) error { return p.live.Write(true, bytes) }

// Read does one read cycle with A0 high. As on the chip, the first read of RAM is a dummy.
// It is not ok on a serial bus, or where the chip has nothing to give.
func (p *Panel) Read() (word uint16, ok bool) { return p.live.Read(true) }

// Status is Read with A0 low.
func (p *Panel) Status() (word uint16, ok bool) { return p.live.Read(false) }

// Video gives a chip with no RAM the frame buffer that the host streams to it, with the timing
// of the video setting. The panel keeps the image, and reads it again each time that it is drawn.
// It is an error if the chip has RAM, or if the image is not the size of Bounds.
func (p *Panel) Video(frame *image.RGBA) error { return p.live.Video(frame) }

// Bounds is the dots of the glass.
func (p *Panel) Bounds() image.Rectangle { return p.live.Bounds() }

// Dots is what the chip puts on the glass, one pixel a dot, with no optics. Dark is 0,
// clear or undriven is 255, grays are evenly spaced, and colour is RGB.
func (p *Panel) Dots() *image.RGBA { return p.live.Picture(sim.Dots) }

// Glass is the light that reaches the eye, one pixel a dot, in sRGB.
func (p *Panel) Glass() *image.RGBA { return p.live.Picture(sim.Glass) }

// DrawDots is Dots into an image that has the size of Bounds.
func (p *Panel) DrawDots(dst *image.RGBA) error { return p.live.Draw(dst, sim.Dots) }

// DrawGlass is Glass into an image that has the size of Bounds.
func (p *Panel) DrawGlass(dst *image.RGBA) error { return p.live.Draw(dst, sim.Glass) }

// Finding is one thing that is wrong with what a panel was sent, or worth knowing.
type Finding struct {
	// Rule is a name that never changes, such as "display-off".
	Rule string
	// Severity is "error", "warning" or "note". Errors are for no picture, a wrong picture for certain, and harm.
	Severity string
	// Message says what one would see, and why. Fix says how to mend it, where that is known.
	Message string
	Fix     string
	// Line is in the script, or with paneltest in the Go file File. It is 0 where there is no line to blame.
	File string
	Line int
}

func (f Finding) String() string {
	text := fmt.Sprintf("%s: %s [%s]", f.Severity, f.Message, f.Rule)
	switch {
	case f.Line == 0:
		return text
	case f.File == "":
		return fmt.Sprintf("line %d: %s", f.Line, text)
	}
	return fmt.Sprintf("%s:%d: %s", f.File, f.Line, text)
}

// Findings checks all that the panel has been sent since power-on, and gives the worst first.
// After the first MiB of traffic, or a Read, it may list a cause's consequences as well as the cause.
func (p *Panel) Findings() (findings []Finding) {
	for _, f := range p.live.Findings() {
		findings = append(findings, Finding(f))
	}
	return findings
}

// Verified reports whether no finding is an error. It speaks of the model, not of hardware.
func (p *Panel) Verified() bool {
	return !slices.ContainsFunc(p.Findings(), func(f Finding) bool { return f.Severity == "error" })
}
