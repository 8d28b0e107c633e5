// Package check says what is wrong with a sequence: what one would see, why, and how to mend it.
package check

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/edit"
	"github.com/lcdlab/lcdlab/internal/origin"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
)

// Finding is one thing that is wrong, or worth knowing.
type Finding struct {
	// Rule is one of Rules; its name never changes.
	Rule     string
	Severity chip.Severity
	// Line counts in File, or in the script when File is empty. It is 0 where there is no line to blame.
	Line int
	File string
	// Symptom is a sentence on what one would see, and Cause a clause on why.
	Symptom, Cause string
	// Origin is what the rule rests on.
	Origin origin.Origin
	// Remedy says what Fix does. Fix is nil where only the user can know.
	Remedy string
	// Fix gives the mended script. It also mends any finding that hid this one, and a Vop above the rating
	// that it would let through to the glass. It is good until the run is next edited.
	Fix func() *script.Script

	// root says that the remaining rules should look at the mended script, and so pass over this one's consequences.
	root bool
	// blanks says that the glass shows no picture.
	blanks bool
}

// Message is the symptom and the cause.
func (f Finding) Message() string {
	return f.Symptom + " " + strings.ToUpper(f.Cause[:1]) + f.Cause[1:] + "."
}

// Verified reports whether there is no error.
func Verified(findings []Finding) bool {
	return !slices.ContainsFunc(findings, func(f Finding) bool { return f.Severity == chip.Error })
}

// Blank says why the glass shows no picture, or is "" if it shows one.
func Blank(findings []Finding) string {
	if i := slices.IndexFunc(findings, func(f Finding) bool { return f.blanks }); i >= 0 {
		return findings[i].Message()
	}
	return ""
}

// checker applies rules to one run.
type checker struct {
	*sim.Run
	found []Finding
}

// rules are in order of cause before effect: how bytes were framed, then what they set, then what that shows.
var rules = []func(*checker){
	(*checker).unread, (*checker).a0Line, (*checker).burnsOTP, (*checker).busFits, (*checker).foreignAddress,
	(*checker).operandSide, (*checker).commandSet, (*checker).setNeverEntered,
	(*checker).pixelsInRegister, (*checker).missingOperand, (*checker).undoneByReset,
	(*checker).ownRules,
	(*checker).wideOperand, (*checker).unknownCommands, (*checker).strayData, (*checker).undefinedValues, (*checker).waits,
	(*checker).noReset, (*checker).resetPulse,
	(*checker).gates, (*checker).unscannedRows, (*checker).monotonic, (*checker).drive, (*checker).vout, (*checker).frameRate, (*checker).temperature,
	(*checker).polarity, (*checker).mirrored, (*checker).startLine, (*checker).columnOffset, (*checker).outsideRAM, (*checker).unwrittenRAM,
}

// Run checks a run. The findings come worst first, and then in the order of their lines.
func Run(run *sim.Run) []Finding {
	const mostRoots = 8
	c, roots := &checker{Run: run}, 0
	for i := 0; i < len(rules); i++ {
		first := len(c.found)
		rules[i](c)
		if at := slices.IndexFunc(c.found[first:], func(f Finding) bool { return f.root }); at >= 0 && roots < mostRoots {
			var again bool
			if c, again = c.pastRoot(first, first+at); again {
				i--
			}
			roots++
		}
	}
	// Findings come cause first, and it is the first cause that the glass shows.
	if first := slices.IndexFunc(c.found, func(f Finding) bool { return f.blanks }); first >= 0 {
		for i := first + 1; i < len(c.found); i++ {
			c.found[i].blanks = false
		}
	}
	slices.SortStableFunc(c.found, func(a, b Finding) int { return cmp.Or(cmp.Compare(b.Severity, a.Severity), a.Line-b.Line) })
	for i, f := range c.found {
		if f.Fix != nil {
			c.found[i].Fix = func() *script.Script { return withSafeVop(run, f.Fix()) }
		}
	}
	return c.found
}

// pastRoot goes on with the script as it is once a root finding is mended. What
// the same rule found beside it is dropped, to be found again if it still holds.
func (c *checker) pastRoot(first, root int) (next *checker, again bool) {
	finding := c.found[root]
	mended, err := sim.Replay(finding.Fix(), c.Options)
	if err != nil {
		return c, false
	}
	next = &checker{Run: mended}
	if !c.works() && next.works() || !c.Shows() && next.Shows() {
		if finding.blanks = true; finding.Origin != origin.Assumed {
			finding.Severity = chip.Error
		}
	}
	next.found = slices.Clone(c.found[:first])
	if slices.ContainsFunc(next.found, func(f Finding) bool { return f.Rule == finding.Rule && f.Line == finding.Line }) {
		return next, false
	}
	next.found = append(next.found, finding)
	return next, true
}

