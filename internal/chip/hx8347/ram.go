package hx8347

import (
	"encoding/binary"
	"sync"

	"github.com/lcdlab/lcdlab/internal/chip"
)

type core struct {
	*chip.Machine
	// column and row are the address counter, in the host's coordinates.
	column, row int
	packing     *packing
	// held is the start of a pixel whose last bytes have not come.
	held  [4]byte
	count int
	// read counts the bytes read since the index was written; the first transfer is a dummy.
	read  int
	tally chip.Tally
	// over12Bits says that a word had bits set above the 12 that its format uses. White is FFFF in any format.
	over12Bits bool
}

// The sizes of the 16- and 18-bit formats, in bytes for two pixels.
var commonSizes = []int{4, 6}

func newCore(m *chip.Machine) chip.Core {
	m.RAM.Scramble(0)
	return &core{Machine: m}
}

func (c *core) Reset() {}

func (c *core) Execute(command *chip.Command) {
	r := c.Regs
	switch {
	case command.Set != 0:
	case command.Code == displayMode && (r.On(deepStandby) || r.On(deepStandbyS)):
		c.RAM.Scramble(0)
	case command.Code == gram:
		c.column, c.row, c.count, c.read = r.Get(firstColumn), r.Get(firstRow), 0, -c.Setup.Port.Width()
		size := 0
		if c.packing = packingFor(r.Get(format), c.Setup.Port.Wide); c.packing != nil {
			size = 2 * c.packing.size / c.packing.count
		}
		c.tally.Open(len(c.Steps)-1, (r.Get(lastColumn)-c.column+1)*(r.Get(lastRow)-c.row+1), size, commonSizes)
	}
}

// run locates the counter in RAM: where it is, the stride to the next pixel, and
// how many pixels there are before it leaves RAM or the window's row. Outside RAM there are none.
func (c *core) run() (at, stride, room int) {
	r := c.Regs
	x, y, stride, limit := c.column, c.row, 1, sources
	mirrored := r.On(mx)
	if r.On(mv) {
		x, y, stride, limit, mirrored = y, x, sources, gates, r.On(my)
	}
	if x >= sources || y >= gates {
		return 0, 0, 0
	}
	if r.On(mx) {
		x = sources - 1 - x
	}
	if r.On(my) {
		y = gates - 1 - y
	}
	if mirrored {
		stride = -stride
	}
	return y*sources + x, stride, max(1, min(limit, r.Get(lastColumn)+1)-c.column)
}

func (c *core) advance(n int) {
	if c.column += n; c.column > c.Regs.Get(lastColumn) {
		c.column = c.Regs.Get(firstColumn)
		if c.row++; c.row > c.Regs.Get(lastRow) {
			c.row = c.Regs.Get(firstRow)
		}
	}
}

func (c *core) Write(data []byte) {
	c.tally.Add(len(data))
	for c.packing != nil && len(data) > 0 {
		if c.packing == &packing565 && c.count == 0 && len(data) >= 2 {
			data = c.write565(data)
			continue
		}
		taken := copy(c.held[c.count:c.packing.size], data)
		if data, c.count = data[taken:], c.count+taken; c.count == c.packing.size {
			c.over12Bits = c.over12Bits || c.packing == &packing444Word && c.held[0] > 0x0F && c.held[0] != 0xFF
			pixels := c.packing.unpack(c.held[:])
			for _, pixel := range pixels[:c.packing.count] {
				c.store(pixel)
			}
			c.count = 0
		}
	}
}

func (c *core) store(pixel uint32) {
	if at, _, room := c.run(); room > 0 {
		c.RAM.RGB[at] = pixel
	} else {
		c.Spill()
	}
	c.advance(1)
}

// all565 widens every pixel, indexed by its two bytes as a little-endian load gives them.
var all565 = sync.OnceValue(func() *[1 << 16]uint32 {
	var table [1 << 16]uint32
	for i := range table {
		table[i] = high565[uint8(i)] | low565[i>>8]
	}
	return &table
})

