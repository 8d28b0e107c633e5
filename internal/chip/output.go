package chip

import (
	"image"

	"github.com/lcdlab/lcdlab/internal/origin"
	"github.com/lcdlab/lcdlab/internal/picture"
)

// Unscanned, in Scan.Rows, is a COM that is never selected.
const Unscanned = -1

// Scan is what each output shows.
type Scan struct {
	// Mirror puts the last RAM column on SEG 0.
	Mirror bool
	// Rows gives each COM its row of RAM. It arrives full of Unscanned.
	Rows []int
	// Level gives each value in gray RAM the level that it is driven at, 0 being clear.
	Level [16]uint8
	// For colour RAM.
	Invert, SwapRedBlue, EightColours bool
}

// Shade fills Level for RAM values that run to top and a drive with n levels.
func (s *Scan) Shade(top, n int, inverse bool) {
	for value := range top + 1 {
		level := value * n / (top + 1)
		if inverse {
			level = n - 1 - level
		}
		s.Level[value] = uint8(level)
	}
}

// Force drives every dot at one level.
func (s *Scan) Force(level int) {
	for i := range s.Level {
		s.Level[i] = uint8(level)
	}
}

// Layout is how the host's coordinates and values reach the outputs.
type Layout struct {
	// FlipX: the host's addresses along the SEG axis run down the SEGs. FlipY: likewise the COMs.
	FlipX, FlipY bool
	// RAMFlipX and RAMFlipY are the part of that which happens on the way into RAM.
	RAMFlipX, RAMFlipY bool
	// Transposed: the host's columns run along the COMs.
	Transposed bool
	// RowWindow: the host reaches a shorter glass by a row offset, and not by the start line.
	RowWindow bool
	// ScrollRows, if not 0, is the height of a scroll area that starts at ScrollTop and leaves other rows fixed.
	ScrollTop, ScrollRows int
	Negative, SwapRedBlue bool
	// Levels is the number of values that the host can give red, green and blue, or gray.
	Levels [3]int
}

// Grays is Layout.Levels for n grays.
func Grays(n int) [3]int { return [3]int{n, n, n} }

// Placed is a picture and where the host must write it.
type Placed struct {
	Picture *image.RGBA
	// Columns and Rows give the host's address of each column and row of Picture, in dots, rising.
	Columns, Rows []int
}

// Span is the first column's address, and one past the last.
func (p Placed) Span() (from, to int) { return p.Columns[0], p.Columns[len(p.Columns)-1] + 1 }

// Darkness fills line, which starts at the host's column from, with one row of the picture in n levels, 0 being clear.
func (p Placed) Darkness(line []uint8, from, y, n int) {
	clear(line)
	if y >= len(p.Rows) {
		return
	}
	row := p.Picture.Pix[y*p.Picture.Stride:]
	for x, column := range p.Columns {
		line[column-from] = uint8(n - 1 - picture.Level(row[4*x+1], n))
	}
}

// Codes is the number of gray codes on a TFT.
const Codes = 64

// Drive is the voltages that a chip would put on the glass if its gates were open.
type Drive struct {
	// Asked is the Vop that the registers ask for at room temperature.
	Asked float64
	// Ceiling is the most that the booster can give, or 0 if nothing bounds it; Comfort is the most that it gives under load.
	Ceiling, Comfort float64
	// Vop is what the glass gets, at the Setup's temperature.
	Vop     float64
	FrameHz float64
	// VopOrigin and RateOrigin are the sources of the formulas.
	VopOrigin, RateOrigin origin.Origin

	// Passive glass. Bias and Duty are denominators.
	Bias, Duty int
	// Shares is the part of its selection time that each of Levels spends at the on voltage, clearest first.
	Levels int
	Shares [16]float64
	// InvertEvery is the lines between changes of polarity; 0 is once a frame.
	InvertEvery int

	// TFT glass: volts across the cell at each code in either polarity, before the gate's kickback.
	Positive, Negative [Codes]float64
	VcomHigh, VcomLow  float64
}

// Regulate sets Vop from what is asked, the drift with temperature and the ceiling.
func (d *Drive) Regulate(drift float64) {
	d.Vop = max(0, d.Asked+drift)
	if d.Ceiling > 0 {
		d.Vop = min(d.Vop, d.Ceiling)
	}
}

// EvenShares gives n levels equal steps of pulse width.
func (d *Drive) EvenShares(n int) {
	d.Levels = n
	for level := range n {
		d.Shares[level] = float64(level) / float64(n-1)
	}
}

// Cell sets Positive and Negative from the two ladders and the VCOM levels. Tap 0 of a ladder is its highest.
func (d *Drive) Cell(positive, negative *[Codes]float64) {
	for code := range Codes {
		d.Positive[code] = positive[code] - d.VcomLow
		d.Negative[code] = d.VcomHigh - negative[Codes-1-code]
	}
}

// Swing is the mean size of the voltage across the cell at a code.
func (d *Drive) Swing(code int) float64 { return (d.Positive[code] + d.Negative[code]) / 2 }

// Offset is the DC voltage across the cell at a code, before kickback.
func (d *Drive) Offset(code int) float64 { return (d.Positive[code] - d.Negative[code]) / 2 }

// Interpolate fills the taps of a ladder that lie between each pair of the given ones.
func Interpolate(ladder *[Codes]float64, taps ...int) {
	for i := 1; i < len(taps); i++ {
		from, to := taps[i-1], taps[i]
		step := (ladder[to] - ladder[from]) / float64(to-from)
		for tap := from + 1; tap < to; tap++ {
			ladder[tap] = ladder[tap-1] + step
		}
	}
}

// Wrap is n modulo size, never negative.
func Wrap(n, size int) int { return (n%size + size) % size }
