package sim

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/optics"
	"github.com/lcdlab/lcdlab/internal/origin"
	"github.com/lcdlab/lcdlab/internal/script"
)

const roomCelsius = optics.RoomCelsius

// Optics is how one sheet of glass answers a drive.
type Optics struct {
	// Cell is its response at room temperature.
	Cell optics.Cell
	// Reference is the drive that it was fitted to. Guessed says that this is only the script's own.
	Reference script.Calibration
	Guessed   bool
	// Rating is complete for passive glass, whether it was given or guessed.
	Rating script.Rating
	// Contrast is what it reaches at that drive.
	Contrast float64
	// Origin is the source of what follows from the fit.
	Origin origin.Origin

	colour, inverted bool
}

// reference is a catalog module after its recommended init.
type reference struct {
	regs   chip.Regs
	drive  chip.Drive
	optics Optics
}

var references sync.Map

func referenceOf(module *chip.Module) *reference {
	if known, ok := references.Load(module); ok {
		return known.(*reference)
	}
	s := script.New()
	s.Panel = module.ID
	board, err := NewBoard(s)
	if err != nil {
		panic("the catalog's " + module.ID + " does not fit its chip: " + err.Error())
	}
	m := board.Rehearse()
	ref := &reference{regs: m.Regs, drive: module.Chip.Drive(m.Regs, m.Setup)}
	ref.optics = fit(module, calibrationOf(&ref.drive), module.Rating)
	references.Store(module, ref)
	return ref
}

// RecommendedRegs is the fields after the catalog module's recommended init. Nobody may change them.
func (b *Board) RecommendedRegs() chip.Regs { return referenceOf(b.Module).regs }

func calibrationOf(d *chip.Drive) script.Calibration {
	round := func(volts float64) float64 { return math.Round(volts*1e4) / 1e4 }
	if d.Bias > 0 {
		return script.Calibration{Vop: round(d.Vop), Bias: d.Bias, Duty: d.Duty}
	}
	return script.Calibration{
		White: round(math.Abs(d.Swing(chip.Codes - 1))), Mid: round(d.Swing(optics.MidCode)), Black: round(d.Swing(0)),
		Kick: round(d.Offset(optics.MidCode)),
	}
}

func usable(module *chip.Module, c script.Calibration) bool {
	if module.Chip.Colour {
		return c.White < c.Mid && c.Mid < c.Black
	}
	return c.Bias > 0 && c.Duty > 0
}

// fit makes the glass for which a drive is right. What rating gives comes before that drive.
func fit(module *chip.Module, drive script.Calibration, rating script.Rating) Optics {
	o := Optics{Reference: drive, Contrast: cmp.Or(rating.Contrast, module.Optics.Contrast), colour: module.Chip.Colour}
	if o.colour {
		o.Cell, o.Origin = optics.FitTFT(drive.White, drive.Mid, drive.Black, o.Contrast), origin.Assumed
		return o
	}
	const assumedTolerance = 0.025 // about that of the catalog's modules
	vop := cmp.Or(rating.Vop, drive.Vop)
	o.Rating = script.Rating{
		Vop: vop, Min: cmp.Or(rating.Min, vop*(1-assumedTolerance)), Max: cmp.Or(rating.Max, vop*(1+assumedTolerance)),
		Bias: cmp.Or(rating.Bias, drive.Bias), Duty: cmp.Or(rating.Duty, drive.Duty), Contrast: o.Contrast,
	}
	o.Reference = script.Calibration{Vop: vop, Bias: o.Rating.Bias, Duty: o.Rating.Duty}
	o.Cell = optics.FitPassive(optics.Multiplex{Vop: vop, Bias: o.Rating.Bias, Duty: o.Rating.Duty}, o.Contrast)
	o.Origin = origin.Weakest(origin.Fitted, module.Optics.ContrastOrigin)
	return o
}

func (r *Run) fitOptics() Optics {
	s, ref := r.Script, referenceOf(r.Module)
	if !r.Custom && s.Rating == nil {
		return ref.optics
	}
	working := r.firstWorking
	if working == nil {
		working = r.Regs
	}
	room := r.RoomDrive(working)
	drive := calibrationOf(&room)
	if s.Calibration != nil && usable(r.Module, *s.Calibration) {
		drive = *s.Calibration
	} else if !r.Custom || !usable(r.Module, drive) || drive.Vop < r.Spec.VopLimits.Min {
		drive = ref.optics.Reference
	}
	var rating script.Rating
	if s.Rating != nil {
		rating = *s.Rating
	}
	o := fit(r.Module, drive, rating)
	o.Guessed, o.inverted = s.Rating == nil || o.colour, r.Setup.Glass.Inverted
	if o.Guessed {
		o.Origin = origin.Assumed
	} else if rating.Contrast == 0 {
		o.Origin = origin.Borrowed
	}
	return o
}

