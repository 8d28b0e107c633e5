// want: st7586 spi4 | reset w120ms c11C0 d2A01 cC3 d02 c29
package glass

type Command uint8

const (
	SLPOUT Command = 0x11
	VOP            = 0xC0
)

type Config struct {
	Width int16
	Vop   uint16
}
type Device struct {
	bus             drivers.SPI
	dcPin, resetPin machine.Pin
	buf             [2]byte
	vop             uint16
	frame           []byte
}

func New(bus drivers.SPI, dc, rst machine.Pin) Device {
	return Device{bus: bus, dcPin: dc, resetPin: rst}
}
func (d *Device) Configure(cfg Config) {
	if cfg.Vop != 0 {
		d.vop = cfg.Vop
	} else {
		d.vop = 0x12A
	}
	d.frame = make([]byte, 100)
	d.resetPin.Configure(machine.PinConfig{Mode: machine.PinOutput})
	d.resetPin.Low()
	time.Sleep(time.Millisecond)
	d.resetPin.High()
	time.Sleep(120 * time.Millisecond)
	binary.LittleEndian.PutUint16(d.buf[:], d.vop)
	for _, s := range []struct {
		c Command
		d []byte
	}{{SLPOUT, nil}, {VOP, d.buf[:]}, {0xC3, []byte{2}}, {c: 0x29}} {
		d.send(s.c, s.d)
	}
}
func (d *Device) send(c Command, p []byte) {
	d.dcPin.Set(false)
	d.bus.Transfer(byte(c))
	if len(p) > 0 {
		d.dcPin.Set(true)
		d.bus.Tx(p, nil)
	}
}
