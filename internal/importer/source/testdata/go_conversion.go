// want: st7565 spi4 | cA2A0C8252F811EAF
package st7565

import "machine"

type Opcode uint8
type Device struct {
	bus      machine.SPI
	dc       machine.Pin
	contrast uint8
}

func New(bus machine.SPI, dc machine.Pin) *Device { return &Device{bus: bus, dc: dc, contrast: 0x1e} }
func (d *Device) cmd(c Opcode)                    { d.dc.Low(); d.bus.Transfer(byte(c)) }
func (d *Device) Configure() {
	d.cmd(0xa2)
	d.cmd(0xa0)
	d.cmd(0xc8)
	d.cmd(0x25)
	d.cmd(0x2f)
	d.cmd(0x81)
	d.cmd(Opcode(d.contrast))
	d.cmd(0xaf)
}
