package chip

import (
	"github.com/lcdlab/lcdlab/internal/optics"
	"github.com/lcdlab/lcdlab/internal/origin"
	"github.com/lcdlab/lcdlab/internal/script"
)

// Module is a product: a chip on a sheet of glass, with the figures of its datasheet.
type Module struct {
	ID, Alias string
	// Maker and Part name it, and Kind describes it in a few words.
	Maker, Part, Kind string
	Chip              *Spec
	// Buses are those that its connector offers, the usual one first.
	Buses  []string
	Supply float64
	// Glass is its size and wiring. No datasheet that we have gives the wiring: WiringBasis says why we assume this one.
	Glass       script.Glass
	WiringBasis string
	// DotOrigin is the source of Glass.Dot.
	DotOrigin origin.Origin
	// Viewing and Outline are in millimetres; zero is not given.
	Viewing, Outline script.Size
	// Rating is for passive glass.
	Rating                 script.Rating
	MinCelsius, MaxCelsius float64
	Optics                 optics.Figures
	// Init gives the recommended sequence for the glass and bus of a Setup, at the module's rated drive.
	Init func(*Setup) []script.Op
}

// Sequence builds an init or a picture.
type Sequence struct {
	Spec  *Spec
	Setup *Setup
	Ops   []script.Op
}

// Send adds a command and its operands.
//
//go:noinline
func (q *Sequence) Send(words ...int) { q.Ops = append(q.Ops, q.Spec.Ops(q.Setup.Port, words...)...) }

// Data adds display data.
//
//go:noinline
func (q *Sequence) Data(bytes []byte) {
	q.Ops = append(q.Ops, script.Op{Kind: script.Data, Wide: q.Setup.Port.Wide, Bytes: bytes})
}

// Add adds a reset or a wait.
//
//go:noinline
func (q *Sequence) Add(op script.Op) { q.Ops = append(q.Ops, op) }

// Bit is 1 for true.
func Bit(on bool) int {
	if on {
		return 1
	}
	return 0
}
