// want: st7565 spi4 | reset cA22F8118AF
package lcd

import (
	"machine"
	"time"
)

var dc, rst = machine.D7, machine.D8

func cmd(b ...byte) { dc.Low(); machine.SPI0.Tx(b, nil) }
func data(b []byte) { dc.High(); machine.SPI0.Tx(b, nil) }

type LCD struct{ contrast byte }

func (l *LCD) hwReset() error { rst.Low(); time.Sleep(time.Millisecond); rst.High(); return nil }
func (l *LCD) init() error    { cmd(0xA2, 0x2F, 0x81, l.contrast, 0xAF); return nil }
func Open() (*LCD, error) {
	l := &LCD{contrast: 0x18}
	l.hwReset()
	l.init()
	return l, nil
}
