package st7586

import (
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/script"
)

// RAM holds 4 bits a dot; the levels of the 4-gray format are 0, 5, 10 and 15.
const (
	darkest  = 15
	grayStep = 5
)

// The sizes of the formats, in bytes for two columns.
var formatSizes = []int{2, 3}

type core struct {
	*chip.Machine
	// x and y are the address counter, and dot the place in its column of the next 16-gray nibble.
	x, y, dot int
	primed    bool
	tally     chip.Tally
	// early is the first write to RAM that came before 3Ah.
	early int
}

func newCore(m *chip.Machine) chip.Core {
	m.RAM.Scramble(darkest)
	return &core{Machine: m, early: chip.NoStep}
}

func (c *core) Reset() {}

func (c *core) Execute(command *chip.Command) {
	if command.Code != writeRAM && command.Code != readRAM {
		return
	}
	r, step := c.Regs, len(c.Steps)-1
	c.x, c.y, c.dot, c.primed = r.Get(firstColumn), r.Get(firstRow), 0, false
	window := (r.Get(lastColumn) - c.x + 1) * (r.Get(lastRow) - c.y + 1)
	c.tally.Open(step, window, formatSizes[chip.Bit(r.Get(format) == sixteenGrays)], formatSizes)
	if c.early == chip.NoStep && c.SetBy(format) == chip.NoStep {
		c.early = step
	}
}

// column is the three dots at the counter, or nil outside RAM.
func (c *core) column() []uint8 {
	x, y := c.x, c.y
	if x >= columns || y >= coms {
		return nil
	}
	if c.Regs.On(mx1) {
		x = columns - 1 - x
	}
	if c.Regs.On(my) {
		y = coms - 1 - y
	}
	return c.RAM.Gray[y*segs+3*x:][:3]
}

func (c *core) advance(n int) {
	if c.x += n; c.x > c.Regs.Get(lastColumn) {
		c.x = c.Regs.Get(firstColumn)
		if c.y++; c.y > c.Regs.Get(lastRow) {
			c.y = c.Regs.Get(firstRow)
		}
	}
}

// place is where in its column a dot lands.
func (c *core) place(dot int) int {
	if c.Regs.On(mx0) {
		return 2 - dot
	}
	return dot
}

// triplets unpacks every byte, as it is and with its outer dots exchanged.
var triplets = func() (table [2][256][3]uint8) {
	for b := range 256 {
		first, second, third := uint8(b>>6*grayStep), uint8(b>>3&3*grayStep), uint8(b&3*grayStep)
		table[0][b], table[1][b] = [3]uint8{first, second, third}, [3]uint8{third, second, first}
	}
	return table
}()

func (c *core) Write(data []byte) {
	c.tally.Add(len(data))
	if c.Regs.Get(format) == sixteenGrays {
		for _, b := range data {
			c.writeNibble(b >> 4)
			c.writeNibble(b & darkest)
		}
		return
	}
	table := &triplets[c.Regs.Get(mx0)]
	for len(data) > 0 {
		dots, n := c.column(), 1
		switch {
		case dots == nil:
			c.Spill()
		case c.Regs.On(mx1):
			copy(dots, table[data[0]][:])
		default:
			n = max(1, min(len(data), min(c.Regs.Get(lastColumn)+1, columns)-c.x))
			dots = dots[:3*n]
			for i, b := range data[:n] {
				*(*[3]uint8)(dots[3*i:]) = table[b]
			}
		}
		data = data[n:]
		c.advance(n)
	}
}

func (c *core) writeNibble(level uint8) {
	if dots := c.column(); dots != nil {
		dots[c.place(c.dot)] = level
	} else {
		c.Spill()
	}
	c.nextDot()
}

func (c *core) nextDot() {
	if c.dot = (c.dot + 1) % 3; c.dot == 0 {
		c.advance(1)
	}
}

