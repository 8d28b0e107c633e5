// want: st7565 spi4 | cA22F8120AFB01000 d00*128
package lcd

import (
	"machine"
)

var dc, rst = machine.D7, machine.D8

func cmd(b ...byte) { dc.Low(); machine.SPI0.Tx(b, nil) }
func data(b []byte) { dc.High(); machine.SPI0.Tx(b, nil) }

var buf = make([]byte, 128)

func Init() {
	cmd(0xA2, 0x2F, 0x81, 0x20, 0xAF)
	clear(buf)
	cmd(0xB0, 0x10, 0)
	data(buf)
}
