package tune

import (
	"cmp"
	"errors"
	"slices"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
)

// Default is a catalog module's recommended init, with no picture.
func Default(panel string) (*script.Script, error) {
	s := script.New()
	s.Panel = panel
	return Recommended(s)
}

// Recommended gives the settings of s, its glass, bus and rating, their recommended init in place of its ops.
func Recommended(s *script.Script) (*script.Script, error) {
	s = s.WithoutPicture()
	s.Ops, s.Allow, s.Gamma, s.Calibration = nil, nil, 0, nil
	board, err := sim.NewBoard(s)
	if err != nil {
		return nil, err
	}
	s.Panel, s.Bus, s.Ops = board.Module.ID, cmp.Or(s.Bus, board.Module.Buses[0]), board.Init()
	if s.Renumber(); board.Module.Chip.Colour || !board.Custom && s.Rating == nil {
		return s, nil
	}
	run, err := sim.Replay(s, sim.Options{})
	if err != nil {
		return nil, err
	}
	regs := run.Regs.Clone()
	ratedDrive(run, regs)
	e := Editor(run, regs)
	e.Draft.Calibration = nil
	s = e.Script()
	s.Renumber()
	return s, nil
}

// ratedDrive sets the owner's rating. Without one it takes the catalog glass's
// threshold, and stays within that glass's rating, which errs on the low side.
func ratedDrive(run *sim.Run, regs chip.Regs) {
	d, controls := run.RoomDrive(regs), &run.Spec.Controls
	if rating := run.Script.Rating; rating != nil {
		SetMultiplex(run, regs, cmp.Or(rating.Bias, d.Bias), cmp.Or(rating.Duty, d.Duty))
		CoverRows(run, regs)
		vop := rating.Vop
		if reached := run.RoomDrive(regs); rating.Bias != 0 && rating.Duty != 0 { // straps or rows may rule the rated ones out
			vop = run.Optics.Cell.BestVop(reached.Bias, reached.Duty)
		}
		SetRatedVop(run, regs, vop)
	} else if known := run.Module.Rating; d.Duty < known.Duty {
		const margin = 0.1 // for the rounding of Vop to its steps
		cell, lines := run.CatalogOptics().Cell, d.Duty
		for controls.Duty != nil && cell.BestVop(d.Bias, lines) < run.Spec.VopLimits.Min+margin { // so few lines need less than the chip can give
			lines++
		}
		SetMultiplex(run, regs, d.Bias, lines)
		CoverRows(run, regs)
		SetVop(run, regs, min(cell.BestVop(d.Bias, run.RoomDrive(regs).Duty), known.Vop))
	}
	RaiseBooster(run, regs)
}

// CoverRows sets the duty and the first COM so that every row of the glass is scanned, where the chip can.
func CoverRows(run *sim.Run, regs chip.Regs) {
	controls := &run.Spec.Controls
	if controls.Duty == nil {
		return
	}
	scroll, rows := run.Scroll(regs), float64(len(run.Coms))
	for _, lines := range []float64{max(rows, dutyGauge(run).read(regs)), rows, float64(run.RAM.H)} {
		if run.UnscannedRows(regs) > 0 {
			dutyGauge(run).set(regs, nil, lines)
			placeScan(run, regs)
		}
	}
	run.SetScroll(regs, scroll)
}

// Refit moves a script to other glass, and edits its directions, colour order, duty and drive to suit.
func Refit(s *script.Script, options sim.Options) (*sim.Run, error) {
	s = s.Clone()
	s.Calibration, s.Allow = nil, nil
	run, err := sim.Replay(s, options)
	if err != nil {
		return nil, err
	}
	regs, controls := run.Regs.Clone(), &run.Spec.Controls
	if controls.Duty != nil {
		dutyGauge(run).set(regs, nil, float64(len(run.Coms)))
	}
	for _, knob := range Knobs(run) {
		if knob.Group == chip.GeometryGroup && knob.Kind == chip.Switch && !run.Layout(regs).Transposed {
			knob.Set(regs, run.Setup, 0)
		}
	}
	if CoverRows(run, regs); controls.StartLine != nil {
		run.SetScroll(regs, 0)
	}
	if controls.ColourOrder != nil && run.Layout(regs).SwapRedBlue != run.Setup.Glass.BGR {
		flip(regs, controls.ColourOrder)
	}
	if !run.Spec.Colour && (s.Rating != nil || run.RoomDrive(regs).Duty != run.RoomDrive(run.Regs).Duty) {
		ratedDrive(run, regs)
	}
	e := Editor(run, regs)
	e.Draft.Calibration = nil
	return sim.Replay(e.Script(), options)
}

// Sighting is how the wiring pattern looked on real glass.
type Sighting struct {
	MirroredX, MirroredY, Negative, RedIsBlue bool
	// Right and Down are how many dots the pattern sat away from its place, as seen.
	Right, Down int
}

// Rewire gives the glass that would show the run's picture as it was seen.
func Rewire(run *sim.Run, seen Sighting) (script.Glass, error) {
	g := run.Setup.Glass
	segs, coms, _ := run.Spec.Outputs(run.Setup)
	rewire := func(w script.Wiring, outputs []int, mirrored bool, shift int) script.Wiring {
		if mirrored {
			w = script.Wiring{First: outputs[len(outputs)-1], Downward: !w.Downward}
		}
		w.First -= shift * w.Step()
		return w
	}
	g.Seg, g.Com = rewire(g.Seg, run.Segs, seen.MirroredX, seen.Right), rewire(g.Com, run.Coms, seen.MirroredY, seen.Down)
	g.Com.First = chip.Wrap(g.Com.First, coms)
	g.Inverted, g.BGR = g.Inverted != seen.Negative, g.BGR != seen.RedIsBlue
	span := slices.Max(run.Segs) - slices.Min(run.Segs)
	if last := g.Seg.First + span*g.Seg.Step(); min(g.Seg.First, last) < 0 || max(g.Seg.First, last) >= segs {
		return g, errors.New("no wiring of this chip gives that sideways shift: check its direction, and the width of the glass")
	}
	return g, nil
}
