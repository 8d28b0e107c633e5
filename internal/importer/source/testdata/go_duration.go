// want: st7565 spi4 | cA22F w50ms cAF
package lcd

import (
	"machine"
	"time"
)

var dc, rst = machine.D7, machine.D8

func cmd(b ...byte) { dc.Low(); machine.SPI0.Tx(b, nil) }
func data(b []byte) { dc.High(); machine.SPI0.Tx(b, nil) }

var seq = []struct{ c, ms uint8 }{{0xA2, 0}, {0x2F, 50}, {0xAF, 0}}

func Init() {
	for _, e := range seq {
		cmd(e.c)
		time.Sleep(time.Duration(e.ms) * time.Millisecond)
	}
}
