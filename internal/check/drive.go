package check

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/edit"
	"github.com/lcdlab/lcdlab/internal/optics"
	"github.com/lcdlab/lcdlab/internal/origin"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/tune"
)

// The rules here judge the voltages. They do so at room temperature, where the ratings hold.

const (
	room = optics.RoomCelsius
	// readable is the contrast below which we say that there is no picture.
	readable = 1.5
	// slack keeps a Vop on the very edge of a rating inside it.
	slack = 1e-6
)

func (c *checker) gates() {
	var shut []chip.Gate
	var needs []chip.Setting
	var causes []string
	regs := c.Regs
	for _, gate := range c.Spec.Gates {
		if gate.Shut(regs, c.Setup) { // opening one may open the next
			shut, needs, causes = append(shut, gate), append(needs, gate.Needs...), append(causes, gate.Cause)
			regs = regs.With(gate.Needs...)
		}
	}
	if len(shut) == 0 {
		return
	}
	f := Finding{
		Rule: shut[0].Rule, Severity: chip.Error, Origin: shut[0].Origin, blanks: true, Symptom: "The glass stays blank.", Cause: causes[0],
		Remedy: "Turn it on", Fix: c.reaching(func(r chip.Regs) { copy(r, regs) }),
	}
	if shut[0].Driven {
		f.Symptom, f.Remedy = "The glass is all one shade.", "Show RAM"
	}
	if len(causes) > 1 {
		f.Cause += "; also, " + strings.Join(causes[1:], "; ")
	}
	if f.Origin == origin.Assumed {
		f.Severity = chip.Warning
	}
	if len(c.Spans) == 0 {
		f.Cause, f.Remedy, f.root = "nothing is sent to the chip", "Use the recommended init", true
		f.Fix = c.editing(func(e *edit.Editor) { e.Insert(0, c.Init()...) })
	}
	c.report(c.SetBy(needs[0].Field), f)
}

func (c *checker) drive() {
	if c.Optics.Guessed && !c.Spec.Colour {
		c.report(c.vopStep(), Finding{
			Rule: "no-rating", Origin: origin.Assumed, Symptom: "The contrast shown is a guess.",
			Cause: fmt.Sprintf("this glass has no rating line, so its first working drive, %.2f V at 1/%d bias, is taken as the right one", c.Optics.Rating.Vop, c.Optics.Rating.Bias),
		})
	}
	d := c.RoomDrive(c.Regs)
	switch {
	case c.Spec.Colour && !c.Spec.Powered(c.Regs, c.Setup): // its supplies are not yet what they will be
	case c.Spec.Colour:
		_ = c.booster(&d) || c.tftSwing(&d) || c.vcom(&d)
	default:
		_ = c.chipLimit(&d) || c.vopNeverSet(&d) || c.multiplex(&d) || c.rating(&d) || c.booster(&d)
	}
}

func (c *checker) vopStep() int { return c.LastSetBy(c.Spec.Controls.Vop, c.Spec.Controls.Coarse) }

// toBestVop is the fix for a Vop that is wrong. It keeps the bias and duty if they can work within the rating.
func (c *checker) toBestVop(d *chip.Drive) (remedy string, fix func() *script.Script) {
	rating, limits := c.Optics.Rating, c.Spec.VopLimits
	best, rated := c.Optics.Cell.BestVop(d.Bias, d.Duty), false
	if best > rating.Max || best < limits.Min {
		best, rated = rating.Vop, true
	}
	if best > limits.Max { // glass calibrated on the very drive that is too high
		best = min(c.Module.Rating.Vop, limits.Max)
	}
	remedy = fmt.Sprintf("Set Vop to %.2f V", best)
	if rated {
		remedy += fmt.Sprintf(" at 1/%d bias", rating.Bias)
	}
	return remedy, c.editing(func(e *edit.Editor) {
		regs, controls := c.Regs.Clone(), &c.Spec.Controls
		if rated {
			tune.SetMultiplex(c.Run, regs, rating.Bias, rating.Duty)
		}
		tune.SetVop(c.Run, regs, best)
		tune.RaiseBooster(c.Run, regs)
		var settings []chip.Setting
		for _, f := range c.Spec.Fields {
			if regs.Get(f) != c.Regs.Get(f) || f == controls.Vop || f == controls.Coarse {
				settings = append(settings, f.To(regs.Get(f)))
			}
		}
		e.Set(settings...)
	})
}

