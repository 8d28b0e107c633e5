package export

import (
	"fmt"
	"slices"
	"strings"
)

// The largest object on AVR, and what pgm_read_byte reaches less room for the vectors and other tables.
const (
	avrObjectBytes = 32767
	avrTableBytes  = 60000
)

// cNames are the words that the C file and the sketch fill in alike.
func cNames(p *plan) []string {
	wideWire := p.port.Wide && !p.isSPI()
	return []string{
		"$wire_unit", pick(wideWire, "uint16_t", "uint8_t"), "$wire_items", pick(wideWire, "words", "bytes"),
		"$lcd", p.Module.Alias, "$LCD", strings.ToUpper(p.Module.Alias),
		"$unit", pick(p.port.Wide, "uint16_t", "uint8_t"), "$items", pick(p.port.Wide, "words", "bytes"),
		"$pgm_read", pick(p.port.Wide, "pgm_read_word", "pgm_read_byte"),
	}
}

func writeC(p *plan) []byte {
	s := newSource(cSyntax, append(cNames(p),
		"$(bus)", "const struct "+p.Module.Alias+"_bus *bus, ", "$bus, ", "bus, ",
		"$set_dc", "bus->set_dc(bus->context, is_data)", "$delay(", "bus->delay_us(bus->context, ",
		"$reset", "lcd_reset(bus)", "$address", strings.ToUpper(p.Module.Alias)+"_I2C_ADDRESS")...)
	s.banner(p.header(p.contents()))
	s.put(cUsage)
	cDeclarations(s, p)
	s.put(cFlash)
	cTables(s, p)
	s.putf(cReset, p.resetMicroseconds(), microseconds(p.Spec.ResetPulse))
	s.put(pick(p.isI2C(), cWriteI2C, cWriteSelected))
	cInterpreter(s, p)
	s.putf("\nint $lcd_init(const struct $lcd_bus *bus)\n{\n    return lcd_run(bus, %s);\n}\n", cInitTables(p))
	s.putIf(p.draws(), "\nint $lcd_draw(const struct $lcd_bus *bus)\n{\n    return lcd_run(bus, lcd_draw_steps, lcd_picture);\n}\n")
	s.put("\n#endif /* $LCD_DECLARATIONS_ONLY */\n")
	return s.Bytes()
}

func cDeclarations(s *source, p *plan) {
	s.put("\n#ifndef $LCD_DECLARED\n#define $LCD_DECLARED\n\n#include <stdbool.h>\n#include <stddef.h>\n#include <stdint.h>\n\n")
	cDefines(s, p, p.constants())
	if p.isI2C() {
		s.putf("#define $LCD_I2C_ADDRESS 0x%02X\n", p.addresses[0])
	}
	if p.Spec.Streams {
		s.put("\n")
		s.comment("", videoNote)
		cDefines(s, p, p.videoConstants())
	}
	s.put("\n#ifdef __cplusplus\nextern \"C\" {\n#endif\n\n/* What the board provides. Each callback is given context. */\nstruct $lcd_bus {\n")
	cCallbacks(s, p)
	s.put("};\n\n/* Starts the display. Returns 0, or the error of the first write that fails. */\nint $lcd_init(const struct $lcd_bus *bus);\n")
	s.putIf(p.draws(), "\n/* Draws the picture, after $lcd_init. Returns as that does. */\nint $lcd_draw(const struct $lcd_bus *bus);\n")
	if p.frame != nil {
		s.putf("\n/* One frame of video: red, green and blue for each pixel, row by row. */\nextern const uint8_t $lcd_picture[%d];\n", len(p.frame))
	}
	s.put("\n#ifdef __cplusplus\n}\n#endif\n\n#endif /* $LCD_DECLARED */\n")
}

func cDefines(s *source, p *plan, constants []constant) {
	widest := 0
	for _, c := range constants {
		widest = max(widest, len(c.c))
	}
	var list []line
	for _, c := range constants {
		code := fmt.Sprintf("#define %s_%-*s %d%s", strings.ToUpper(p.Module.Alias), widest, c.c, c.value, pick(c.value > 32767, "UL", ""))
		list = append(list, line{code, c.comment})
	}
	s.lines(0, list)
}

func cCallbacks(s *source, p *plan) {
	switch {
	case p.isI2C():
		s.put("    /* One I2C write of at most 25 bytes, from start to stop. Returns 0, or an error. */\n" +
			"    int (*i2c_write)(void *context, uint8_t address, const uint8_t *bytes, size_t count);\n")
	case p.isSPI():
		s.put("    /* Sends bytes, and returns once the last bit is out: 0, or an error. */\n")
	default:
		s.comment(s.indent, p.describeStrobe()+" Returns 0, or an error.")
	}
	s.putIf(!p.isI2C(), "    int (*write)(void *context, const $wire_unit *$wire_items, size_t count);\n"+
		"    /* Chip select: active low, and high to start with. NULL if write selects the chip for each call. */\n"+
		"    void (*set_cs)(void *context, bool high);\n")
	s.putIf(p.hasDC(), "    /* The D/C pin (A0, RS): low for commands, high for data. */\n    void (*set_dc)(void *context, bool high);\n")
	s.put("    /* The reset pin, active low. */\n    void (*set_reset)(void *context, bool high);\n" +
		"    /* Waits at least this long, which may be many milliseconds. */\n    void (*delay_us)(void *context, uint32_t us);\n" +
		"    void *context;\n")
}

func (p *plan) describeStrobe() string {
	return "Puts each " + pick(p.port.Wide, "word on D15..D0", "byte on D7..D0") + " and pulses " +
		pick(p.is6800(), "E high, with R/W held low.", "WR low, with RD held high.")
}

