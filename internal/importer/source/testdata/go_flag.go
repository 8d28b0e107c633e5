// want: st7565 spi4 | cA22F811EAF
package lcd

import (
	"flag"
	"machine"
)

var dc, rst = machine.D7, machine.D8

func cmd(b ...byte) { dc.Low(); machine.SPI0.Tx(b, nil) }
func data(b []byte) { dc.High(); machine.SPI0.Tx(b, nil) }

var contrast = flag.Int("contrast", 30, "0-63")

func Init() {
	cmd(0xA2, 0x2F, 0x81, byte(*contrast), 0xAF)
}
