// want: st7565 spi4 | cA2A0C8252F8120AFB01000 d00*128
package st7565

import (
	"bytes"
	"machine"
)

type Device struct {
	bus machine.SPI
	dc  machine.Pin
}

func (d *Device) cmd(c ...byte) { d.dc.Low(); d.bus.Tx(c, nil) }
func (d *Device) Configure() {
	d.cmd(0xa2, 0xa0, 0xc8, 0x25, 0x2f, 0x81, 0x20, 0xaf)
	d.cmd(0xb0, 0x10, 0)
	d.dc.High()
	d.bus.Tx(bytes.Repeat([]byte{0}, 128), nil)
}
