// want: st7586 spi4 | reset c11 w20ms cC0 d2A01 cC3 d02 c29
package glass

import (
	"machine"
	"time"
)

const (
	bias14 = iota
	bias13
	bias12
)

type Device struct {
	bus          drivers.SPI
	dcPin, reset machine.Pin
	buf          [1]byte
}

func (d *Device) send(command byte, args []byte) error {
	d.dcPin.Low()
	d.buf[0] = command
	if err := d.bus.Tx(d.buf[:], nil); err != nil {
		return err
	}
	if len(args) > 0 {
		d.dcPin.High()
		return d.bus.Tx(args, nil)
	}
	return nil
}

func (d *Device) Configure() {
	d.dcPin.Configure(machine.PinConfig{Mode: machine.PinOutput})
	d.reset.Low()
	d.reset.High()
	d.send(0x11, nil)
	time.Sleep(20 * time.Millisecond)
	for _, step := range []struct {
		code byte
		args []byte
	}{{0xC0, []byte{0x2A, 0x01}}, {code: 0xC3, args: []byte{bias12}}} {
		d.send(step.code, step.args)
	}
	d.send(0x29, []byte{})
}
