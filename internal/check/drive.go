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
	"github.com/lcdlab/lcdlab/internal/sim"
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
		Remedy: "Send the commands that turn it on",
		Fix: c.editing(func(e *edit.Editor) {
			e.SwitchOn(slices.DeleteFunc(slices.Clone(needs), func(s chip.Setting) bool { return c.Regs.Get(s.Field) == s.Value })...)
		}),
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
		_ = c.tftNeverSet() || c.booster(&d) || c.tftSwing(&d) || c.vcom(&d)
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
		tune.SetRatedVop(c.Run, regs, best)
		tune.RaiseBooster(c.Run, regs)
		e.Reach(regs, controls.Vop, controls.Coarse)
	})
}

// withSafeVop gives a mended script its best Vop, if the mending has changed the one on the glass to one above its rating.
func withSafeVop(before *sim.Run, mended *script.Script) *script.Script {
	if before.Spec.Colour {
		return mended
	}
	onGlass := func(run *sim.Run) float64 {
		return run.RoomDrive(run.Regs).Vop * float64(chip.Bit(run.Spec.Powered(run.Regs, run.Setup)))
	}
	after, err := sim.Replay(mended, before.Options)
	if err != nil || onGlass(after) == onGlass(before) || onGlass(after) <= tune.MostVop(after)+slack {
		return mended
	}
	d := after.RoomDrive(after.Regs)
	_, lower := (&checker{Run: after}).toBestVop(&d)
	return lower()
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
	} else if !f.blanks && c.Optics.Guessed { // the script's later drive is as good a guess as its first
		f.Severity = chip.Note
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
	if f.Origin, f.Severity = limits.Origin, max(f.Severity, chip.Warning); limits.Origin <= origin.Datasheet {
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
	if f.Severity = max(f.Severity, chip.Warning); c.Optics.Guessed {
		f.Symptom = "The glass may stay blank or go dark."
	}
	f.Cause = fmt.Sprintf("Vop is never set, and stays at its reset value of %.2f V", d.Asked)
	if c.Optics.Guessed { // only its owner knows what this glass wants
		f.Remedy, f.Fix = "", nil
	} else {
		f.Cause += fmt.Sprintf("; the glass wants %.2f V", c.Optics.Rating.Vop)
	}
	c.report(chip.NoStep, f)
	return true
}

func (c *checker) band(d *chip.Drive) (low, high float64) {
	low, high = c.Optics.Band(d)
	return low - slack, high + slack
}

// multiplex finds a Vop that is right for the glass, with a bias or duty that is not.
func (c *checker) multiplex(d *chip.Drive) bool {
	rating, controls := c.Optics.Rating, &c.Spec.Controls
	if low, high := c.band(d); d.Asked >= low && d.Asked <= high || d.Asked < rating.Min-slack || d.Asked > rating.Max+slack {
		return false
	}
	f, step := c.onGlass("bias-mismatch", *d), c.SetBy(controls.Bias)
	best := c.Optics.Cell.BestVop(d.Bias, d.Duty)
	rebiased := c.Regs.Clone()
	tune.SetMultiplex(c.Run, rebiased, rating.Bias, d.Duty)
	switch {
	case d.Bias != rating.Bias && c.RoomDrive(rebiased).Bias == rating.Bias:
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
	if c.Optics.Guessed || !c.Optics.AsRated(d) {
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
		f.Remedy, f.Fix = "Raise the booster to "+controls.Booster.Text(raised.Get(controls.Booster))+", if its capacitors allow", c.reaching(func(regs chip.Regs) { copy(regs, raised) })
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

func (c *checker) vout() {
	limit, booster, d := c.Spec.VoutLimit, c.Spec.Controls.Booster, c.RoomDrive(c.Regs)
	lowered := c.Regs.Clone()
	if limit.Max == 0 || d.Ceiling <= limit.Max || !tune.LeastBooster(c.Run, lowered) {
		return
	}
	c.report(c.SetBy(booster), Finding{
		Rule: "vout-over-limit", Severity: chip.Warning, Origin: origin.Assumed, Symptom: "The chip may be damaged.",
		Cause: fmt.Sprintf("with its capacitors fitted, the booster at %s makes up to %.1f V from a supply of %g V, and the limit is %g V",
			booster.Text(c.Regs.Get(booster)), d.Ceiling, c.Setup.Supply, limit.Max),
		Remedy: "Lower the booster to " + booster.Text(lowered.Get(booster)), Fix: c.setting(booster.To(lowered.Get(booster))),
	})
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
		step = c.SetBy(c.culprit(field, func(regs chip.Regs) bool { return c.RoomDrive(regs).FrameHz >= least }))
		// Any field that brings the rate back towards the recommended one is part of the cause.
		f.Remedy, f.Fix = "Use the recommended frame rate", c.reaching(func(regs chip.Regs) {
			for _, other := range append([]*chip.Field{field}, c.Spec.Fields...) {
				trial := regs.With(other.To(c.RecommendedRegs().Get(other)))
				if now := c.RoomDrive(regs).FrameHz; now < least && c.RoomDrive(trial).FrameHz > now && !other.Has(chip.Steers) {
					copy(regs, trial)
				}
			}
		})
	} else if video := c.Setup.Video; c.Spec.Streams {
		video.ClockHz = math.Round(video.ClockHz*optics.FusionHz/d.FrameHz/1e4) * 1e4
		f.Line, f.Remedy = c.Script.LineOf("video"), "Raise the dot clock to "+script.FormatHertz(video.ClockHz)
		f.Fix = c.editing(func(e *edit.Editor) { e.Draft.Video = &video })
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