// works reports whether the glass shows something that can be read.
func (c *checker) works() bool {
	d := c.RoomDrive(c.Regs)
	return c.Shows() && (c.Optics.Guessed || c.Spec.Colour || c.Optics.FullContrast(&d, room) >= readable)
}

// report adds a finding at a step. With no step to blame, it points at the end of the script, where something is missing.
func (c *checker) report(step int, f Finding) {
	if step == chip.NoStep && f.Line == 0 {
		step = len(c.Steps) - 1
		for step >= 0 && c.Drawn(c.Steps[step].Op) {
			step--
		}
	}
	for step > 0 && c.Source(step).Line == 0 { // the fix of an earlier finding added it
		step--
	}
	if op := c.Source(step); f.Line == 0 {
		f.Line, f.File = op.Line, op.File
	}
	if f.Severity == chip.Warning && slices.Contains(c.Script.Allow, f.Rule) {
		f.Severity, f.root = chip.Note, false
	}
	f.root = f.root && f.Fix != nil && !c.Forgetful // a live panel has no script to mend
	c.found = append(c.found, f)
}

// culprit is the last field that the script sets whose recommended value would alone cure a symptom, or else the usual one.
func (c *checker) culprit(usual *chip.Field, cured func(chip.Regs) bool) *chip.Field {
	sound, last := c.RecommendedRegs(), chip.NoStep
	if c.Custom {
		sound = c.Rehearse().Regs
	}
	for _, f := range c.Spec.Fields {
		if step := c.SetBy(f); step > last && sound.Get(f) != c.Regs.Get(f) && cured(c.Regs.With(f.To(sound.Get(f)))) {
			usual, last = f, step
		}
	}
	return usual
}

// editing makes a Fix of some edits.
func (c *checker) editing(change func(*edit.Editor)) func() *script.Script {
	return func() *script.Script {
		e := edit.New(c.Run)
		change(e)
		return e.Script()
	}
}

// setting makes a Fix that sends some values, even those that the chip holds anyway.
func (c *checker) setting(settings ...chip.Setting) func() *script.Script {
	return c.editing(func(e *edit.Editor) { e.Set(settings...) })
}

// reaching makes a Fix of a change to the fields.
func (c *checker) reaching(change func(chip.Regs)) func() *script.Script {
	return c.editing(func(e *edit.Editor) {
		regs := c.Regs.Clone()
		change(regs)
		e.Reach(regs)
	})
}

// ownRules are those that only this chip has.
func (c *checker) ownRules() {
	for _, own := range c.Core.Check() {
		f := Finding{
			Rule: own.Rule, Severity: own.Severity, Symptom: own.Symptom, Cause: own.Cause, Origin: own.Origin, Remedy: own.Remedy,
			root: own.Root, blanks: own.Blanks,
			Fix: c.editing(func(e *edit.Editor) {
				e.SwitchOn(own.Settings...)
				e.Draft.Video = cmp.Or(own.Video, e.Draft.Video)
			}),
		}
		if own.Video != nil {
			f.Line = c.Script.LineOf("video")
		}
		c.report(own.Step, f)
	}
}

// FixAll mends every error and warning that has a fix, causes first. It gives the mended run and the findings that it mended.
func FixAll(run *sim.Run) (*sim.Run, []Finding, error) {
	const mostFixes, triesAPlace = 64, 3
	type place struct {
		rule string
		line int
	}
	var mended []Finding
	tries := map[place]int{}
	for range mostFixes {
		findings := slices.DeleteFunc(inOrder(run), func(f Finding) bool {
			return f.Fix == nil || f.Severity == chip.Note || tries[place{f.Rule, f.Line}] == triesAPlace
		})
		if len(findings) == 0 {
			break
		}
		next, err := sim.Replay(findings[0].Fix(), run.Options)
		if err != nil {
			return nil, nil, err
		}
		tries[place{findings[0].Rule, findings[0].Line}]++
		if !slices.ContainsFunc(mended, func(f Finding) bool { return f.Rule == findings[0].Rule }) {
			mended = append(mended, findings[0])
		}
		run = next
	}
	left := inOrder(run)
	return run, slices.DeleteFunc(mended, func(tried Finding) bool {
		return slices.ContainsFunc(left, func(f Finding) bool { return f.Rule == tried.Rule && f.Severity > chip.Note })
	}), nil
}

// inOrder gives every finding, consequences included, with the causes first.
func inOrder(run *sim.Run) []Finding {
	c := &checker{Run: run}
	for _, rule := range rules {
		rule(c)
	}
	return c.found
}