// onGlass starts a finding with what a drive looks like, and how much that matters. It takes the booster to keep up.
func (c *checker) onGlass(rule string, d chip.Drive) Finding {
	d.Vop = d.Asked
	contrast, dark := c.Optics.FullContrast(&d, room), d.Asked > c.Optics.Cell.BestVop(d.Bias, d.Duty)
	f := Finding{Rule: rule, Severity: chip.Warning, blanks: contrast < readable}
	switch {
	case contrast >= 0.9*c.Optics.Contrast:
		f.Symptom = "The picture is good, but the glass is not driven as it is rated."
	case dark && f.blanks:
		f.Symptom = "The whole glass is dark."
	case dark:
		f.Symptom = "The background is too dark."
	case f.blanks:
		f.Symptom = "The picture is too faint to see."
	default:
		f.Symptom = "The picture is faint."
	}
	if c.Optics.Guessed {
		f.Origin = origin.Assumed
	} else if c.Script.Rating != nil {
		f.Origin = origin.Owner
	}
	if f.blanks && !c.Optics.Guessed {
		f.Severity = chip.Error
	}
	f.Remedy, f.Fix = c.toBestVop(&d)
	return f
}

func (c *checker) chipLimit(d *chip.Drive) bool {
	limits := c.Spec.VopLimits
	f := c.onGlass("vop-over-limit", *d)
	switch {
	case d.Asked > limits.Max+slack:
		f.Symptom, f.Cause = "The glass is dark, and the chip may be damaged.", fmt.Sprintf("Vop is %.2f V, above the chip's limit of %g V", d.Asked, limits.Max)
	case d.Asked < limits.Min-slack:
		f.Rule, f.Symptom, f.blanks = "vop-low", "The glass stays blank.", true
		f.Cause = fmt.Sprintf("Vop is %.2f V, below the %g V from which the chip works", d.Asked, limits.Min)
	default:
		return false
	}
	if f.Origin = limits.Origin; limits.Origin <= origin.Datasheet {
		f.Severity = chip.Error
	}
	c.report(c.vopStep(), f)
	return true
}

func (c *checker) vopNeverSet(d *chip.Drive) bool {
	if c.vopStep() != chip.NoStep {
		return false
	}
	f := c.onGlass("vop-never-set", *d)
	f.Cause = fmt.Sprintf("Vop is never set, and stays at its reset value of %.2f V; the glass wants %.2f V", d.Asked, c.Optics.Rating.Vop)
	c.report(chip.NoStep, f)
	return true
}

// band is the rated band, moved to where this bias and duty put the best Vop.
func (c *checker) band(d *chip.Drive) (low, high float64) {
	rating := c.Optics.Rating
	scale := c.Optics.Cell.BestVop(d.Bias, d.Duty) / rating.Vop
	return scale*rating.Min - slack, scale*rating.Max + slack
}