func cInitTables(p *plan) string {
	if !p.uses(block) {
		return "lcd_init_steps"
	}
	return "lcd_init_steps, " + pick(len(p.init.table) > 0, "lcd_init_data", "NULL")
}

// cTables writes the steps, and the data that they send.
func cTables(s *source, p *plan) {
	cCheckSizes(s, p)
	s.put("\nenum { LCD_OP_END, LCD_OP_RESET, LCD_OP_WAIT, LCD_OP_CMD, LCD_OP_DATA, LCD_OP_FILL" + pick(p.uses(block), ", LCD_OP_BLOCK", "") + " };\n\n")
	s.put(pick(p.port.Wide, cSplitWide, cSplit))
	s.put(cSteps)
	s.putIf(p.uses(block), "#define LCD_BLOCK(count)    LCD_OP_BLOCK, LCD_U32(count)      /* the next count $items of the data table */\n")
	s.put("#define LCD_END             LCD_OP_END\n")
	cStepTable(s, "lcd_init_steps", &p.init)
	if len(p.init.table) > 0 {
		s.put("\n/* The longer data of lcd_init_steps. */\n")
		cArray(s, "static const $unit lcd_init_data[%d] LCD_FLASH", p.init.table, p.init.width)
	}
	if p.draws() {
		cStepTable(s, "lcd_draw_steps", &p.draw)
		s.put("\n/* The picture, as the controller's RAM takes it. */\n")
		cArray(s, "static const $unit lcd_picture[%d] LCD_FLASH", p.draw.table, p.draw.width)
	}
	if p.frame != nil {
		s.put("\n")
		cArray(s, "const uint8_t $lcd_picture[%d]", p.frame, 1)
	}
}

// cCheckSizes stops a build for AVR that could not work, with the reason.
func cCheckSizes(s *source, p *plan) {
	picture := len(p.draw.table) + len(p.frame)
	sizes := []int{cStepBytes(&p.init), len(p.init.table), cStepBytes(&p.draw), picture}
	total := sizes[0] + sizes[1] + sizes[2] + sizes[3]
	var cause string
	switch largest := slices.Max(sizes); {
	case picture > avrObjectBytes:
		cause = fmt.Sprintf("The picture is %d bytes, and a table on AVR holds at most %d. Export without the picture, or use a 32-bit board.", picture, avrObjectBytes)
	case largest > avrObjectBytes || total > avrTableBytes:
		cause = fmt.Sprintf("The tables are %d bytes, which is more than AVR can address. Shorten the sequence, or use a 32-bit board.", total)
	default:
		return
	}
	s.put("\n#ifdef __AVR__\n#error \"" + cause + "\"\n#endif\n")
}

// cStepBytes is the size of a table of steps.
func cStepBytes(q *sequence) int {
	const number = 4
	size := q.width
	for _, c := range q.calls {
		size += len(c.bytes) + [...]int{
			reset: q.width, wait: q.width + number, command: 2 * q.width, data: 2 * q.width,
			register: 4 * q.width, fill: 2*q.width + number, block: q.width + number,
		}[c.kind]
	}
	return size
}

func cStepTable(s *source, name string, q *sequence) {
	s.put("\nstatic const $unit " + name + "[] LCD_FLASH = {\n")
	s.lines(1, append(q.listing(func(c call) string { return cStep(c, q.width) + "," }), line{code: "LCD_END"}))
	s.put("};\n")
}

func cStep(c call, width int) string {
	n, values := len(c.bytes)/width, hexList(c.bytes, width)
	switch c.kind {
	case reset:
		return "LCD_RESET"
	case wait:
		if c.count%1000 == 0 {
			return fmt.Sprintf("LCD_WAIT_MS(%d)", c.count/1000)
		}
		return fmt.Sprintf("LCD_WAIT_US(%d)", c.count)
	case register:
		return fmt.Sprintf("LCD_REG(%s, %d), %s", hexList(c.bytes[:width], width), n-1, hexList(c.bytes[width:], width))
	case fill:
		return fmt.Sprintf("LCD_FILL(%d, %d), %s", c.count, n, values)
	case block:
		return fmt.Sprintf("LCD_BLOCK(%d)", c.count)
	default:
		return fmt.Sprintf("%s(%d), %s", pick(c.kind == data, "LCD_DATA", "LCD_CMD"), n, values)
	}
}

func cArray(s *source, declaration string, bytes []byte, width int) {
	s.putf(declaration+" = {\n", len(bytes)/width)
	for row := range slices.Chunk(bytes, 8+8*width) {
		s.WriteString(s.indent + hexList(row, width) + ",\n")
	}
	s.put("};\n")
}

// cInterpreter writes the framing of the bus, and the loop that runs a table.
func cInterpreter(s *source, p *plan) {
	s.put(pick(p.isI2C(),
		"\n/* The most that goes in one write. With its control byte it fits the 32-byte buffer of Arduino's Wire. */\n#define LCD_CHUNK 24\n",
		"\n/* The most that goes in one write. It holds whole pixels in every format. */\n#define LCD_CHUNK 48\n"))
	s.put(framerOf(p.port).c)
	s.put(cSend)
	s.put(pick(p.port.Wide, cJoinWide, cJoin))
	s.put(pick(p.uses(block),
		"\n/* Runs a table of steps. table holds the data of its LCD_BLOCKs, one after another. */\nstatic int lcd_run($(bus)const $unit *step, const $unit *table)\n",
		"\n/* Runs a table of steps. */\nstatic int lcd_run($(bus)const $unit *step)\n"))
	s.put(cRun)
	s.putIf(p.uses(block), cRunBlock)
	s.put(cRunEnd)
}
