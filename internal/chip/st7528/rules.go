package st7528

import (
	"fmt"
	"slices"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/origin"
)

// usualPalette is the pulse width of each level, out of 60, that Newhaven's examples and several drivers load.
var usualPalette = [levels]int{0, 6, 11, 16, 21, 26, 30, 35, 39, 43, 47, 50, 53, 56, 58, 60}

func usualSettings() []chip.Setting {
	settings := []chip.Setting{pwm.To(2)}
	for level, frames := range widths {
		for _, f := range frames {
			settings = append(settings, f.To(usualPalette[level]))
		}
	}
	return settings
}

func (c *core) Check() []chip.Finding {
	return slices.Concat(c.checkDuty(), c.checkPalette(), c.checkWindow())
}

func (c *core) checkDuty() []chip.Finding {
	step := c.SetBy(duty)
	if step == chip.NoStep || int(c.Words(step)[1].Value) == c.Regs.Get(duty) {
		return nil
	}
	lines := max(c.Setup.Glass.H, fewestLines)
	return []chip.Finding{{
		Rule: "undefined-value", Severity: chip.Warning, Step: step, Origin: origin.Sibling, Root: true,
		Symptom: "The duty stays as it was.",
		Cause:   fmt.Sprintf("the chip ignores a duty of %d lines, and takes %d to %d", c.Words(step)[1].Value, fewestLines, mostLines),
		Remedy:  "Set the duty to " + chip.Ratio(lines), Settings: []chip.Setting{duty.To(lines)},
	}}
}

func (c *core) checkPalette() []chip.Finding {
	full, frames := pulseSteps(c.Regs)
	var missing, wide []*chip.Field
	for level := range levels {
		for _, f := range widths[level][:frames] {
			if c.SetBy(f) == chip.NoStep {
				missing = append(missing, f)
			} else if c.Regs.Get(f) > full {
				wide = append(wide, f)
			}
		}
	}
	switch {
	case len(missing) > 0:
		return []chip.Finding{{
			Rule: "palette-missing", Severity: chip.Warning, Step: c.SetBy(pwm), Origin: origin.Assumed, Root: true,
			Symptom: "Grays may be wrong, or nothing may show at all.",
			Cause:   fmt.Sprintf("%d of the %d pulse widths of the palette are never loaded, and their reset value is unknown; the ST7541 clears them", len(missing), levels*frames),
			Remedy:  "Load the usual palette", Settings: usualSettings(),
		}}
	case len(wide) > 0:
		return []chip.Finding{c.tooWide(wide, full)}
	}
	const leastRange = 0.25
	if shares := drive(c.Regs, c.Setup).Shares; slices.Max(shares[:])-slices.Min(shares[:]) < leastRange {
		return []chip.Finding{{
			Rule: "picture-flat", Severity: chip.Warning, Step: c.LastSetBy(widths[levels-1]...), Origin: origin.Sibling, Root: true, Blanks: true,
			Symptom: "The glass is nearly all one shade.", Cause: "the palette gives every gray about the same pulse width",
			Remedy: "Load the usual palette", Settings: usualSettings(),
		}}
	}
	return nil
}

func (c *core) tooWide(wide []*chip.Field, full int) chip.Finding {
	finding := chip.Finding{
		Rule: "palette-too-wide", Severity: chip.Warning, Step: c.SetBy(wide[0]), Origin: origin.Sibling, Root: true,
		Symptom: "The darkest grays come out clear.",
		Cause:   fmt.Sprintf("%d pulse widths are above the %d steps of the PWM, and such a width gives no pulse", len(wide), full),
		Remedy:  "Select 60 PWM steps", Settings: []chip.Setting{pwm.To(2)},
	}
	if step := c.SetBy(pwm); full < 60 && step != chip.NoStep {
		finding.Step = step
	}
	for _, f := range slices.DeleteFunc(wide, func(f *chip.Field) bool { return c.Regs.Get(f) <= 60 }) {
		finding.Remedy, finding.Settings = "Select 60 PWM steps and keep the widths within them", append(finding.Settings, f.To(60))
	}
	return finding
}

func (c *core) checkWindow() []chip.Finding {
	_, coms, _ := outputs(c.Setup)
	first, lines := c.Regs.Get(firstCom), scannedLines(c.Regs, c.Setup)
	if first+lines <= coms {
		return nil
	}
	return []chip.Finding{{
		Rule: "rows-unscanned", Severity: chip.Warning, Step: c.LastSetBy(firstCom, duty), Origin: origin.Sibling, Root: true,
		Symptom: "The picture is moved and its last rows are lost.",
		Cause:   fmt.Sprintf("%d lines from COM%d run past the last of %d COMs; the chip may ignore such a setting", lines, first, coms),
		Remedy:  fmt.Sprintf("Start at COM%d", coms-lines), Settings: []chip.Setting{firstCom.To(coms - lines)},
	}}
}
