package tune

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/edit"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
)

// deliberate names the rules that a knob's own effect would set off. Turning the knob shows that the effect is wanted.
var deliberate = map[string]string{
	"scroll": "start-line", "mirror-x": "mirrored", "mirror-y": "mirrored", "invert": "negative", "duty": "rows-unscanned",
}

// Set turns a knob, or sets a register field, to a value as a user typed it. It edits the run in place, and leaves it as it was on an error.
func Set(run *sim.Run, name, text string) error {
	name = strings.ReplaceAll(strings.ToLower(strings.TrimSpace(name)), "_", "-")
	if knob, ok := Find(run, name); ok {
		value, err := Parse(run, knob, text)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		return Turn(run, knob, value)
	}
	if f := run.Spec.Field(name); f != nil {
		return setField(run, f, text)
	}
	if why, ok := run.Spec.Controls.Absent[name]; ok {
		return fmt.Errorf("there is no %s to set: %s", name, why)
	}
	var names []string
	for _, knob := range Knobs(run) {
		names = append(names, knob.Name)
	}
	return fmt.Errorf("the %s has no knob or register field %s; its knobs are %s", run.Spec.Name, script.Excerpt(name), strings.Join(names, ", "))
}

// Parse reads a value for a knob and checks it against the knob's range.
func Parse(run *sim.Run, knob chip.Knob, text string) (value float64, err error) {
	switch word := strings.ToLower(strings.TrimSpace(text)); {
	case knob.Kind == chip.Switch:
		return parseSwitch(word)
	case knob.Kind == chip.Fraction:
		value, err = script.Denominator(text)
	case knob.Name == "vop" && word == "best" && !run.Spec.Colour:
		d := run.RoomDrive(run.Regs)
		value = run.Optics.Cell.BestVop(d.Bias, d.Duty)
	default:
		value, err = script.Number(text, knob.Unit)
	}
	if err != nil {
		return 0, err
	}
	if knob.Choices != nil {
		return value, among(knob, value, knob.Choices(run.Regs, run.Setup))
	}
	low, high, step := knob.Range(run.Regs, run.Setup)
	switch {
	case step == 1 && value != math.Trunc(value):
		return 0, fmt.Errorf("%v is not a whole number", value)
	case knob.Name == "scroll" && value < 0 && -value <= high:
		return value + high + 1, nil
	case value < low-step/2 || value > high+step/2:
		return 0, fmt.Errorf("the %s reaches from %s to %s, not %s", run.Spec.Name, Text(knob, low), Text(knob, high), Text(knob, value))
	}
	return min(max(value, low), high), nil
}

func parseSwitch(word string) (float64, error) {
	switch word {
	case "", "1", "on", "true", "yes":
		return 1, nil
	case "0", "off", "false", "no":
		return 0, nil
	}
	return 0, fmt.Errorf("it is on or off, not %s", script.Excerpt(word))
}

func among(knob chip.Knob, value float64, choices []float64) error {
	var names []string
	for _, choice := range choices {
		if math.Abs(choice-value) <= 0.5 {
			return nil
		}
		names = append(names, Text(knob, choice))
	}
	return fmt.Errorf("the chip has %s, and not %s", strings.Join(names, ", "), Text(knob, value))
}

// Digits writes a knob's value without its unit.
func Digits(knob chip.Knob, value float64) string {
	if knob.Unit == "V" || knob.Name == "gamma" {
		return strconv.FormatFloat(value, 'f', 2, 64)
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}

// Text writes a knob's value as Set reads it.
func Text(knob chip.Knob, value float64) string {
	switch knob.Kind {
	case chip.Switch:
		return chip.OffOn[chip.Bit(value != 0)]
	case chip.Fraction:
		return chip.Ratio(int(value))
	default:
		return strings.TrimSpace(Digits(knob, value) + " " + knob.Unit)
	}
}

// Turn sets a knob to a value within its range.
func Turn(run *sim.Run, knob chip.Knob, value float64) error {
	regs := run.Regs.Clone()
	knob.Set(regs, run.Setup, value)
	e := Editor(run, regs)
	if knob.Name == "gamma" {
		e.Draft.Gamma = value
	}
	if rule, ok := deliberate[knob.Name]; ok {
		e.Draft.Allow = slices.DeleteFunc(e.Draft.Allow, func(allowed string) bool { return allowed == rule })
		if x, y := run.Mirrored(regs); rule == "mirrored" && (x || y) || rule == "rows-unscanned" && run.UnscannedRows(regs) > 0 ||
			rule != "mirrored" && rule != "rows-unscanned" && value != 0 {
			e.Draft.Allow = append(e.Draft.Allow, rule)
		}
	}
	return e.Commit()
}

// Editor starts the edit that takes the run to regs. If that changes the drive
// of glass that is calibrated on the script itself, it pins the calibration first.
func Editor(run *sim.Run, regs chip.Regs) *edit.Editor {
	e, s := edit.New(run), run.Script
	e.Reach(regs)
	rated := !run.Spec.Colour && s.Rating != nil && s.Rating.Bias != 0 && s.Rating.Duty != 0
	if run.Custom && s.Calibration == nil && !rated && run.RoomDrive(regs) != run.RoomDrive(run.Regs) {
		reference := run.Optics.Reference
		e.Draft.Calibration = &reference
	}
	return e
}

func setField(run *sim.Run, f *chip.Field, text string) error {
	value, err := parseField(f, text)
	switch {
	case err != nil:
		return fmt.Errorf("%s: %w", f.Name, err)
	case f.Has(chip.Derived):
		return fmt.Errorf("%s follows from other commands and cannot be set", f.Name)
	case f.Has(chip.Burns) && value != 0:
		return fmt.Errorf("%s prepares to burn the one-time memory, and lcdlab never sets it", f.Name)
	}
	before := run.Script
	if err := Editor(run, run.Regs.With(f.To(value))).Commit(); err != nil || run.Regs.Get(f) == value {
		return err
	}
	restored, err := sim.Replay(before, run.Options)
	if err != nil {
		return err
	}
	*run = *restored
	return fmt.Errorf("%s: the %s does not keep %d here", f.Name, run.Spec.Name, value)
}

// parseField takes the field's code. Names of choices are taken too, where they could not be mistaken for one.
func parseField(f *chip.Field, text string) (int, error) {
	n, err := script.Number(text)
	if err != nil {
		word := strings.TrimSpace(text)
		if i := slices.IndexFunc(f.Choices, func(choice string) bool { return strings.EqualFold(choice, word) }); i >= 0 {
			return i, nil
		}
		if f.Bits > 1 {
			return 0, err
		}
		if n, err = parseSwitch(strings.ToLower(word)); err != nil {
			return 0, err
		}
	}
	if n != math.Trunc(n) || n < float64(f.Min) || n > float64(f.Largest()) {
		return 0, fmt.Errorf("its code is a whole number from %d to %d, not %v", f.Min, f.Largest(), n)
	}
	return int(n), nil
}

// KeepContrast moves Vop so that the dots get the voltages that they had under an earlier bias and duty.
func KeepContrast(run *sim.Run, before chip.Drive) error {
	now, cell, regs := run.RoomDrive(run.Regs), run.Optics.Cell, run.Regs.Clone()
	SetVop(run, regs, before.Asked*cell.BestVop(now.Bias, now.Duty)/cell.BestVop(before.Bias, before.Duty))
	return Editor(run, regs).Commit()
}
