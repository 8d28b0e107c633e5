package check

import (
	"fmt"
	"math"
	"slices"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/edit"
	"github.com/lcdlab/lcdlab/internal/optics"
	"github.com/lcdlab/lcdlab/internal/origin"
	"github.com/lcdlab/lcdlab/internal/tune"
)

// The rules here judge a TFT's voltages, and the steps of gray on any glass.

// swingFields set the voltage across a TFT's cells.
func (c *checker) swingFields() []*chip.Field {
	return append([]*chip.Field{c.Spec.Controls.Vop}, c.Spec.Controls.Swing...)
}

// vendorSwing gives regs the voltages of the recommended init, and centres VCOM.
func (c *checker) vendorSwing(regs chip.Regs) {
	for _, field := range c.swingFields() {
		regs.Set(field, c.RecommendedRegs().Get(field))
	}
	tune.SetOffset(c.Run, regs, 0)
}

func (c *checker) tftNeverSet() bool {
	fields := c.swingFields()
	if c.LastSetBy(fields...) != chip.NoStep || c.Custom { // reset values may suit other glass
		return false
	}
	c.report(chip.NoStep, Finding{
		Rule: "vop-never-set", Severity: chip.Warning, Origin: origin.Assumed, Symptom: "Grays may be too dark or too light, and may flicker.",
		Cause:  c.Spec.Controls.VopName + " and VCOM are never set, and their reset values are not those of the recommended init",
		Remedy: "Use the vendor's voltages",
		Fix: c.editing(func(e *edit.Editor) {
			regs := c.Regs.Clone()
			c.vendorSwing(regs)
			e.Reach(regs, fields...)
		}),
	})
	return true
}

func (c *checker) tftSwing(d *chip.Drive) bool {
	levels := c.Optics.Levels(d, room)
	f := Finding{Severity: chip.Warning, Origin: origin.Assumed, Remedy: "Use the vendor's voltages"}
	// The black and white voltages are judged apart from any DC offset, which has its own rule.
	black, white := c.Optics.Cell.Transmission(d.Swing(0)), c.Optics.Cell.Transmission(d.Swing(chip.Codes-1))
	switch {
	case black > 8/c.Optics.Contrast:
		f.Rule, f.Symptom = "vop-low", "Blacks are pale."
		f.Cause = fmt.Sprintf("black gets %.2f V across the cell, and wants about %.2f V", d.Swing(0), c.Optics.Reference.Black)
	case white < 0.7:
		f.Rule, f.Symptom = "vop-high", "The whole picture is too dark."
		f.Cause = fmt.Sprintf("white still gets %.2f V across the cell, and wants about %.2f V", math.Abs(d.Swing(chip.Codes-1)), c.Optics.Reference.White)
	case c.swingSpoilsGrays(d):
		f.Rule, f.Symptom = "vop-low", "Grays are washed out."
		if c.midGray(d) < darkestMid {
			f.Rule, f.Symptom = "vop-high", "Grays are far too dark."
		}
		f.Cause = fmt.Sprintf("mid gray gets %.2f V across the cell, and %.2f V with the vendor's %s and VCOM",
			d.Swing(optics.MidCode), c.withVendorSwing().Swing(optics.MidCode), c.Spec.Controls.VopName)
	default:
		return false
	}
	f.blanks = slices.Max(levels)/slices.Min(levels) < readable
	step := c.lastDeparture(c.swingFields())
	f.Fix = c.reaching(c.vendorSwing)
	if !slices.ContainsFunc(c.swingFields(), c.departs) { // then it is the ladder
		step, f.Remedy = c.lastDeparture(c.grayFields()), "Use the vendor's gray curve"
		f.Fix = c.reaching(func(regs chip.Regs) {
			tune.VendorGrays(c.Run, regs)
			c.vendorSwing(regs)
		})
	}
	c.report(step, f)
	return true
}

// A mid gray that lets through less or more than these is beyond any gamma that one would choose: 4.6 and 0.6.
const darkestMid, lightestMid = 0.04, 0.65