// write565 is the fast path: as much of one row as data holds. It returns what is left.
func (c *core) write565(data []byte) []byte {
	at, stride, room := c.run()
	n := min(room, len(data)/2)
	switch {
	case n == 0:
		c.Spill()
		n = 1
	case stride == 1:
		row, source := c.RAM.RGB[at:at+n], data[:2*n]
		table := all565()
		_ = table[0] // the check for nil, out of the loop
		for ; len(row) >= 8 && len(source) >= 16; row, source = row[8:], source[16:] {
			row[0] = table[binary.LittleEndian.Uint16(source[0:])]
			row[1] = table[binary.LittleEndian.Uint16(source[2:])]
			row[2] = table[binary.LittleEndian.Uint16(source[4:])]
			row[3] = table[binary.LittleEndian.Uint16(source[6:])]
			row[4] = table[binary.LittleEndian.Uint16(source[8:])]
			row[5] = table[binary.LittleEndian.Uint16(source[10:])]
			row[6] = table[binary.LittleEndian.Uint16(source[12:])]
			row[7] = table[binary.LittleEndian.Uint16(source[14:])]
		}
		for i := range row {
			row[i] = high565[source[2*i]] | low565[source[2*i+1]]
		}
	default:
		for i := range n {
			c.RAM.RGB[at+i*stride] = high565[data[2*i]] | low565[data[2*i+1]]
		}
	}
	c.advance(n)
	return data[2*n:]
}

// Read gives RAM as bytes of red, green and blue with six bits at the top, whatever the format. The chip has no status.
func (c *core) Read(data bool) (word int, ok bool) {
	if selected := c.Selected(); !data || selected == nil || selected.Effect != chip.WritesRAM {
		return 0, false
	}
	for range c.Setup.Port.Width() {
		word <<= 8
		if at, _, room := c.run(); c.read >= 0 && room > 0 {
			word |= int(c.RAM.RGB[at] >> (8 * (c.read % 3)) & 0xFC)
		}
		if c.read++; c.read > 0 && c.read%3 == 0 {
			c.advance(1)
		}
	}
	return word, true
}

func scan(r chip.Regs, _ *chip.Setup, s *chip.Scan) {
	s.Mirror, s.EightColours = r.On(sourceMirror), r.On(idle)
	s.Invert, s.SwapRedBlue = r.On(inversion) != r.On(panelInverse), r.On(bgr) != r.On(panelBGR)
	flip := func(n int, when bool) int {
		if when {
			return gates - 1 - n
		}
		return n
	}
	top, height, start := r.Get(topArea), r.Get(scrollArea), r.Get(scrollStart)
	upward, mirrored, scrolls, whole := r.On(ml), r.On(gateMirror), r.On(scrolling), !r.On(partial)
	for line := range gates {
		row := line
		if scrolls && line >= top && line < top+height {
			row = (top + chip.Wrap(line-top+start-top, height)) % gates
		}
		if whole || inPartialArea(r, line) {
			s.Rows[flip(flip(line, upward), mirrored)] = flip(row, upward)
		}
	}
}

func inPartialArea(r chip.Regs, line int) bool {
	from, to := r.Get(partialStart), r.Get(partialEnd)
	if from > to {
		return line >= from || line <= to
	}
	return line >= from && line <= to
}

func layout(r chip.Regs, _ *chip.Setup) chip.Layout {
	l := chip.Layout{
		FlipX: r.On(mx) != r.On(sourceMirror), FlipY: r.On(my) != r.On(gateMirror), RAMFlipX: r.On(mx), RAMFlipY: r.On(my),
		Transposed: r.On(mv), RowWindow: true,
		Negative: r.On(inversion) != r.On(panelInverse), SwapRedBlue: r.On(bgr) != r.On(panelBGR),
		Levels: [3]int{32, 64, 32},
	}
	switch r.Get(format) {
	case bits12:
		l.Levels = chip.Grays(16)
	case bits18, bits18Split:
		l.Levels = chip.Grays(chip.Codes)
	}
	return l
}

var scrollKnob = chip.Knob{
	Name: "scroll", Label: "Scroll", Unit: "rows", Group: chip.GeometryGroup, Fields: []*chip.Field{scrollStart},
	Range: func(r chip.Regs, _ *chip.Setup) (float64, float64, float64) { return 0, float64(scrollRows(r) - 1), 1 },
	Get: func(r chip.Regs, _ *chip.Setup) float64 {
		return float64(r.Get(scrolling) * chip.Wrap(r.Get(scrollStart)-r.Get(topArea), scrollRows(r)))
	},
	Set: func(r chip.Regs, _ *chip.Setup, rows float64) {
		if rows > 0 || r.On(scrolling) {
			r.Set(scrolling, 1)
			r.Set(scrollStart, min(r.Get(topArea)+int(rows), gates-1))
		}
	},
}

func scrollRows(r chip.Regs) int { return min(max(r.Get(scrollArea), 1), gates) }
