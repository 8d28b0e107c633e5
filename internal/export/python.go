package export

import (
	"fmt"
	"strings"
)

func writePython(p *plan) []byte {
	port := pick(p.isI2C(), "i2c", pick(p.isSPI(), "spi", "data_pins"))
	s := newSource(pythonSyntax, "$port", port, "$items", pick(p.port.Wide, "words", "bytes"),
		"$strobe", pick(p.is6800(), "e", "wr"), "$active", pick(p.is6800(), "1", "0"), "$idle", pick(p.is6800(), "0", "1"))
	s.banner(p.header(p.contents()))
	s.put("\nimport time\n\nfrom machine import " + pick(p.isI2C(), "I2C, ", pick(p.isSPI(), "SPI, ", "")) + "Pin\n")
	pins := pythonPins(s, p)
	s.putf("\nWIDTH = %d\nHEIGHT = %d\n", p.Setup.Glass.W, p.Setup.Glass.H)
	s.put("\n# The most that goes in one write. It holds whole pixels in every format.\nCHUNK = 240\n")
	pythonClass(s, p, pins)
	pythonTable(s, "# The longer data that init sends.", "INIT_DATA", p.init.table)
	pythonTable(s, "# The picture, as the controller's RAM takes it.", "PICTURE", p.draw.table)
	pythonMain(s, p, pins)
	return s.Bytes()
}

func pythonPins(s *source, p *plan) []pin {
	pins := p.controlPins(21, 17, 20, 16)
	s.put("\n# These pins suit a Raspberry Pi Pico.\n")
	var list []line
	for _, pin := range pins {
		list = append(list, line{fmt.Sprintf("PIN_%s = %d", pin.name, pin.number), pin.comment})
	}
	s.lines(0, list)
	switch {
	case p.isI2C():
		s.putf("PIN_SCL = 5\nPIN_SDA = 4\nI2C_ID = 0\nI2C_ADDRESS = 0x%02X\nBUS_HZ = %d\n", p.addresses[0], p.clockHz())
	case p.isSPI():
		s.putf("PIN_SCK = 18\nPIN_MOSI = 19\nSPI_ID = 0\nBUS_HZ = %d\n", p.clockHz())
	default:
		s.put("PINS_DATA = (" + p.dataPins(0) + ")  # D0 first\n")
	}
	return pins
}

func pythonClass(s *source, p *plan, pins []pin) {
	names := []string{s.names.Replace("$port")}
	for _, pin := range pins {
		names = append(names, strings.ToLower(pin.name))
	}
	s.put("\n\nclass Display:\n    def __init__(self, " + strings.Join(names, ", ") + "):\n")
	for _, name := range names {
		s.put("        self." + name + " = " + name + "\n")
	}
	pythonMethod(s, "init(self):\n        \"\"\"Start the display.\"\"\"\n", &p.init, "INIT_DATA")
	if p.draws() {
		pythonMethod(s, "draw(self):\n        \"\"\"Send the picture. Call init first.\"\"\"\n", &p.draw, "PICTURE")
	}
	if p.uses(reset) {
		s.putf(pythonReset, p.resetMicroseconds(), microseconds(p.Spec.ResetPulse))
	}
	s.put(pythonSend)
	s.putIf(p.uses(register), pythonRegister)
	s.putIf(p.uses(fill), pythonFill+pick(p.port.Wide, "        count *= 2\n", "")+pythonFillLoop)
	s.putIf(p.uses(block), pythonBlock)
	s.put(pick(p.port.Wide, pythonPackWords, pythonPackBytes))
	s.put(framerOf(p.port).python)
	switch {
	case p.isI2C():
		s.put(pythonWriteI2C)
	case p.isSPI():
		s.put(pythonWriteSPI)
	default:
		s.putf(pythonWriteParallel, pick(p.port.Wide,
			"for i in range(0, len(frame), 2):\n            value = frame[i] << 8 | frame[i + 1]", "for value in frame:"), p.strobeMicroseconds())
	}
}

func pythonMethod(s *source, opening string, q *sequence, table string) {
	s.put("\n    def " + opening)
	s.lines(2, q.listing(func(c call) string { return pythonCall(c, q, table) }))
}