// DriveAt is the voltages that the fields give at a temperature, with every gate open.
func (b *Board) DriveAt(regs chip.Regs, celsius float64) chip.Drive {
	setup := b.setup
	setup.Celsius = celsius
	return b.Module.Chip.Drive(regs, &setup)
}

// RoomDrive is DriveAt the temperature of the datasheets.
func (b *Board) RoomDrive(regs chip.Regs) chip.Drive { return b.DriveAt(regs, roomCelsius) }

// Multiplex is a passive drive as the optics take it.
func Multiplex(d *chip.Drive) optics.Multiplex {
	return optics.Multiplex{Vop: d.Vop, Bias: d.Bias, Duty: d.Duty}
}

// passive is the light through passive glass at an RMS voltage.
func (o *Optics) passive(cell optics.Cell, volts float64) float64 {
	if o.inverted {
		return 1 + cell.Floor - cell.Transmission(volts)
	}
	return cell.Transmission(volts)
}

// polarities is the light through a TFT at a code, in each polarity.
func (o *Optics) polarities(cell optics.Cell, d *chip.Drive, code int) (positive, negative float64) {
	return cell.Transmission(d.Positive[code] - o.Reference.Kick), cell.Transmission(d.Negative[code] + o.Reference.Kick)
}

// Levels is the share of the light that each gray passes, from the code meant to be darkest, as on positive glass.
func (o *Optics) Levels(d *chip.Drive, celsius float64) []float64 {
	cell := o.Cell.At(celsius)
	if o.colour {
		levels := make([]float64, chip.Codes)
		for code := range levels {
			positive, negative := o.polarities(cell, d, code)
			levels[code] = (positive + negative) / 2
		}
		return levels
	}
	levels := make([]float64, d.Levels)
	for i := range levels {
		levels[i] = cell.Transmission(Multiplex(d).RMS(d.Shares[d.Levels-1-i]))
	}
	return levels
}

// FullContrast is the contrast between the two ends of the drive, whatever a palette makes of them.
func (o *Optics) FullContrast(d *chip.Drive, celsius float64) float64 {
	cell := o.Cell.At(celsius)
	if !o.colour {
		return cell.Contrast(Multiplex(d))
	}
	black, blackToo := o.polarities(cell, d, 0)
	white, whiteToo := o.polarities(cell, d, chip.Codes-1)
	return (white + whiteToo) / (black + blackToo)
}

// Flicker is the depth of the visible ripple, from 0 up: of an on dot on passive glass, and of mid gray on a TFT.
func (r *Run) Flicker(d *chip.Drive, celsius float64) float64 {
	o, response := &r.Optics, optics.Response(r.Module.Optics.Darken, celsius)
	if !o.colour {
		return optics.VisibleRipple(Multiplex(d).Ripple(d.FrameHz, response), d.FrameHz)
	}
	positive, negative := o.polarities(o.Cell.At(celsius), d, optics.MidCode)
	return optics.Flicker(positive, negative, d.FrameHz, response)
}

// CatalogOptics is the catalog module's own glass.
func (b *Board) CatalogOptics() Optics { return referenceOf(b.Module).optics }

// PresentLevels is the light of each level under the present drive, for artwork to be dithered against. It is nil if the drive is too poor for that.
func (r *Run) PresentLevels() []float64 {
	const leastContrast = 1.5
	drive := r.DriveAt(r.Regs, r.Setup.Celsius)
	levels := r.Optics.Levels(&drive, r.Setup.Celsius)
	for i, level := range levels {
		levels[i] = math.Round(min(max(level, 0), 1)*1e4) / 1e4
	}
	if !slices.IsSorted(levels) || levels[len(levels)-1] <= leastContrast*levels[0] {
		return nil
	}
	return levels
}

// Band is the rated band of passive glass, moved to where the bias and duty of a drive put the best Vop.
func (o *Optics) Band(d *chip.Drive) (low, high float64) {
	scale := o.Cell.BestVop(d.Bias, d.Duty) / o.Rating.Vop
	return scale * o.Rating.Min, scale * o.Rating.Max
}

// AsRated reports whether a passive drive has the rated bias and duty.
func (o *Optics) AsRated(d *chip.Drive) bool {
	return d.Bias == o.Rating.Bias && d.Duty == o.Rating.Duty
}