// Read gives RAM after 2Eh, with one dummy first. The chip has no status.
func (c *core) Read(data bool) (int, bool) {
	if selected := c.Selected(); !data || selected == nil || selected.Code != readRAM {
		return 0, false
	}
	if !c.primed {
		c.primed = true
		return 0, true
	}
	x, y, dot := c.x, c.y, c.dot
	value := c.readByte()
	if c.Regs.On(modify) {
		c.x, c.y, c.dot = x, y, dot
	}
	return value, true
}

func (c *core) readByte() int {
	next := func() (level uint8) {
		if dots := c.column(); dots != nil {
			level = dots[c.place(c.dot)] & darkest
		}
		c.nextDot()
		return level
	}
	if c.Regs.Get(format) == sixteenGrays {
		return int(next()<<4 | next())
	}
	return int(pack(next()>>2, next()>>2, next()>>2))
}

// pack makes a byte of three levels from 0 to 3.
func pack(first, second, third uint8) byte {
	wide := [4]byte{0b000, 0b010, 0b100, 0b111}
	return wide[first]<<5 | wide[second]<<2 | third
}

func grays(r chip.Regs) int {
	switch {
	case r.On(mono):
		return 2
	case r.Get(format) == sixteenGrays:
		return 16
	}
	return 4
}

func scannedLines(r chip.Regs) int { return min(max(r.Get(duty), duty.Min)+1, coms) }

// shown reports whether partial mode leaves a COM in the scan.
func shown(r chip.Regs, com int) bool {
	from, to := r.Get(partialStart), r.Get(partialEnd)
	if from > to {
		return !r.On(partial) || com >= from || com <= to
	}
	return !r.On(partial) || com >= from && com <= to
}

func scan(r chip.Regs, _ *chip.Setup, s *chip.Scan) {
	top, height, start, first := r.Get(topArea), r.Get(scrollArea), r.Get(startLine), r.Get(firstCom)
	for line := range scannedLines(r) {
		row := line
		if line >= top && line < top+height {
			row = top + chip.Wrap(start-top+line-top, height)
		}
		if com := (first + line) % coms; shown(r, com) {
			s.Rows[com] = row % coms
		}
	}
	switch s.Shade(darkest, grays(r), r.On(inverse)); r.Get(force) {
	case forcedOff:
		s.Force(0)
	case forcedOn:
		s.Force(grays(r) - 1)
	}
}

func layout(r chip.Regs, _ *chip.Setup) chip.Layout {
	l := chip.Layout{
		FlipX: r.On(mx1), FlipY: r.On(my), RAMFlipX: r.On(mx1), RAMFlipY: r.On(my),
		Negative: r.On(inverse), Levels: chip.Grays(grays(r)),
	}
	if height := r.Get(scrollArea); height < coms {
		l.ScrollTop, l.ScrollRows = r.Get(topArea), height
	}
	return l
}

func encode(r chip.Regs, _ *chip.Setup, p chip.Placed) []script.Op {
	nibbles, n := r.Get(format) == sixteenGrays, grays(r)
	unit := 3
	if nibbles {
		unit = 6 // so that every row ends on a byte
	}
	from, to := p.Span()
	from, to = from/unit*unit, (to+unit-1)/unit*unit
	line, data := make([]uint8, to-from), make([]byte, 0, len(p.Rows)*(to-from)/2)
	for y := range p.Rows {
		p.Darkness(line, from, y, n)
		if nibbles {
			for x, scale := 0, uint8(darkest/(n-1)); x < len(line); x += 2 {
				data = append(data, line[x]*scale<<4|line[x+1]*scale)
			}
			continue
		}
		for x, scale := 0, uint8(3/(n-1)); x < len(line); x += 3 {
			data = append(data, pack(line[x]*scale, line[x+1]*scale, line[x+2]*scale))
		}
	}
	return append(window(from/3, to/3-1, len(p.Rows)-1), script.Commands(writeRAM), script.Bytes(data...))
}

func window(firstColumn, lastColumn, lastRow int) []script.Op {
	return []script.Op{
		script.Commands(columnWindow), script.Bytes(0, byte(firstColumn), 0, byte(lastColumn)),
		script.Commands(rowWindow), script.Bytes(0, 0, 0, byte(lastRow)),
	}
}
