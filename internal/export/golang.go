package export

import (
	"fmt"
	"strings"
)

func writeGo(p *plan) []byte {
	s := newSource(goSyntax, "$lcd", p.Module.Alias, "$chip", p.Spec.Name,
		"$unit", pick(p.port.Wide, "uint16", "byte"), "$items", pick(p.port.Wide, "words", "bytes"))
	s.banner(p.header(p.contents()))
	s.put("\n// Package $lcd starts a display with the $chip controller.\npackage $lcd\n\nimport (\n\t\"errors\"\n\t\"time\"\n)\n")
	goDeclarations(s, p)
	goFunction(s, "// Init starts the display. It stops at the first error of the bus, and returns it.\nfunc (d *Device) Init() error {\n", &p.init, "initData")
	if p.draws() {
		goFunction(s, "// Draw sends the picture. Call Init first.\nfunc (d *Device) Draw() error {\n", &p.draw, "picture")
	}
	goHelpers(s, p)
	goTable(s, "// initData is the longer data that Init sends.\nconst initData", p.init.table)
	goTable(s, "// picture is laid out as the controller's RAM takes it. A constant stays in flash under TinyGo.\nconst picture", p.draw.table)
	goTable(s, "// Picture is one frame of video: red, green and blue for each pixel, row by row.\nconst Picture", p.frame)
	return s.Bytes()
}

func goDeclarations(s *source, p *plan) {
	s.put("\n// The glass and its bus.\n")
	goConstants(s, p.constants())
	if p.isI2C() {
		s.putf("\n// Address is the chip's 7-bit I2C address.\nconst Address = 0x%02X\n", p.addresses[0])
	}
	if p.Spec.Streams {
		s.put("\n")
		s.comment("", videoNote)
		goConstants(s, p.videoConstants())
	}
	s.put("\n// chunkSize is the most that goes in one write. It holds whole pixels in every format.\nconst chunkSize = 240\n\n")
	switch {
	case p.isI2C():
		s.put("// Bus is an I2C bus. TinyGo's drivers.I2C and periph's i2c.Bus satisfy it.\n")
	case p.isSPI():
		s.put("// Bus is an SPI port. TinyGo's drivers.SPI and periph's spi.Conn satisfy it.\n")
	default:
		s.comment("", "Bus is a parallel port. Tx p"+p.describeStrobe()[1:]+pick(p.port.Wide, " A word is two bytes of w, high byte first.", "")+" r is always nil.")
	}
	s.put("type Bus interface {\n\tTx(" + pick(p.isI2C(), "addr uint16, ", "") + "w, r []byte) error\n}\n")
	s.put("\n// Device is the display. Set its exported fields, then call Init. It allocates\n// nothing, and is not safe for concurrent use.\ntype Device struct {\n\tBus Bus\n")
	s.putIf(!p.isI2C(), "\t// CS sets chip select, which is active low and must start high.\n\t// Leave it nil if Bus selects the chip for each Tx, as periph does.\n\tCS func(high bool)\n")
	s.putIf(p.hasDC(), "\t// DC sets the D/C pin (A0, RS): low for commands, high for data.\n\tDC func(high bool)\n")
	s.put("\t// Reset sets the reset pin, which is active low.\n\tReset func(high bool)\n" +
		"\t// Sleep waits. Leave it nil for time.Sleep.\n\tSleep func(time.Duration)\n\n\terr   error\n\tchunk [chunkSize]byte\n")
	if size := framerOf(p.port).goFrame; size != "" {
		s.put("\tframe [" + size + "]byte\n")
	}
	s.put("}\n")
}

func goConstants(s *source, constants []constant) {
	widest := 0
	for _, c := range constants {
		widest = max(widest, len(c.golang))
	}
	var list []line
	for _, c := range constants {
		list = append(list, line{fmt.Sprintf("%-*s = %d", widest, c.golang, c.value), c.comment})
	}
	s.put("const (\n")
	s.lines(1, list)
	s.put(")\n")
}

func goFunction(s *source, opening string, q *sequence, table string) {
	s.put("\n" + opening + "\tif err := d.begin(); err != nil {\n\t\treturn err\n\t}\n")
	s.lines(1, q.listing(func(c call) string { return goCall(c, q, table) }))
	s.put("\treturn d.err\n}\n")
}