// multiplex finds a Vop that is right for the glass, with a bias or duty that is not.
func (c *checker) multiplex(d *chip.Drive) bool {
	rating, controls := c.Optics.Rating, &c.Spec.Controls
	if low, high := c.band(d); d.Asked >= low && d.Asked <= high || d.Asked < rating.Min-slack || d.Asked > rating.Max+slack {
		return false
	}
	f, step := c.onGlass("bias-mismatch", *d), c.SetBy(controls.Bias)
	best := c.Optics.Cell.BestVop(d.Bias, d.Duty)
	switch {
	case d.Bias != rating.Bias:
		f.Cause = fmt.Sprintf("the bias is 1/%d, and %.2f V suits the rated 1/%d; at 1/%d the glass wants %.2f V", d.Bias, d.Asked, rating.Bias, d.Bias, best)
		f.Remedy = fmt.Sprintf("Set the bias to 1/%d", rating.Bias)
		f.Fix = c.reaching(func(regs chip.Regs) { tune.SetMultiplex(c.Run, regs, rating.Bias, d.Duty) })
	case d.Duty > rating.Duty && controls.Duty != nil:
		f.Rule, step = "duty-mismatch", c.SetBy(controls.Duty)
		f.Cause = fmt.Sprintf("the duty is 1/%d, and %.2f V suits the rated 1/%d; at 1/%d the glass wants %.2f V", d.Duty, d.Asked, rating.Duty, d.Duty, best)
		f.Remedy = fmt.Sprintf("Set the duty to 1/%d", rating.Duty)
		f.Fix = c.reaching(func(regs chip.Regs) { tune.SetMultiplex(c.Run, regs, d.Bias, rating.Duty) })
	default:
		return false
	}
	c.report(step, f)
	return true
}

func (c *checker) rating(d *chip.Drive) bool {
	rating := c.Optics.Rating
	low, high := c.band(d)
	f := c.onGlass("vop-high", *d)
	wants := fmt.Sprintf("the glass is rated %.3g to %.3g V", rating.Min, rating.Max)
	if c.Optics.Guessed || d.Bias != rating.Bias || d.Duty != rating.Duty {
		wants = fmt.Sprintf("at 1/%d bias and 1/%d duty the glass wants %.2f to %.2f V", d.Bias, d.Duty, low, high)
	}
	switch {
	case d.Asked < low:
		f.Rule = "vop-low"
	case d.Asked > high:
	case d.Asked > rating.Max+slack && !c.Optics.Guessed:
		wants = fmt.Sprintf("though that suits this bias and duty, the glass is rated for at most %.3g V", rating.Max)
	default:
		return false
	}
	f.Cause = fmt.Sprintf("Vop is %.2f V, and %s", d.Asked, wants)
	c.report(c.vopStep(), f)
	return true
}

func (c *checker) booster(d *chip.Drive) bool {
	if d.Ceiling == 0 || d.Asked <= d.Comfort+slack {
		return false
	}
	controls := &c.Spec.Controls
	f := Finding{
		Rule: "booster-limit", Severity: chip.Warning, Origin: origin.Assumed, Symptom: "The picture may fade, or change with what it shows.",
		Cause: fmt.Sprintf("%s is set to %.2f V, and from a supply of %g V the booster gives about %.1f V under load", controls.VopName, d.Asked, c.Setup.Supply, d.Comfort),
	}
	if d.Asked > d.Ceiling && !c.Spec.Colour {
		f.Symptom, f.blanks = "The picture is faint, or does not show.", c.Optics.FullContrast(d, room) < readable
		f.Cause = fmt.Sprintf("Vop is set to %.2f V, and from a supply of %g V the booster cannot pass %.1f V", d.Asked, c.Setup.Supply, d.Ceiling)
	}
	if f.blanks && !c.Optics.Guessed { // the supply is then the datasheet's or the owner's
		f.Severity, f.Origin = chip.Error, origin.Calculated
	}
	step := c.LastSetBy(controls.Booster)
	if raised := c.Regs.Clone(); tune.RaiseBooster(c.Run, raised) {
		f.Remedy, f.Fix = "Raise the booster to "+controls.Booster.Text(raised.Get(controls.Booster)), c.reaching(func(regs chip.Regs) { copy(regs, raised) })
	} else if c.Spec.Colour {
		step, f.Remedy = c.vopStep(), fmt.Sprintf("Lower %s to %.2f V", controls.VopName, d.Comfort)
		f.Fix = c.reaching(func(regs chip.Regs) { tune.SetVop(c.Run, regs, d.Comfort) })
	}
	if step == chip.NoStep {
		step = c.vopStep()
	}
	c.report(step, f)
	return true
}

