package st7565

import (
	"encoding/binary"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/script"
)

type core struct {
	*chip.Machine
	// latch holds the byte that the next read returns, which makes the first one a dummy.
	latch       int
	savedColumn int
	modifying   bool
	// atEnd says that the last column has been written and the counter has stopped there.
	atEnd bool
}

func newCore(m *chip.Machine) chip.Core {
	m.RAM.Scramble(1)
	return &core{Machine: m}
}

func (c *core) Reset() { c.modifying, c.atEnd = false, false }

func (c *core) Execute(command *chip.Command) {
	switch command.Code {
	case columnLow, columnHigh:
		c.atEnd = false
	case readModifyWrite:
		c.savedColumn, c.modifying = c.Regs.Get(column), true
	case endModify:
		if c.modifying {
			c.Regs.Set(column, c.savedColumn)
			c.modifying, c.atEnd = false, false
		}
	}
}

// lines is the rows of RAM in the addressed page.
func (c *core) lines() (first, count int) {
	first = 8 * c.Regs.Get(page)
	return first, min(max(c.RAM.H-first, 0), 8)
}

func (c *core) Write(data []byte) {
	x := c.Regs.Get(column)
	if _, count := c.lines(); x >= segs || count == 0 {
		c.Spill()
		return
	}
	fits := min(len(data), segs-x)
	c.store(x, data[:fits])
	if fits < len(data) || c.atEnd {
		// What happens past the last column is not documented. We assume that it is overwritten.
		c.store(segs-1, data[len(data)-1:])
		c.Spill()
	}
	c.atEnd = x+fits == segs
	c.Regs.Set(column, min(x+fits, segs-1))
}

// store spreads bytes down their columns, eight columns at a time where it can.
func (c *core) store(x int, data []byte) {
	const eachByte = 0x0101010101010101
	first, count := c.lines()
	dots := c.RAM.Gray[first*segs+x:]
	for ; count == 8 && len(data) >= 8; dots, data = dots[8:], data[8:] {
		block, eight := (*[7*segs + 8]byte)(dots), binary.LittleEndian.Uint64(data)
		binary.LittleEndian.PutUint64(block[:], eight&eachByte)
		binary.LittleEndian.PutUint64(block[segs:], eight>>1&eachByte)
		binary.LittleEndian.PutUint64(block[2*segs:], eight>>2&eachByte)
		binary.LittleEndian.PutUint64(block[3*segs:], eight>>3&eachByte)
		binary.LittleEndian.PutUint64(block[4*segs:], eight>>4&eachByte)
		binary.LittleEndian.PutUint64(block[5*segs:], eight>>5&eachByte)
		binary.LittleEndian.PutUint64(block[6*segs:], eight>>6&eachByte)
		binary.LittleEndian.PutUint64(block[7*segs:], eight>>7&eachByte)
	}
	for i, b := range data {
		for bit := range count {
			dots[bit*segs+i] = b >> bit & 1
		}
	}
}

func (c *core) Read(data bool) (int, bool) {
	if !data {
		// Sources disagree on the ADC bit; the ST7565S and the later ST7565P sheets say 1 is normal.
		return chip.Bit(!c.Regs.On(adc))<<6 | chip.Bit(!c.Regs.On(display))<<5, true
	}
	value, x := c.latch, c.Regs.Get(column)
	if x < segs {
		first, count := c.lines()
		c.latch = 0
		for bit := range count {
			c.latch |= int(c.RAM.Gray[(first+bit)*segs+x]&1) << bit
		}
		if !c.modifying {
			c.Regs.Set(column, min(x+1, segs-1))
		}
	}
	return value, true
}

func (c *core) Check() []chip.Finding { return nil }

func scan(r chip.Regs, setup *chip.Setup, s *chip.Scan) {
	s.Mirror = r.On(adc)
	lines := setup.Straps["duty"] - 1 // one line of the duty is the icon's
	start, reversed := r.Get(startLine), r.On(shl)
	for step := range lines {
		com := step
		if reversed {
			com = lines - 1 - step
		}
		s.Rows[com] = (start + step) % coms
	}
	if s.Shade(1, 2, r.On(inverse)); r.On(allOn) {
		s.Force(1)
	}
}

func layout(r chip.Regs, _ *chip.Setup) chip.Layout {
	return chip.Layout{FlipX: r.On(adc), FlipY: r.On(shl), Negative: r.On(inverse), Levels: chip.Grays(2)}
}

func encode(_ chip.Regs, _ *chip.Setup, p chip.Placed) (ops []script.Op) {
	from, to := p.Span()
	line := make([]uint8, to-from)
	for top := 0; top < len(p.Rows); top += 8 {
		data := make([]byte, len(line))
		for bit := range 8 {
			p.Darkness(line, from, top+bit, 2)
			for x, dark := range line {
				data[x] |= dark << bit
			}
		}
		ops = append(ops, address(top/8, from), script.Bytes(data...))
	}
	return ops
}

func address(page, column int) script.Op {
	return script.Commands(pageAddress|byte(page), columnHigh|byte(column>>4), columnLow|byte(column&15))
}
