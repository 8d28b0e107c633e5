package chip

import "github.com/lcdlab/lcdlab/internal/origin"

// Controls names the fields behind the knobs that all chips share. What a chip lacks is nil.
type Controls struct {
	// Vop is the fine control; Coarse, if any, chooses its range. VopName is the chip's own word for the voltage.
	Vop, Coarse *Field
	VopName     string
	Booster     *Field
	Bias, Duty  *Field
	// Vcom moves both VCOM levels, once VcomEnable, if there is one, is on.
	Vcom, VcomEnable *Field
	// Swing sets the distance between the VCOM levels.
	Swing []*Field
	// FrameRate gives the field that is in force.
	FrameRate func(Regs, *Setup) *Field
	// MirrorX and MirrorY are toggled together.
	MirrorX, MirrorY []*Field
	Invert           *Field
	// ColourOrder exchanges red and blue.
	ColourOrder *Field
	// StartLine scrolls all of RAM round. A chip that scrolls some other way has a knob named scroll among Own.
	StartLine *Field
	// FirstCom moves the scanned rows along the COM outputs.
	FirstCom *Field
	// Columns and Rows are the address fields: a counter, or the two ends of a window. A column is DotsAColumn wide.
	Columns, Rows []*Field
	DotsAColumn   int

	Palette *Palette
	Ladder  *Ladder
	Slopes  *Slopes

	// Own are the knobs that only this chip has.
	Own []Knob
	// Absent explains, by name, each shared knob that the chip lacks.
	Absent map[string]string
}

// Palette is gray by pulse width: a field for each level, clearest first, and each frame.
type Palette struct {
	Widths [][]*Field
	// Steps gives the width of a full pulse and the number of frames that take turns.
	Steps func(Regs) (full, frames int)
}

// Ladder is a TFT's gamma network.
type Ladder struct {
	Positive, Negative []*Field
	// Balance sets the negative fields so that both polarities mirror each other.
	Balance func(Regs)
}

// Slopes is temperature compensation: Fields[i] is the fall of Vop, in units of
// Volts a degree, over the band that starts at From + i*Width degrees.
type Slopes struct {
	Fields             []*Field
	From, Width, Volts float64
}

// Knob is a quantity in real units that stands for some fields.
type Knob struct {
	Name, Label, Unit string
	Group             Group
	Kind              KnobKind
	// Fields are shown beside it.
	Fields []*Field
	Get    func(Regs, *Setup) float64
	Set    func(Regs, *Setup, float64)
	// Range is for a slider; Choices, if set, lists the only values instead.
	Range   func(Regs, *Setup) (low, high, step float64)
	Choices func(Regs, *Setup) []float64
	Origin  origin.Origin
}

// KnobKind is how a knob's value is written.
type KnobKind uint8

const (
	// Quantity is a number with the knob's unit.
	Quantity KnobKind = iota
	// Fraction is the denominator of 1/n.
	Fraction
	// Switch is 0 or 1.
	Switch
)

// Group is where a knob stands on the page.
type Group uint8

// The groups.
const (
	DriveGroup Group = iota
	ToneGroup
	GeometryGroup
)

// Between is a Knob.Range that never changes.
func Between(low, high, step float64) func(Regs, *Setup) (float64, float64, float64) {
	return func(Regs, *Setup) (float64, float64, float64) { return low, high, step }
}

// Scaled is a knob worth offset + step*value of one field.
func Scaled(name, label, unit string, group Group, f *Field, offset, step float64) Knob {
	return Knob{
		Name: name, Label: label, Unit: unit, Group: group, Fields: []*Field{f}, Origin: f.Origin,
		Get:   func(r Regs, _ *Setup) float64 { return offset + step*float64(r.Get(f)) },
		Set:   func(r Regs, _ *Setup, value float64) { r.Set(f, int((value-offset)/step+0.5)) },
		Range: Between(offset+step*float64(f.Min), offset+step*float64(f.Largest()), step),
	}
}