func (c *checker) tftSwing(d *chip.Drive) bool {
	controls, levels := &c.Spec.Controls, c.Optics.Levels(d, room)
	fields := append([]*chip.Field{controls.Vop}, controls.Swing...)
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
	default:
		return false
	}
	f.blanks = slices.Max(levels)/slices.Min(levels) < readable
	f.Fix = c.reaching(func(regs chip.Regs) {
		for _, field := range fields {
			regs.Set(field, c.RecommendedRegs().Get(field))
		}
		if slices.Equal(regs, c.Regs) { // then it is the ladder
			c.vendorGrays(regs)
		}
		tune.SetOffset(c.Run, regs, 0)
	})
	c.report(c.LastSetBy(fields...), f)
	return true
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

// grayFields are those of the palette, or of the positive half of the ladder.
func (c *checker) grayFields() []*chip.Field {
	switch controls := &c.Spec.Controls; {
	case controls.Palette != nil:
		return slices.Concat(controls.Palette.Widths...)
	case controls.Ladder != nil:
		return controls.Ladder.Positive
	}
	return nil
}

func (c *checker) vendorGrays(regs chip.Regs) {
	for _, f := range c.grayFields() {
		regs.Set(f, c.RecommendedRegs().Get(f))
	}
	if ladder := c.Spec.Controls.Ladder; ladder != nil {
		ladder.Balance(regs)
	}
}

func (c *checker) monotonic() {
	fields, d := c.grayFields(), c.RoomDrive(c.Regs)
	if fields == nil {
		return
	}
	const tolerated = 0.02 // of a full pulse, or in volts
	step, cause := c.LastSetBy(fields...), ""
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
		Cause: cause, Remedy: "Use the vendor's gray curve", Fix: c.reaching(c.vendorGrays),
	}
	if palette := c.Spec.Controls.Palette; palette != nil { // the vendor's widths may not fit this PWM
		f.Remedy, f.Fix = "Fit the palette to an even curve", c.reaching(func(regs chip.Regs) { tune.FitGamma(c.Run, regs, tune.UsualGamma) })
	}
	c.report(step, f)
}

func (c *checker) frameRate() {
	const leastTFTHz = 45
	d, least := c.RoomDrive(c.Regs), float64(optics.FusionHz)
	if c.Spec.Colour {
		least = leastTFTHz
	}
	if d.FrameHz >= least {
		return
	}
	f := Finding{
		Rule: "flicker", Severity: chip.Warning, Origin: origin.Assumed, Symptom: "The picture may flicker, most of all under electric light.",
		Cause: fmt.Sprintf("the frame rate is %.1f Hz, below %.0f Hz", d.FrameHz, least),
	}
	step := chip.NoStep
	if inForce := c.Spec.Controls.FrameRate; inForce != nil {
		setup := *c.Setup
		setup.Celsius = room
		field := inForce(c.Regs, &setup)
		step = c.SetBy(field)
		// Any field that brings the rate back towards the recommended one is part of the cause.
		f.Remedy, f.Fix = "Use the recommended frame rate", c.reaching(func(regs chip.Regs) {
			for _, other := range append([]*chip.Field{field}, c.Spec.Fields...) {
				trial := regs.With(other.To(c.RecommendedRegs().Get(other)))
				if now := c.RoomDrive(regs).FrameHz; now < least && c.RoomDrive(trial).FrameHz > now && !other.Has(chip.Steers) {
					copy(regs, trial)
				}
			}
		})
	}
	c.report(step, f)
}

func (c *checker) temperature() {
	if t, m := c.Setup.Celsius, c.Module; !c.Custom && (t < m.MinCelsius || t > m.MaxCelsius) {
		c.report(chip.NoStep, Finding{
			Rule: "temperature", Line: c.Script.LineOf("temp"), Symptom: "The picture shown is an extrapolation.",
			Cause: fmt.Sprintf("the module is rated from %g to %g C, and the scene is at %g C", m.MinCelsius, m.MaxCelsius, t),
		})
	}
}
