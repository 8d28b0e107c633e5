// Package panels simulates LCD modules, from the bytes on their bus to the light from their glass.
//
// A [Panel] is a controller chip on a sheet of glass. Make one, send it what your firmware
// would, and look at it:
//
//	panel, err := panels.New("st7565")
//	...
//	panel.Reset()
//	panel.Wait(5 * time.Millisecond)
//	panel.Command(0xA2, 0xA1, 0xC0, 0x25, 0x81, 0x14, 0x2F, 0xAF)
//	panel.Data(pixels...)
//	png.Encode(file, panel.Glass())
//
// [Panel.Dots] is what the chip puts on the glass, and [Panel.Glass] is how that looks at
// the drive voltages that the bytes have set. If the picture is not the one you meant,
// [Panel.Findings] says why. To test a driver that talks to an SPI or I2C port, use
// [github.com/lcdlab/lcdlab/panels/paneltest].
//
// # How it works
//
// The bytes are the only truth: nothing sets the state of a chip but what crosses its bus.
// Data flows one way, and each stage knows only the one before it:
//
//	script -> bus framing -> controller -> glass wiring -> optics -> picture
//
// Each controller is one table of commands and bit fields, from which come its decoding,
// its listing and the rules that check it. RAM starts as noise, as it does on a real chip,
// and it is the same noise every time. Time is virtual: it passes with each transfer, and
// in [Panel.Wait].
//
// The website and the lcdlab command run the same engine, which is under internal/. To read
// it, start at internal/sim, and then take one chip, such as internal/chip/st7565.
//
// The models follow datasheets and public drivers. None has been checked against hardware.
package panels
