package paneltest

import (
	"errors"
	"fmt"

	"periph.io/x/conn/v3/i2c"
	"periph.io/x/conn/v3/physic"

	"github.com/lcdlab/lcdlab/internal/bus"
)

// I2C is a bus with the module on it. It is a periph [i2c.Bus] and a TinyGo drivers.I2C.
type I2C struct{ module *Module }

var _ i2c.Bus = (*I2C)(nil)

// Tx writes w, control bytes included. It fails where a real bus would get no acknowledge: at another address, and on a read.
func (b *I2C) Tx(address uint16, w, r []byte) error {
	m := b.module
	defer m.enter()()
	listens, err := m.listens("I2C", m.serial.port.Framing == bus.ControlByte)
	if err != nil {
		return err
	}
	if m.locate(); !listens || address > 0x7F || !m.panel.WriteI2C(byte(address), w) {
		return fmt.Errorf("paneltest: nothing answers at I2C address %#02x", address)
	}
	if len(r) > 0 {
		return errors.New("paneltest: the module cannot be read over I2C")
	}
	return nil
}

// SetSpeed sets the clock, which is checked against the chip's limit.
func (b *I2C) SetSpeed(clock physic.Frequency) error {
	if clock <= 0 {
		return fmt.Errorf("paneltest: %v is not a clock", clock)
	}
	defer b.module.enter()()
	b.module.panel.SetClock(hertz(clock))
	return nil
}

// String names the bus.
func (*I2C) String() string { return "paneltest I2C" }

// Parallel is the module's 8080 or 6800 port, strobes included.
type Parallel struct{ module *Module }

// Tx writes w, and then reads into r, with A0 at the level of the DC pin. On a 16-bit bus
// a transfer is two bytes, high byte first. Where the chip has nothing to give, reads are zero.
func (p *Parallel) Tx(w, r []byte) error {
	m := p.module
	defer m.enter()()
	port := m.serial.port
	if listens, err := m.listens("a parallel port", port.Framing == bus.Parallel); !listens {
		clear(r)
		return err
	}
	if err := m.write(m.DC.high, w); err != nil {
		return err
	}
	for at := 0; at < len(r); at += port.Width() {
		word, _ := m.panel.Read(m.DC.high)
		if r[at] = byte(word); port.Wide && at+1 < len(r) {
			r[at], r[at+1] = byte(word>>8), byte(word)
		}
	}
	return nil
}