func (c *checker) midGray(d *chip.Drive) float64 {
	return c.Optics.Cell.Transmission(d.Swing(optics.MidCode))
}

func (c *checker) withVendorSwing() *chip.Drive {
	regs := c.Regs.Clone()
	c.vendorSwing(regs)
	d := c.RoomDrive(regs)
	return &d
}

// swingSpoilsGrays reports whether mid gray is far out, and for the voltages rather than the ladder.
func (c *checker) swingSpoilsGrays(d *chip.Drive) bool {
	farOut := func(d *chip.Drive) bool { return c.midGray(d) < darkestMid || c.midGray(d) > lightestMid }
	return farOut(d) && !farOut(c.withVendorSwing())
}

func (c *checker) vcom(d *chip.Drive) bool {
	const tolerated = 0.1
	offset := d.Offset(optics.MidCode) - c.Optics.Reference.Kick
	if math.Abs(offset) < tolerated {
		return false
	}
	c.report(c.SetBy(c.Spec.Controls.Vcom), Finding{
		Rule: "vcom-offset", Severity: chip.Warning, Origin: origin.Assumed, Symptom: "Mid grays flicker, and still pictures may stick.",
		Cause:  fmt.Sprintf("VCOM is %.0f mV from where the vendor's init balances this glass", 1e3*math.Abs(offset)),
		Remedy: "Centre VCOM", Fix: c.reaching(func(regs chip.Regs) { tune.SetOffset(c.Run, regs, 0) }),
	})
	return true
}

// grayFields are those of the palette, or of the ladder.
func (c *checker) grayFields() []*chip.Field {
	switch controls := &c.Spec.Controls; {
	case controls.Palette != nil:
		return slices.Concat(controls.Palette.Widths...)
	case controls.Ladder != nil:
		return slices.Concat(controls.Ladder.Positive, controls.Ladder.Negative)
	}
	return nil
}

// lastDeparture is the last step that gives one of the fields another value than the recommended init does.
func (c *checker) lastDeparture(fields []*chip.Field) int {
	return c.LastSetBy(slices.DeleteFunc(slices.Clone(fields), func(f *chip.Field) bool { return !c.departs(f) })...)
}

func (c *checker) departs(f *chip.Field) bool { return c.Regs.Get(f) != c.RecommendedRegs().Get(f) }

func (c *checker) monotonic() {
	fields, d := c.grayFields(), c.RoomDrive(c.Regs)
	if fields == nil {
		return
	}
	const tolerated = 0.02 // of a full pulse, or in volts
	step, cause := c.lastDeparture(fields), ""
	for level, most := 1, 0; level < d.Levels && cause == ""; level++ {
		if d.Shares[level] < d.Shares[most]-tolerated {
			step = c.LastSetBy(c.Spec.Controls.Palette.Widths[level]...)
			cause = fmt.Sprintf("gray %d gets a shorter pulse than gray %d", level, most)
		} else if d.Shares[level] > d.Shares[most] {
			most = level
		}
	}
	for code, least := 1, 0; c.Spec.Colour && code < chip.Codes && cause == ""; code++ {
		if d.Swing(code) > d.Swing(least)+4*tolerated {
			cause = fmt.Sprintf("the gamma ladder gives code %d more voltage than code %d", code, least)
		} else if d.Swing(code) < d.Swing(least) {
			least = code
		}
	}
	if cause == "" {
		return
	}
	f := Finding{
		Rule: "gamma-not-monotonic", Severity: chip.Warning, Origin: d.VopOrigin, root: true, Symptom: "Gradients show bands that step the wrong way.",
		Cause: cause, Remedy: "Use the vendor's gray curve", Fix: c.reaching(func(regs chip.Regs) { tune.VendorGrays(c.Run, regs) }),
	}
	if palette := c.Spec.Controls.Palette; palette != nil { // the vendor's widths may not fit this PWM
		f.Remedy, f.Fix = "Fit the palette to an even curve", c.reaching(func(regs chip.Regs) { tune.FitGamma(c.Run, regs, tune.UsualGamma) })
	}
	c.report(step, f)
}
