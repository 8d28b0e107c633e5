// Package paneltest puts a simulated LCD module behind the bus and pin interfaces of periph
// and TinyGo, so that a driver's tests can assert on the picture, with no hardware.
//
//	func TestLogo(t *testing.T) {
//		lcd, err := paneltest.New("st7565", "bus spi4")
//		if err != nil {
//			t.Fatal(err)
//		}
//		display := mydriver.New(lcd.SPI, lcd.DC, lcd.Reset, lcd.Sleep)
//		display.Init()
//		display.Draw(logo)
//
//		lcd.AssertVerified(t)
//		paneltest.AssertGolden(t, lcd.Dots(), "testdata/logo.png", 0)
//	}
//
// The module decodes what is on the wire, framing included. Each finding names the line of Go that sent the bytes.
package paneltest

import (
	"errors"
	"fmt"
	"image"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/lcdlab/lcdlab/internal/live"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/panels"
)

// Module is a simulated module and its connector. It is safe for concurrent use.
type Module struct {
	// Of the three buses, only the one in the module's settings works.
	SPI      *SPI
	I2C      *I2C
	Parallel *Parallel
	// DC (A0, RS) starts low, and Reset high. Until CS is first set, each Tx selects the chip by itself.
	DC, Reset, CS *Pin

	mu     sync.Mutex
	panel  *live.Panel
	serial shifter
	// wiring holds the findings that only the pins show.
	wiring []panels.Finding
	// pulse is how long Reset has been low, and justReset says that nothing has been sent since it rose.
	pulse     time.Duration
	justReset bool
	// idleSince is when the last call ended, if real time counts. Uncounted is real time not yet passed on.
	idleSince time.Time
	uncounted time.Duration
}

// New powers a module on. Its name and settings are those of [panels.New].
func New(module string, settings ...string) (*Module, error) {
	panel, err := live.New(module, settings)
	if err != nil {
		return nil, fmt.Errorf("paneltest: %w", err)
	}
	m := &Module{panel: panel, serial: shifter{port: panel.Port()}}
	m.SPI, m.I2C, m.Parallel = &SPI{module: m, bits: 8}, &I2C{m}, &Parallel{m}
	m.DC, m.Reset, m.CS = &Pin{module: m, name: "DC"}, &Pin{module: m, name: "RESET", high: true}, &Pin{module: m, name: "CS"}
	return m, nil
}

// Sleep lets virtual time pass, and returns at once. Give it to the driver in place of time.Sleep.
func (m *Module) Sleep(d time.Duration) {
	defer m.enter()()
	m.wait(d)
}

// CountRealTime makes the time between calls count as waits from now on, for a driver that calls
// time.Sleep itself. Under [testing/synctest] that is exact, and takes no time.
func (m *Module) CountRealTime() {
	defer m.enter()()
	m.idleSince = time.Now()
}

func (m *Module) wait(d time.Duration) {
	if !m.Reset.high {
		m.pulse += d
	}
	m.panel.Wait(d)
}

// enter begins a call from the driver, and gives the function that ends it.
func (m *Module) enter() (leave func()) {
	// Shorter gaps are saved up, so that there is no wait between every command and its operand.
	const shortestGap = 100 * time.Microsecond
	m.mu.Lock()
	m.panel.File, m.panel.Line = "", 0
	if !m.idleSince.IsZero() {
		if m.uncounted += time.Since(m.idleSince); m.uncounted >= shortestGap || m.justReset || !m.Reset.high {
			m.wait(m.uncounted)
			m.uncounted = 0
		}
	}
	return func() {
		if !m.idleSince.IsZero() {
			m.idleSince = time.Now()
		}
		m.mu.Unlock()
	}
}

// locate notes which line of the driver is behind the call in hand. Those of its helpers that only pass bytes on say
// nothing, so it takes the innermost function that is named like an init, or else the innermost of all.
func (m *Module) locate() {
	const ours = "github.com/lcdlab/lcdlab/panels/paneltest."
	if m.panel.Line != 0 || !m.panel.Recording() {
		return
	}
	var callers [16]uintptr
	frames := runtime.CallersFrames(callers[:runtime.Callers(3, callers[:])])
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		name := strings.ToLower(frame.Function[strings.LastIndexByte(frame.Function, '.')+1:])
		if strings.HasPrefix(frame.Function, ours) || strings.HasPrefix(frame.Function, "periph.io/x/conn/") {
			continue
		}
		namesInit := strings.HasPrefix(name, "init") || strings.HasPrefix(name, "configure")
		if m.panel.Line == 0 || namesInit {
			m.panel.File, m.panel.Line = frame.File, frame.Line
		}
		more = more && !namesInit
	}
}

// report keeps the first finding of each rule, since a driver may ignore the error that it also gives.
func (m *Module) report(rule, severity, message string) error {
	if !slices.ContainsFunc(m.wiring, func(f panels.Finding) bool { return f.Rule == rule }) {
		m.locate()
		m.wiring = append(m.wiring, panels.Finding{Rule: rule, Severity: severity, Message: message, File: m.panel.File, Line: m.panel.Line})
	}
	return errors.New("paneltest: " + message)
}

// listens reports whether the chip takes a transfer on one of some buses now.
func (m *Module) listens(used string, fits bool) (bool, error) {
	switch {
	case !fits:
		return false, m.report("wrong-bus", "error", fmt.Sprintf("Nothing reaches the chip. The driver uses %s, and the module is set to %s.", used, m.panel.Port().Name))
	case m.CS.high && used != "I2C":
		return false, nil // it is for another chip on the bus
	case !m.Reset.high:
		_ = m.report("held-in-reset", "warning", "Some transfers are lost. They come while the reset pin is low.") // no real bus could tell
		return false, nil
	}
	m.justReset = false
	return true, nil
}

// write hands the chip transfers whose framing is gone.
func (m *Module) write(data bool, bytes []byte) error {
	m.locate()
	if err := m.panel.Write(data, bytes); err != nil {
		return m.report("broken-frame", "error", "A transfer is lost: "+err.Error()+".")
	}
	return nil
}

// Video is [panels.Panel.Video].
func (m *Module) Video(frame *image.RGBA) error {
	defer m.enter()()
	return m.panel.Video(frame)
}

// Dots is [panels.Panel.Dots].
func (m *Module) Dots() *image.RGBA {
	defer m.enter()()
	return m.panel.Picture(sim.Dots)
}

// Glass is [panels.Panel.Glass].
func (m *Module) Glass() *image.RGBA {
	defer m.enter()()
	return m.panel.Picture(sim.Glass)
}

// Findings is what the pins show to be wrong, followed by [panels.Panel.Findings].
func (m *Module) Findings() []panels.Finding {
	defer m.enter()()
	findings := slices.Clone(m.wiring)
	if !m.Reset.high {
		findings = append(findings, panels.Finding{Rule: "held-in-reset", Severity: "error", Message: "The glass stays blank. The reset pin is still low."})
	}
	for _, f := range m.panel.Findings() {
		findings = append(findings, panels.Finding(f))
	}
	return findings
}
