package render

import (
	"encoding/binary"
	"image"
	"image/color"
	"math"
	"slices"
	"sync"

	"github.com/lcdlab/lcdlab/internal/optics"
)

// Grid is how dots are enlarged. Each takes a whole number of pixels, which keeps them sharp and even.
type Grid struct {
	// Cell is the pixels from one dot to the next.
	Cell image.Point
	// FillX and FillY are the share of the cell that the dot takes. A gap thinner than a pixel tints one.
	FillX, FillY float64
	// Gap is the colour between the dots and around them.
	Gap color.RGBA
	// Stripes, if set, gives the channel of each third of a dot, from the left.
	Stripes *[3]int
	// Origin is where the first dot's corner falls in the output; it may lie outside.
	Origin image.Point
}

// Scaler enlarges pictures, and keeps the tables that one Grid needs.
type Scaler struct {
	grid Grid
	// columns and rows give each pixel of a cell the index of its coverage.
	columns, rows []int
	row           []byte
	// tints is indexed by row coverage, column coverage, channel and value.
	tints [coverages][coverages][3][256]uint8
}

// A pixel of a cell lies in the dot, across its edge or in the gap.
const (
	inDot = iota
	onEdge
	inGap
	coverages
)

var decode = sync.OnceValue(func() *[256]float64 {
	var table [256]float64
	for value := range table {
		table[value] = optics.Decode(uint8(value))
	}
	return &table
})

const linearSteps = 4096

var encodeTable = sync.OnceValue(func() *[linearSteps + 1]uint8 {
	var table [linearSteps + 1]uint8
	for i := range table {
		table[i] = optics.Encode(float64(i) / linearSteps)
	}
	return &table
})

func encodeFast(linear float64) uint8 {
	return encodeTable()[min(max(int(linear*linearSteps+0.5), 0), linearSteps)]
}

// cover classes the pixels of a cell and gives the share of the edge pixel that the dot takes.
func cover(classes []int, cell int, fill float64) ([]int, float64) {
	whole, part := math.Modf(fill * float64(cell))
	classes = classes[:0]
	for i := range cell {
		switch {
		case i < int(whole) || cell == 1:
			classes = append(classes, inDot)
		case i == int(whole):
			classes = append(classes, onEdge)
		default:
			classes = append(classes, inGap)
		}
	}
	return classes, part
}

func (s *Scaler) prepare(g Grid) {
	same := s.grid.Cell == g.Cell && s.grid.FillX == g.FillX && s.grid.FillY == g.FillY && s.grid.Gap == g.Gap
	if s.grid = g; same {
		return
	}
	var partX, partY float64
	s.columns, partX = cover(s.columns, g.Cell.X, g.FillX)
	s.rows, partY = cover(s.rows, g.Cell.Y, g.FillY)
	linear := decode()
	for row, down := range [coverages]float64{1, partY, 0} {
		for column, across := range [coverages]float64{1, partX, 0} {
			for channel, gap := range [3]uint8{g.Gap.R, g.Gap.G, g.Gap.B} {
				for value := range 256 {
					tint := uint8(value)
					if share := down * across; share == 0 {
						tint = gap
					} else if share < 1 {
						tint = encodeFast(share*linear[value] + (1-share)*linear[gap])
					}
					s.tints[row][column][channel][value] = tint
				}
			}
		}
	}
}

// Scale fills dst with dots, a picture of one pixel a dot, enlarged on the grid.
func (s *Scaler) Scale(dst, dots *image.RGBA, g Grid) {
	s.prepare(g)
	size := dst.Rect.Size()
	active := image.Rect(0, 0, dots.Rect.Dx()*g.Cell.X, dots.Rect.Dy()*g.Cell.Y).Add(g.Origin).Intersect(dst.Rect)
	var previous []byte
	lastRow, lastClass := -2, -1
	for y := range size.Y {
		out, row, class := dst.Pix[y*dst.Stride:][:4*size.X], -1, inGap
		if y >= active.Min.Y && y < active.Max.Y {
			row, class = (y-g.Origin.Y)/g.Cell.Y, s.rows[(y-g.Origin.Y)%g.Cell.Y]
		}
		switch {
		case row == lastRow && class == lastClass:
			copy(out, previous)
		case class == inGap:
			fill(out, pack(g.Gap))
		default:
			fill(out[:4*active.Min.X], pack(g.Gap))
			fill(out[4*active.Max.X:], pack(g.Gap))
			s.scaleRow(out[4*active.Min.X:4*active.Max.X], dots.Pix[row*dots.Stride:], active.Min.X-g.Origin.X, class)
		}
		previous, lastRow, lastClass = out, row, class
	}
}

// scaleRow draws one row of pixels, starting skip pixels into the first dot's cell. The cells at its ends may be cut.
func (s *Scaler) scaleRow(out, dots []byte, skip, class int) {
	cell, tints := s.grid.Cell.X, &s.tints[class]
	first, count := skip/cell, (skip%cell+len(out)/4+cell-1)/cell
	// Whole cells are drawn, four pixels at a stroke, into a row with room to spill.
	s.row = slices.Grow(s.row[:0], 4*(count*cell+4))[:4*(count*cell+4)]
	solid := slices.Index(s.columns, onEdge)
	if solid < 0 {
		solid = cell
	}
	gap := uint64(pack(s.grid.Gap)) * twice
	var last, inside, edge uint32
	for i := range count {
		if dot := binary.LittleEndian.Uint32(dots[4*(first+i):]); dot != last {
			last, inside, edge = dot, dot, tint(&tints[onEdge], dot)
			if class != inDot {
				inside = tint(&tints[inDot], dot)
			}
		}
		pixels := s.row[4*i*cell:]
		stroke(pixels, uint64(inside)*twice)
		for at := 4; at < solid; at += 4 {
			stroke(pixels[4*at:], uint64(inside)*twice)
		}
		binary.LittleEndian.PutUint32(pixels[4*solid:], edge)
		for at := solid + 1; at < cell; at += 4 {
			stroke(pixels[4*at:], gap)
		}
	}
	if s.grid.Stripes != nil {
		s.stripe(s.row[:4*count*cell])
	}
	copy(out, s.row[4*(skip%cell):])
}

// twice, as a factor, puts a pixel in both halves of a word.
const twice = 1<<32 | 1

func stroke(pixels []byte, pair uint64) {
	_ = pixels[15]
	binary.LittleEndian.PutUint64(pixels, pair)
	binary.LittleEndian.PutUint64(pixels[8:], pair)
}

func tint(table *[3][256]uint8, dot uint32) uint32 {
	return uint32(table[0][uint8(dot)]) | uint32(table[1][uint8(dot>>8)])<<8 | uint32(table[2][uint8(dot>>16)])<<16 | opaque
}

// stripe leaves each third of each cell its own channel.
func (s *Scaler) stripe(cells []byte) {
	cell := s.grid.Cell.X
	for x := range cell {
		keep := s.grid.Stripes[min(int(3*(float64(x)+0.5)/(s.grid.FillX*float64(cell))), 2)]
		for i := 4 * x; i < len(cells); i += 4 * cell {
			cells[i+(keep+1)%3], cells[i+(keep+2)%3] = 0, 0
		}
	}
}
