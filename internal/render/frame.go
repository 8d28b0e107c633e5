// Package render turns dots into pixels. It is the hot path: nothing here allocates once its buffers are warm.
package render

// Blank, in Frame.Rows, is a row that shows nothing from RAM.
const Blank = -1

// Frame is a view of a chip's RAM as the glass is wired to it. Exactly one of Gray and RGB is set.
type Frame struct {
	// Gray has the value in the low four bits of each dot. RGB has red in the low byte, then green and blue.
	Gray []uint8
	RGB  []uint32
	// Rows gives each row of the glass the offset of its row of RAM, and Columns each column its offset in that row.
	Rows, Columns []int

	grayLine []uint8
	rgbLine  []uint32
}

// straight reports whether the columns lie side by side in RAM, as they do on upright glass.
func (f *Frame) straight() bool {
	first := f.Columns[0]
	for x, column := range f.Columns {
		if column != first+x {
			return false
		}
	}
	return true
}

// line gives the dots of one row: RAM itself when it can, and otherwise a copy in scratch.
func line[T uint8 | uint32](ram []T, columns []int, straight bool, scratch *[]T) []T {
	if straight {
		return ram[columns[0]:][:len(columns)]
	}
	*scratch = (*scratch)[:0]
	for _, column := range columns {
		*scratch = append(*scratch, ram[column])
	}
	return *scratch
}
