package simtest

import (
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
)

// Random makes hardware and traffic for one module, the same for the same seed.
type Random struct {
	*rand.Rand
	Module *chip.Module
}

// NewRandom starts from a seed.
func NewRandom(module *chip.Module, seed uint64) Random {
	return Random{rand.New(rand.NewPCG(seed, 0x1cd)), module}
}

// ForAll runs a property on every module with so many seeds, and stops at a module's first failure.
// Colour modules, whose pictures are far larger, get a quarter of them.
func ForAll(t *testing.T, seeds uint64, property func(*testing.T, Random)) {
	for _, module := range sim.Modules() {
		t.Run(module.Alias, func(t *testing.T) {
			t.Parallel()
			for seed := range seeds >> (2 * chip.Bit(module.Chip.Colour)) {
				if !t.Run(fmt.Sprint(seed), func(t *testing.T) { property(t, NewRandom(module, seed)) }) {
					return
				}
			}
		})
	}
}

// Pick is one of a list.
func Pick[E any](r Random, list []E) E { return list[r.IntN(len(list))] }

// OneIn is true once in n times.
func (r Random) OneIn(n int) bool { return r.IntN(n) == 0 }

// Between is a number from low up to high.
func (r Random) Between(low, high float64) float64 { return low + (high-low)*r.Float64() }

// Catalog is the catalog's glass on any of its chip's buses.
func (r Random) Catalog() *script.Script {
	s := script.New()
	s.Panel, s.Bus = r.Module.ID, Pick(r, r.Module.Chip.Ports).Name
	return s
}

// Custom is any straps, and any glass that the chip can then scan all of.
func (r Random) Custom() *script.Script {
	s, spec := r.Catalog(), r.Module.Chip
	s.Straps = map[string]int{}
	for _, strap := range spec.Straps {
		s.Straps[strap.Name] = Pick(r, strap.Values)
	}
	setup := &chip.Setup{Straps: s.Straps}
	segs, coms, _ := spec.Outputs(setup)
	wraps := !spec.Colour
	if duty := s.Straps["duty"]; duty != 0 && duty-1 < coms {
		coms, wraps = duty-1, false
	}
	side := func(outputs int, wraps bool) (int, script.Wiring) {
		n, w := outputs-r.IntN(outputs-7)*chip.Bit(!r.OneIn(4)), script.Wiring{Downward: r.OneIn(2)}
		if w.First = r.IntN(outputs-n+1) + (n-1)*chip.Bit(w.Downward); wraps && r.OneIn(4) {
			w.First = r.IntN(outputs)
		}
		return n, w
	}
	g := script.Glass{BGR: spec.Colour && r.OneIn(2), Inverted: r.OneIn(4)}
	g.W, g.Seg = side(segs, false)
	g.H, g.Com = side(coms, wraps)
	if !spec.Colour && r.OneIn(6) {
		g.Skip, g.W = 3, g.W/2
	}
	s.Glass = &g
	return s
}

// Anything is hardware and surroundings that parse, whether or not they make sense.
func (r Random) Anything() *script.Script {
	s := r.Catalog()
	if r.OneIn(2) {
		s = r.Custom()
	}
	if r.OneIn(2) {
		s.Scene = script.Scene{
			Celsius: r.Between(script.MinCelsius, script.MaxCelsius), AngleX: r.Between(-80, 80), AngleY: r.Between(-80, 80),
			BacklightOff: r.OneIn(3), Ambient: r.Float64(), Crosstalk: r.OneIn(2),
		}
	}
	if r.OneIn(4) {
		s.Supply = r.Between(1, 6)
	}
	if r.OneIn(4) {
		s.Rating = &script.Rating{Vop: r.Between(1, 40), Bias: r.IntN(2) * (3 + r.IntN(14)), Duty: r.IntN(2) * (2 + r.IntN(200)), Contrast: r.Between(1.5, 100)}
	}
	if r.Module.Chip.Streams && r.OneIn(2) {
		porch := func() script.Blanking {
			return script.Blanking{Sync: 1 + r.IntN(60), Back: r.IntN(200), Front: r.IntN(60)}
		}
		s.Video = &script.Video{
			Format: Pick(r, script.VideoFormats), ClockHz: float64(1+r.IntN(30)) * 1e6, H: porch(), V: porch(),
			HSyncHigh: r.OneIn(2), VSyncHigh: r.OneIn(2), DE: Pick(r, []string{"off", "high", "low"}),
		}
	}
	return s
}

// Traffic gives a script the module's init, or none, with up to n random ops put in and some of its own taken out.
func (r Random) Traffic(t T, s *script.Script, n int) *script.Script {
	t.Helper()
	board, err := sim.NewBoard(s)
	if err != nil {
		t.Fatalf("%v", err)
	}
	s, port := s.Clone(), board.PowerOn().Setup.Port
	init := board.Init()[:len(board.Init())*chip.Bit(!r.OneIn(6))]
	n = r.IntN(n + 1)
	for _, op := range init {
		if r.IntN(2*len(init)) < n {
			s.Ops = append(s.Ops, r.ops(port)...)
		}
		if r.IntN(8*len(init)) >= n {
			s.Ops = append(s.Ops, op)
		}
	}
	for range n / 2 {
		s.Ops = append(s.Ops, r.ops(port)...)
	}
	if r.OneIn(3) {
		s = s.WithPicture(script.Artwork{Source: "demo"})
	}
	s.Renumber()
	return s
}

func (r Random) ops(port bus.Port) []script.Op {
	noise := func(most int) []byte {
		bytes := make([]byte, port.Width()*(1+r.IntN(most)))
		for i := range bytes {
			bytes[i] = byte(r.Uint32())
		}
		return bytes
	}
	switch r.IntN(16) {
	case 0:
		return []script.Op{Pick(r, []script.Op{{Kind: script.Reset}, script.Pause(time.Millisecond), script.Pause(time.Second)})}
	case 1, 2:
		return []script.Op{{Kind: script.Cmd, Wide: port.Wide, Bytes: noise(4)}}
	case 3, 4:
		return []script.Op{{Kind: script.Data, Wide: port.Wide, Bytes: noise(Pick(r, []int{2, 700}))}}
	case 5:
		if port.Framing == bus.ControlByte {
			return []script.Op{{Kind: script.I2C, Addr: byte(0x3A + r.IntN(6)), Bytes: noise(9)}}
		}
	}
	command := Pick(r, r.Module.Chip.Commands)
	words := []int{command.Code | r.IntN(256)&command.Mask(0)}
	for i := range command.Operands() {
		words = append(words, r.IntN(Pick(r, []int{2, 1 << 16}))&(command.Mask(i+1)|r.IntN(2)*0xFF))
	}
	ops := r.Module.Chip.Ops(port, words...)
	if len(ops) == 2 && r.OneIn(5) { // a late operand, and a second one
		ops = []script.Op{ops[0], script.Pause(time.Millisecond), ops[1], ops[1]}
	}
	return ops
}
