// want: st7565 spi4 | cA22F8120AFB01000 d00*128 cB11000 d00*128
package lcd

import (
	"machine"
)

var dc, rst = machine.D7, machine.D8

func cmd(b ...byte) { dc.Low(); machine.SPI0.Tx(b, nil) }
func data(b []byte) { dc.High(); machine.SPI0.Tx(b, nil) }

type GLCD struct{ pages [][]uint8 }

func New(n int) *GLCD {
	g := new(GLCD)
	g.pages = make([][]uint8, 2)
	for i := range g.pages {
		g.pages[i] = make([]uint8, 128)
	}
	g.Init()
	return g
}
func (g *GLCD) Init() {
	cmd(0xA2, 0x2F, 0x81, 0x20, 0xAF)
	for i, page := range g.pages {
		cmd(0xB0|byte(i), 0x10, 0)
		data(page)
	}
}
