package hx8347

import (
	"fmt"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/origin"
)

func (c *core) Check() []chip.Finding {
	return chip.Findings(c.pixelFormat, c.vcomGrounded, c.rgbInput, c.scrollAreas)
}

func (c *core) pixelFormat() *chip.Finding {
	finding := &chip.Finding{
		Rule: "pixel-format", Severity: chip.Warning, Step: c.SetBy(format), Origin: origin.Drivers, Root: true,
		Symptom: "The picture has the wrong colours and the wrong length.",
	}
	step, size := c.tally.Misfit()
	current, meant, neverSet := c.Regs.Get(format), bits16+chip.Bit(size == commonSizes[1]), finding.Step == chip.NoStep
	switch {
	case size != 0 && meant != current:
		finding.Cause = fmt.Sprintf("the data fills its window as %s pixels, and the chip expects %s", format.Text(meant), format.Text(current))
		if neverSet {
			finding.Step, finding.Severity = step, chip.Error
			finding.Cause += ", as it does until 17h is written"
		}
	case c.over12Bits && packingFor(current, true) == &packing444Word:
		finding.Symptom = "The picture has the wrong colours."
		finding.Cause = fmt.Sprintf("the data uses all 16 bits of its words, and the chip expects %s", format.Text(current))
	case packingFor(current, false) == nil:
		finding.Cause = fmt.Sprintf("17h selects format %d, which is not defined", current)
	case neverSet:
		if c.packing != nil { // the data so far may well be 18-bit
			finding.Severity, finding.Root = chip.Note, false
		}
		finding.Symptom = "The usual 16-bit pixels would have the wrong colours and fill two thirds of the screen."
		finding.Cause = "17h is never written, so the chip expects 18-bit pixels"
	default:
		return nil
	}
	finding.Remedy, finding.Settings = "Select "+format.Text(meant), []chip.Setting{format.To(meant)}
	return finding
}

func (c *core) vcomGrounded() *chip.Finding {
	// Without the gate pumps it is one more stage of a power-up that is missing, and is mended with that.
	if c.Regs.On(vcomNegative) || !c.Regs.On(gatePumps) {
		return nil
	}
	return &chip.Finding{
		Rule: "power-off", Severity: chip.Warning, Step: c.SetBy(vcomNegative), Origin: origin.Assumed, Root: true,
		Symptom: "Blacks are pale.", Cause: "VCOMG in 1Fh is never set, so VCOML stays at ground",
		Remedy: "Set VCOMG", Settings: []chip.Setting{vcomNegative.To(1)},
	}
}

func (c *core) rgbInput() *chip.Finding {
	if c.Regs.Get(rgbInput) < 2 {
		return nil
	}
	return &chip.Finding{
		Rule: "video-format", Severity: chip.Warning, Step: c.SetBy(rgbInput), Origin: origin.Assumed,
		Symptom: "Pixels sent on this bus may not show.", Cause: "31h selects the RGB input, which this model does not have",
		Remedy: "Select the MCU bus", Settings: []chip.Setting{rgbInput.To(0)},
	}
}

func (c *core) scrollAreas() *chip.Finding {
	if !c.Regs.On(scrolling) {
		return nil
	}
	return chip.ScrollAreas{Top: topArea, Height: scrollArea, Bottom: bottomArea, Start: scrollStart, Rows: gates, Origin: origin.Drivers}.Check(c.Machine)
}
