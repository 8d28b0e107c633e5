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
	// What the tables were made for.
	grid    Grid
	stripes [3]int
	// rows gives each row of a cell its coverage.
	rows []coverage
	// strokes draws a cell's row from the left, for the rows in the dot and for the one on its edge.
	strokes   [inGap][]stroke
	row, gaps []byte
}

// coverage is where a pixel of a cell lies along one axis.
type coverage int

const (
	inDot coverage = iota
	onEdge
	inGap
)

const strokePixels = 4

// stroke gives, for each value of each channel of a dot, that channel's bytes of four pixels side by side.
type stroke [3][256][2]uint64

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

// cover classes the pixels of a cell, and gives the share that the dot takes of a pixel of each class.
func cover(cell int, fill float64) (classes []coverage, shares [3]float64) {
	whole, part := math.Modf(fill * float64(cell))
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
	return classes, [3]float64{inDot: 1, onEdge: part}
}

func (s *Scaler) prepare(g Grid) {
	var stripes [3]int
	if g.Stripes != nil {
		stripes = *g.Stripes
	}
	if g.Origin, g.Stripes = (image.Point{}), nil; g == s.grid && stripes == s.stripes {
		return
	}
	s.grid, s.stripes = g, stripes
	columns, across := cover(g.Cell.X, g.FillX)
	rows, down := cover(g.Cell.Y, g.FillY)
	s.rows = rows
	for row := range s.strokes {
		s.strokes[row] = append(s.strokes[row][:0], make([]stroke, (g.Cell.X+strokePixels-1)/strokePixels)...)
		for x, column := range columns {
			s.addPixel(&s.strokes[row][x/strokePixels], x, down[row]*across[column])
		}
	}
}

// addPixel enters pixel x of a cell, of which the dot takes a share.
func (s *Scaler) addPixel(into *stroke, x int, share float64) {
	g, linear := &s.grid, decode()
	third := min(int(3*(float64(x)+0.5)/(g.FillX*float64(g.Cell.X))), 2)
	for channel, gap := range [3]uint8{g.Gap.R, g.Gap.G, g.Gap.B} {
		if s.stripes != [3]int{} && s.stripes[third] != channel {
			continue
		}
		for value := range 256 {
			tint := uint8(value)
			if share == 0 {
				tint = gap
			} else if share < 1 {
				tint = encodeFast(share*linear[value] + (1-share)*linear[gap])
			}
			into[channel][value][x/2%2] |= (uint64(tint)<<(8*channel) | opaque) << (x % 2 * 32)
		}
	}
}

// Scale fills dst with dots, a picture of one pixel a dot, enlarged on the grid.
func (s *Scaler) Scale(dst, dots *image.RGBA, g Grid) {
	s.prepare(g)
	size := dst.Rect.Size()
	s.gaps = slices.Grow(s.gaps[:0], 4*size.X)[:4*size.X]
	fill(s.gaps, pack(g.Gap))
	active := image.Rect(0, 0, dots.Rect.Dx()*g.Cell.X, dots.Rect.Dy()*g.Cell.Y).Add(g.Origin).Intersect(dst.Rect)
	var previous []byte
	lastRow, lastClass := -1, inGap
	for y := range size.Y {
		out, row, class := dst.Pix[y*dst.Stride:][:4*size.X], -1, inGap
		if y >= active.Min.Y && y < active.Max.Y {
			row, class = (y-g.Origin.Y)/g.Cell.Y, s.rows[(y-g.Origin.Y)%g.Cell.Y]
		}
		switch {
		case class == inGap:
			copy(out, s.gaps)
		case row == lastRow && class == lastClass:
			copy(out, previous)
		default:
			copy(out[:4*active.Min.X], s.gaps)
			copy(out[4*active.Max.X:], s.gaps)
			s.scaleRow(out[4*active.Min.X:4*active.Max.X], dots.Pix[row*dots.Stride:], active.Min.X-g.Origin.X, s.strokes[class])
		}
		previous, lastRow, lastClass = out, row, class
	}
}

// scaleRow draws one row of pixels, starting skip pixels into the first dot's cell. The cells at its ends may be cut.
func (s *Scaler) scaleRow(out, dots []byte, skip int, strokes []stroke) {
	cell := s.grid.Cell.X
	first, count := skip/cell, (skip%cell+len(out)/4+cell-1)/cell
	// A cell's last stroke may spill into the next cell, so it is drawn first, into a row with room to spare.
	s.row = slices.Grow(s.row[:0], 4*(count*cell+strokePixels))[:4*(count*cell+strokePixels)]
	for i := len(strokes) - 1; i >= 0; i-- {
		strokes[i].draw(s.row[4*strokePixels*i:], dots[4*first:][:4*count], 4*cell)
	}
	copy(out, s.row[4*(skip%cell):])
}

// draw puts the stroke of each dot into out, a pitch of bytes apart.
func (s *stroke) draw(out, dots []byte, pitch int) {
	for from, to := 0, 0; from < len(dots)-3; from, to = from+4, to+pitch {
		red, green, blue := &s[0][dots[from]], &s[1][dots[from+1]], &s[2][dots[from+2]]
		pixels := out[to : to+16 : to+16]
		binary.LittleEndian.PutUint64(pixels, red[0]|green[0]|blue[0])
		binary.LittleEndian.PutUint64(pixels[8:], red[1]|green[1]|blue[1])
	}
}