func pythonCall(c call, q *sequence, table string) string {
	values := hexList(c.bytes, q.width)
	switch c.kind {
	case reset:
		return "self._reset()"
	case wait:
		// sleep_ms can end a tick early, which matters to a short wait; sleep_us cannot count to an hour.
		const short, long = 10_000, 100_000_000
		if c.count < short || c.count%1000 != 0 && c.count < long {
			return fmt.Sprintf("time.sleep_us(%d)", c.count)
		}
		return fmt.Sprintf("time.sleep_ms(%d)", (c.count+999)/1000)
	case register:
		return "self._register(" + values + ")"
	case fill:
		return fmt.Sprintf("self._fill(%d, %s)", c.count, values)
	case block:
		return fmt.Sprintf("self._block(%s, %d, %d)", table, c.from, q.end(c))
	default:
		return pick(c.kind == data, "self._data(", "self._command(") + values + ")"
	}
}

func pythonTable(s *source, comment, name string, bytes []byte) {
	const large = 32 << 10
	if len(bytes) == 0 {
		return
	}
	s.put("\n\n" + comment + "\n")
	s.putIf(len(bytes) > large, fmt.Sprintf("# It is %d bytes: on a board with little RAM, freeze this module into the firmware.\n", len(bytes)))
	s.WriteString(name + " = (\n    b" + strings.Join(escapedLines(bytes), "\n    b") + "\n)\n")
}

func pythonMain(s *source, p *plan, pins []pin) {
	s.put("\n\ndef main():\n")
	switch {
	case p.isI2C():
		s.put("    i2c = I2C(I2C_ID, scl=Pin(PIN_SCL), sda=Pin(PIN_SDA), freq=BUS_HZ)\n")
	case p.isSPI():
		s.putf("    spi = SPI(SPI_ID, baudrate=BUS_HZ, polarity=%d, phase=%d, sck=Pin(PIN_SCK), mosi=Pin(PIN_MOSI))\n", p.port.SPIMode>>1, p.port.SPIMode&1)
	default:
		s.put("    data_pins = [Pin(number, Pin.OUT, value=0) for number in PINS_DATA]\n")
	}
	s.put("    display = Display(\n        $port,\n")
	for _, pin := range pins {
		s.putf("        %s=Pin(PIN_%s, Pin.OUT, value=%s),\n", strings.ToLower(pin.name), pin.name, pick(pin.idle, "1", "0"))
	}
	s.put("    )\n    display.init()\n")
	s.putIf(p.draws(), "    display.draw()\n")
	s.put("\n\nif __name__ == \"__main__\":\n    main()\n")
}

const pythonReset = `
    def _reset(self):
        self.reset.value(0)
        time.sleep_us(%d)  # the chip needs %d us
        self.reset.value(1)
`

const pythonSend = `
    def _command(self, *values):
        self._transfer(0, self._pack(values))

    def _data(self, *values):
        self._transfer(1, self._pack(values))
`

const pythonRegister = `
    def _register(self, code, *values):
        self._command(code)
        self._data(*values)
`

const pythonFill = `
    def _fill(self, count, *pattern):
        # Sends count $items of data: the pattern, over and over.
        unit = self._pack(pattern)
        chunk = unit * (CHUNK // len(unit))
`

const pythonFillLoop = `        for at in range(0, count, len(chunk)):
            self._transfer(1, chunk[: count - at])
`

const pythonBlock = `
    def _block(self, table, start, end):
        for at in range(start, end, CHUNK):
            self._transfer(1, table[at : min(at + CHUNK, end)])
`

const pythonPackBytes = `
    def _pack(self, values):
        return bytes(values)
`

const pythonPackWords = `
    def _pack(self, values):
        packed = bytearray()
        for value in values:
            packed.append(value >> 8)
            packed.append(value & 0xFF)
        return bytes(packed)
`

const pythonWriteSPI = `
    def _write(self, frame):
        self.cs.value(0)
        try:
            self.spi.write(frame)
        finally:
            self.cs.value(1)
`

const pythonWriteI2C = `
    def _write(self, frame):
        self.i2c.writeto(I2C_ADDRESS, frame)
`

const pythonWriteParallel = `
    def _write(self, frame):
        self.cs.value(0)
        last = -1
        %[1]s
            if value != last:
                for d, pin in enumerate(self.data_pins):
                    pin.value(value >> d & 1)
                last = value
            self.$strobe.value($active)
            time.sleep_us(%[2]d)
            self.$strobe.value($idle)  # the chip takes the data on this edge
            time.sleep_us(%[2]d)
        self.cs.value(1)
`