func goCall(c call, q *sequence, table string) string {
	values := hexList(c.bytes, q.width)
	switch c.kind {
	case reset:
		return "d.reset()"
	case wait:
		if c.count%1000 == 0 {
			return fmt.Sprintf("d.wait(%d * time.Millisecond)", c.count/1000)
		}
		return fmt.Sprintf("d.wait(%d * time.Microsecond)", c.count)
	case register:
		return "d.register(" + values + ")"
	case fill:
		return fmt.Sprintf("d.fill(%d, %s)", c.count, values)
	case block:
		return fmt.Sprintf("d.block(%s[%d:%d])", table, c.from, q.end(c))
	default:
		return pick(c.kind == data, "d.data(", "d.command(") + values + ")"
	}
}

func goHelpers(s *source, p *plan) {
	needed := []string{"Bus"}
	if p.hasDC() {
		needed = append(needed, "DC")
	}
	if p.uses(reset) {
		needed = append(needed, "Reset")
	}
	s.putf(goBegin, strings.Join(needed, ", "), strings.Join(needed, " == nil || d."))
	if p.uses(reset) {
		s.putf(goReset, p.resetMicroseconds(), microseconds(p.Spec.ResetPulse))
	}
	s.putIf(p.uses(reset) || p.uses(wait), goWait)
	s.putIf(p.uses(command) || p.uses(register), "\nfunc (d *Device) command($items ...$unit) { d.send(false, $items, int32(len($items))) }\n")
	s.putIf(p.uses(data) || p.uses(register), "\nfunc (d *Device) data($items ...$unit) { d.send(true, $items, int32(len($items))) }\n")
	s.putIf(p.uses(register), goRegister)
	s.putIf(p.uses(fill), "\n// fill sends count $items of data: the pattern, over and over.\nfunc (d *Device) fill(count int32, pattern ...$unit) { d.send(true, pattern, count) }\n")
	s.putIf(p.uses(block), goBlock)
	s.put(goSendOpening + pick(p.port.Wide, goStoreWord, goStoreByte) + goSendEnding)
	s.put(framerOf(p.port).golang)
	s.put(pick(p.isI2C(), goWriteI2C, goWriteSelected))
}

func goTable(s *source, declaration string, bytes []byte) {
	if len(bytes) > 0 {
		s.put("\n" + declaration + " = \"\" +\n\t")
		s.WriteString(strings.Join(escapedLines(bytes), " +\n\t") + "\n")
	}
}

const goBegin = `
var errUnwired = errors.New("$lcd: these fields of the Device must be set: %s")

// begin checks the fields and forgets the last error.
func (d *Device) begin() error {
	if d.%s == nil {
		return errUnwired
	}
	d.err = nil
	return nil
}
`

const goReset = `
func (d *Device) reset() {
	if d.err != nil {
		return
	}
	d.Reset(false)
	d.wait(%d * time.Microsecond) // the chip needs %d us
	d.Reset(true)
}
`

const goWait = `
func (d *Device) wait(duration time.Duration) {
	if d.err != nil {
		return
	}
	if d.Sleep != nil {
		d.Sleep(duration)
	} else {
		time.Sleep(duration)
	}
}
`

const goRegister = `
// register sends a command, then data.
func (d *Device) register(code $unit, values ...$unit) {
	d.command(code)
	d.data(values...)
}
`

const goBlock = `
// block sends a piece of a table as data.
func (d *Device) block(table string) {
	for len(table) > 0 && d.err == nil {
		n := copy(d.chunk[:], table)
		d.transfer(true, d.chunk[:n])
		table = table[n:]
	}
}
`

const goSendOpening = `
// send sends count $items, going back to the start of the pattern at its end.
func (d *Device) send(isData bool, pattern []$unit, count int32) {
	n, at := 0, 0
	for ; count > 0 && d.err == nil; count-- {
`

const goStoreByte = `		d.chunk[n] = pattern[at]
		n++
`

const goStoreWord = `		d.chunk[n] = byte(pattern[at] >> 8)
		d.chunk[n+1] = byte(pattern[at])
		n += 2
`

const goSendEnding = `		at++
		if at == len(pattern) {
			at = 0
		}
		if n == chunkSize || count == 1 {
			d.transfer(isData, d.chunk[:n])
			n = 0
		}
	}
}
`

const goWriteSelected = `
// write is one Tx, with the chip selected.
func (d *Device) write(bytes []byte) {
	if d.err != nil {
		return
	}
	if d.CS != nil {
		d.CS(false)
	}
	d.err = d.Bus.Tx(bytes, nil)
	if d.CS != nil {
		d.CS(true)
	}
}
`

const goWriteI2C = `
func (d *Device) write(bytes []byte) {
	d.err = d.Bus.Tx(Address, bytes, nil)
}
`
