package paneltest

import (
	"errors"

	"periph.io/x/conn/v3/gpio"
	"periph.io/x/conn/v3/physic"
)

// Pin is an input of the module. It is a periph [gpio.PinOut], and has the output methods of TinyGo's machine.Pin.
type Pin struct {
	module       *Module
	name         string
	high, driven bool
}

var _ gpio.PinOut = (*Pin)(nil)

// Set drives the pin. As a method value it is the func(bool) that exported Go takes.
func (p *Pin) Set(high bool) {
	m := p.module
	defer m.enter()()
	changed := high != p.high
	p.high, p.driven = high, true
	switch {
	case changed && p == m.CS && high:
		m.deselect()
	case changed && p == m.Reset:
		// The chip is reset as the pin falls, and its start-up time counts from the rise.
		m.locate()
		m.panel.Reset(m.pulse)
		m.pulse, m.justReset, m.serial = 0, true, shifter{port: m.serial.port}
	}
}

// High is Set(true).
func (p *Pin) High() { p.Set(true) }

// Low is Set(false).
func (p *Pin) Low() { p.Set(false) }

// Out is Set, and never fails.
func (p *Pin) Out(level gpio.Level) error {
	p.Set(bool(level))
	return nil
}

// PWM always fails: no pin of a module takes it.
func (p *Pin) PWM(gpio.Duty, physic.Frequency) error {
	return errors.New("paneltest: " + p.name + " takes no PWM")
}

// Name is DC, RESET or CS.
func (p *Pin) Name() string { return p.name }

// String is Name.
func (p *Pin) String() string { return p.name }

// Number is -1: the pin is on no header.
func (*Pin) Number() int { return -1 }

// Function is "Out".
func (*Pin) Function() string { return "Out" }

// Halt does nothing.
func (*Pin) Halt() error { return nil }
