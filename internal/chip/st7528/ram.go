package st7528

import (
	"encoding/binary"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/script"
)

type core struct {
	*chip.Machine
	// plane counts the four bytes of a column, most significant first.
	plane int
	// latch holds the byte that the next read returns, which makes the first one a dummy.
	latch                   int
	savedColumn, savedPlane int
	modifying               bool
	// lines is the last duty that the chip accepted.
	lines int
	// wrapped says that data has run past the last column since the last command.
	wrapped bool
}

func newCore(m *chip.Machine) chip.Core {
	m.RAM.Scramble(levels - 1)
	return &core{Machine: m}
}

func (c *core) Reset() {
	c.plane, c.modifying, c.wrapped, c.lines = 0, false, false, c.Regs.Get(duty)
}

func (c *core) Execute(command *chip.Command) {
	if c.wrapped = false; command.Set == 1 {
		return
	}
	switch command.Code {
	case columnLow, columnHigh:
		c.plane = 0
	case displayDuty:
		if asked := c.Regs.Get(duty); asked == 0 || asked >= fewestLines && asked <= mostLines {
			c.lines = asked
		}
		c.Regs.Set(duty, c.lines)
	case readModifyWrite:
		c.savedColumn, c.savedPlane, c.modifying = c.Regs.Get(column), c.plane, true
	case endModify:
		if c.modifying {
			c.Regs.Set(column, c.savedColumn)
			c.plane, c.modifying = c.savedPlane, false
		}
	}
}

// page is the rows of RAM that are addressed.
func (c *core) page() []uint8 {
	if c.Regs.On(atIcon) {
		return c.RAM.Gray[8*iconPage*c.RAM.W:]
	}
	return c.RAM.Gray[8*c.Regs.Get(page)*c.RAM.W:][:8*c.RAM.W]
}

func (c *core) Write(data []byte) {
	dots, width := c.page(), c.RAM.W
	if c.Regs.Get(column) >= width {
		c.Spill()
		return
	}
	room := planes*(width-c.Regs.Get(column)) - c.plane
	if c.wrapped || len(data) > room {
		c.Spill()
	}
	c.wrapped = c.wrapped || len(data) >= room
	for len(data) > 0 {
		x := c.Regs.Get(column)
		if n := min(len(data)/planes, width-x) &^ 7; c.plane == 0 && n > 0 && len(dots) == 8*width {
			storeColumns(dots[x:], width, data[:planes*n])
			data = data[planes*n:]
			c.Regs.Set(column, (x+n)%width)
			continue
		}
		shift := planes - 1 - c.plane
		for bit := 0; x+bit*width < len(dots); bit++ {
			dot := &dots[x+bit*width]
			*dot = *dot&(levels-1)&^(1<<shift) | data[0]>>bit&1<<shift
		}
		data = data[1:]
		c.advance()
	}
}

// storeColumns writes whole columns, eight at a time. It transposes their bytes, so that each
// word holds one plane, and then their bits, so that each holds the levels of two rows.
func storeColumns(dots []uint8, width int, data []byte) {
	const nibbles = 0x0F0F0F0F0F0F0F0F
	order := binary.LittleEndian
	for x := 0; len(data) >= 8*planes; x, data = x+8, data[8*planes:] {
		a, c := exchange(order.Uint64(data), order.Uint64(data[16:]), 32, 0x00000000FFFFFFFF)
		b, d := exchange(order.Uint64(data[8:]), order.Uint64(data[24:]), 32, 0x00000000FFFFFFFF)
		a, b = exchange(a, b, 16, 0x0000FFFF0000FFFF)
		c, d = exchange(c, d, 16, 0x0000FFFF0000FFFF)
		a, c = exchange(a, c, 8, 0x00FF00FF00FF00FF)
		b, d = exchange(b, d, 8, 0x00FF00FF00FF00FF)
		// The planes are now a, c, b and d, most significant first.
		d, b = exchange(d, b, 1, 0x5555555555555555)
		c, a = exchange(c, a, 1, 0x5555555555555555)
		d, c = exchange(d, c, 2, 0x3333333333333333)
		b, a = exchange(b, a, 2, 0x3333333333333333)
		for row, two := range [4]uint64{d, b, c, a} {
			at := row*width + x
			order.PutUint64(dots[at:at+8], two&nibbles)
			at += 4 * width
			order.PutUint64(dots[at:at+8], two>>4&nibbles)
		}
	}
}

// exchange swaps the bits of b that mask selects with those of a that lie shift places higher.
func exchange(a, b uint64, shift uint, mask uint64) (uint64, uint64) {
	differing := (a>>shift ^ b) & mask
	return a ^ differing<<shift, b ^ differing
}

// advance moves on a byte. Where the column wraps is assumed: after the mode's last.
func (c *core) advance() {
	if c.plane = (c.plane + 1) % planes; c.plane == 0 {
		c.Regs.Set(column, (c.Regs.Get(column)+1)%c.RAM.W)
	}
}

func (c *core) Read(data bool) (int, bool) {
	if !data {
		return chip.Bit(c.Regs.On(display)) << 6, true
	}
	value, dots, x := c.latch, c.page(), c.Regs.Get(column)
	if x < c.RAM.W {
		c.latch = 0
		for bit := 0; x+bit*c.RAM.W < len(dots); bit++ {
			c.latch |= int(dots[x+bit*c.RAM.W]>>(planes-1-c.plane)&1) << bit
		}
		if !c.modifying {
			c.advance()
		}
	}
	return value, true
}

func scannedLines(r chip.Regs, s *chip.Setup) int {
	_, coms, _ := outputs(s)
	if lines := r.Get(duty); lines >= fewestLines {
		return min(lines, coms)
	}
	return coms
}

func scan(r chip.Regs, setup *chip.Setup, s *chip.Scan) {
	s.Mirror = r.On(adc)
	coms, first, start, reversed := len(s.Rows), r.Get(firstCom), r.Get(startLine), r.On(shl)
	for step := range min(scannedLines(r, setup), coms-first) {
		com := first + step
		if reversed {
			com = coms - 1 - com
		}
		s.Rows[com] = (start + step) % coms
	}
	if s.Shade(levels-1, levels, r.On(inverse)); r.On(allOn) {
		s.Force(levels - 1)
	}
}

func layout(r chip.Regs, _ *chip.Setup) chip.Layout {
	return chip.Layout{FlipX: r.On(adc), FlipY: r.On(shl), Negative: r.On(inverse), Levels: chip.Grays(levels)}
}

func encode(_ chip.Regs, _ *chip.Setup, p chip.Placed) (ops []script.Op) {
	from, to := p.Span()
	line := make([]uint8, to-from)
	for top := 0; top < len(p.Rows); top += 8 {
		data := make([]byte, planes*len(line))
		for bit := range 8 {
			p.Darkness(line, from, top+bit, levels)
			for i := range data {
				data[i] |= line[i/planes] >> (planes - 1 - i%planes) & 1 << bit
			}
		}
		ops = append(ops, address(top/8, from), script.Bytes(data...))
	}
	return ops
}

func address(page, column int) script.Op {
	return script.Commands(pageAddress|byte(page), columnHigh|byte(column>>4), columnLow|byte(column&15))
}
