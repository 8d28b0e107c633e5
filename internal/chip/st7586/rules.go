package st7586

import (
	"fmt"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/origin"
)

func (c *core) Check() []chip.Finding {
	return chip.Findings(c.vopOrder, c.pixelFormat, c.analogOff, c.halfMirror, c.scrollAreas)
}

func (c *core) vopOrder() *chip.Finding {
	step := c.SetBy(vop)
	if step == chip.NoStep || c.Missing(step) > 0 {
		return nil
	}
	first, second := int(c.Words(step)[1].Value), int(c.Words(step)[2].Value)
	if first > 1 || second <= 1 {
		return nil
	}
	meant := first<<8 | second
	return &chip.Finding{
		Rule: "operand-order", Severity: chip.Error, Step: step, Root: true,
		Symptom: "The glass gets the wrong voltage, and stays blank or goes dark.",
		Cause: fmt.Sprintf("Vop goes low byte first: %02X %02X asks for %.2f V, and %02X %02X would give %.2f V",
			first, second, vopBase+vopStep*float64(c.Regs.Get(vop)), second, first, vopBase+vopStep*float64(meant)),
		Remedy: "Exchange the two bytes", Settings: []chip.Setting{vop.To(meant)},
	}
}

func (c *core) pixelFormat() *chip.Finding {
	step, size := c.tally.Misfit()
	if meant := fourGrays + chip.Bit(size == formatSizes[1]); size != 0 && meant != c.Regs.Get(format) {
		return &chip.Finding{
			Rule: "pixel-format", Severity: chip.Warning, Step: step, Origin: origin.Datasheet, Root: true,
			Symptom: "The picture is garbled and of the wrong length.",
			Cause:   fmt.Sprintf("the data fills its window at %s, and the chip expects %s", format.Text(meant), format.Text(c.Regs.Get(format))),
			Remedy:  "Select " + format.Text(meant), Settings: []chip.Setting{format.To(meant)},
		}
	}
	if c.SetBy(format) != chip.NoStep {
		return nil
	}
	return &chip.Finding{
		Rule: "pixel-format", Severity: chip.Warning, Step: c.early, Origin: origin.Assumed,
		Symptom: "Display data may not reach RAM.", Cause: "3A never enables the RAM interface, and its state after reset is not documented",
		Remedy: "Send 3A 02", Settings: []chip.Setting{format.To(fourGrays)},
	}
}

func (c *core) analogOff() *chip.Finding {
	if c.Regs.Get(analog) == analogOn {
		return nil
	}
	return &chip.Finding{
		Rule: "power-off", Severity: chip.Warning, Step: c.SetBy(analog), Origin: origin.Assumed,
		Symptom: "The glass may stay blank.", Cause: "D0 1D never enables the analog circuits, and their state without it is not documented",
		Remedy: "Send D0 1D", Settings: []chip.Setting{analog.To(analogOn)},
	}
}

func (c *core) halfMirror() *chip.Finding {
	if c.Regs.Get(mx1) == c.Regs.Get(mx0) {
		return nil
	}
	both := chip.Bit(c.Setup.Glass.Seg.Downward)
	return &chip.Finding{
		Rule: "mirror-half-set", Severity: chip.Warning, Step: c.SetBy(mx1), Origin: origin.Assumed, Root: true,
		Symptom: "Each group of three dots is reversed, so text is shredded.",
		Cause:   "only one of the two MX bits of 36 is set; the datasheet defines 00, 48, 80 and C8 alone",
		Remedy:  "Set both MX bits to suit this glass", Settings: []chip.Setting{mx1.To(both), mx0.To(both)},
	}
}

func (c *core) scrollAreas() *chip.Finding {
	return chip.ScrollAreas{Top: topArea, Height: scrollArea, Bottom: bottomArea, Start: startLine, Rows: coms, Origin: origin.Module}.Check(c.Machine)
}
