package hx8238

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/origin"
	"github.com/lcdlab/lcdlab/internal/script"
)

// The limits in the module's datasheet.
const (
	mostPixelHz  = 10e6
	mostPixels   = 450
	mostLines    = 350
	mostLineHz   = 22.35e3
	mostFramesHz = 90
)

func (c *core) Check() []chip.Finding {
	return chip.Findings(c.inputFormat, c.dataEnable, c.position, c.lineLength, c.hostLimits, c.gateOrder, c.flatTone)
}

// mismatch starts a finding about the host's timing, which is certain only when the script states that timing.
func (c *core) mismatch(rule string, step int, symptom, cause string) *chip.Finding {
	finding := &chip.Finding{Rule: rule, Severity: chip.Error, Step: step, Symptom: symptom, Cause: cause, Root: true}
	if !c.Setup.VideoGiven {
		finding.Severity, finding.Origin = chip.Warning, origin.Assumed
		finding.Cause += " (that host is assumed: describe yours with a video line)"
	}
	return finding
}

func (c *core) inputFormat() *chip.Finding {
	host := slices.Index(script.VideoFormats, c.Setup.Video.Format)
	if c.Regs.Get(input) == host {
		return nil
	}
	finding := c.mismatch("video-format", c.SetBy(input), "The picture is squeezed and garbled, or missing.",
		fmt.Sprintf("R04 selects %s input, and the host sends %s", input.Text(c.Regs.Get(input)), input.Text(host)))
	finding.Blanks = lockOn(c.Regs, c.Setup.Video).lost
	finding.Remedy, finding.Settings = "Select "+input.Text(host)+" input", []chip.Setting{input.To(host)}
	return finding
}

func (c *core) dataEnable() *chip.Finding {
	v := c.Setup.Video
	if !lockOn(c.Regs, v).blanking {
		return nil
	}
	finding := c.mismatch("video-polarity", c.SetBy(deHigh), "The screen is black.",
		fmt.Sprintf("R05 takes DE as active %s, and the host's is active %s", deHigh.Text(c.Regs.Get(deHigh)), v.DE))
	finding.Blanks = true
	finding.Remedy, finding.Settings = "Take DE as active "+v.DE, []chip.Setting{deHigh.To(chip.Bit(v.DE == "high"))}
	return finding
}

func (c *core) position() *chip.Finding {
	r, v := c.Regs, c.Setup.Video
	l := lockOn(r, v)
	if l.clock == l.hostClock && l.line == l.hostLine {
		return nil
	}
	symptom := fmt.Sprintf("The picture is out of place by %+d clocks to the right and %+d lines down.", l.hostClock-l.clock, l.hostLine-l.line)
	across, down := v.H.Sync+v.H.Back, v.V.Sync+v.V.Back
	var finding *chip.Finding
	if r.On(hsyncHigh) != v.HSyncHigh || r.On(vsyncHigh) != v.VSyncHigh {
		finding = c.mismatch("video-polarity", c.SetBy(hsyncHigh), symptom, "the sync polarities in R05 are not the host's, so the porches count from the wrong edge")
		finding.Remedy, finding.Settings = "Match the host's sync polarities", []chip.Setting{hsyncHigh.To(chip.Bit(v.HSyncHigh)), vsyncHigh.To(chip.Bit(v.VSyncHigh))}
	} else {
		finding = c.mismatch("video-porch", c.SetBy(hPorch), symptom, fmt.Sprintf(
			"R17 starts the picture %d pixels and %d lines after the sync edges, and the host's sync and back porch add up to %d and %d",
			r.Get(hPorch), r.Get(vPorch), across, down))
		finding.Remedy, finding.Settings = "Set R17 to the host's porches", []chip.Setting{hPorch.To(across), vPorch.To(down), startClock.To(0)}
		if across > hPorch.Largest() || down > vPorch.Largest() {
			finding.Remedy, finding.Settings, finding.Video = "Send the typical timing", nil, typical(v)
		}
	}
	// How the chip counts is reasoned from drivers, so a shift is never certain.
	finding.Severity, finding.Origin = chip.Warning, origin.Weakest(finding.Origin, origin.Drivers)
	return finding
}

func (c *core) lineLength() *chip.Finding {
	pixels := c.Regs.Get(lastPixel) + 1
	if pixels >= min(width, c.Setup.Glass.W) {
		return nil
	}
	return &chip.Finding{
		Rule: "video-porch", Severity: chip.Warning, Step: c.SetBy(lastPixel), Origin: origin.Assumed,
		Symptom: "The right of the picture is black.", Cause: fmt.Sprintf("R16 takes only %d pixels of each line", pixels),
		Remedy: "Take 320 pixels", Settings: []chip.Setting{lastPixel.To(width - 1)},
	}
}

func (c *core) hostLimits() *chip.Finding {
	v := c.Setup.Video
	var over []string
	check := func(what string, value, most float64, unit string) {
		if value > most {
			over = append(over, fmt.Sprintf("%s is %.4g %s and may be %.4g", what, value, unit, most))
		}
	}
	if f := formatNamed(v.Format); !f.yuv { // the datasheet's YUV timing is in figures that we do not have
		check("the clock", v.ClockHz/1e6, mostPixelHz/1e6*float64(f.clocks/width), "MHz")
		check("a line", float64(width+v.H.Total()), mostPixels, "pixels")
	}
	check("a frame", float64(height+v.V.Total()), mostLines, "lines")
	check("the line rate", v.ClockHz/float64(lineClocks(v))/1e3, mostLineHz/1e3, "kHz")
	check("the frame rate", frameHz(v), mostFramesHz, "Hz")
	if over == nil {
		return nil
	}
	return &chip.Finding{
		Rule: "video-limit", Severity: chip.Warning, Step: chip.NoStep,
		Symptom: "The picture may tear, roll or not show.", Cause: "the host's timing is outside the datasheet: " + strings.Join(over, "; "),
		Remedy: "Send the typical timing", Video: typical(v),
	}
}

// typical keeps the host's format and polarities.
func typical(v script.Video) *script.Video {
	v.ClockHz, v.H, v.V = script.TypicalVideoClock(v.Format), script.TypicalVideo.H, script.TypicalVideo.V
	return &v
}

func (c *core) gateOrder() *chip.Finding {
	if !c.Regs.On(oddThenEven) {
		return nil
	}
	return &chip.Finding{
		Rule: "gate-order", Severity: chip.Warning, Step: c.SetBy(oddThenEven), Origin: origin.Assumed, Root: true,
		Symptom: "The two halves of the picture are stretched and interleaved.", Cause: "SM scans the odd gates and then the even ones, and this glass wants them in order",
		Remedy: "Scan the gates in order", Settings: []chip.Setting{oddThenEven.To(0)},
	}
}

func (c *core) flatTone() *chip.Finding {
	const leastRange = 64
	r, curve := c.Regs, toneCurve(c.Regs)
	if curve[255]-curve[0] >= leastRange {
		return nil
	}
	return &chip.Finding{
		Rule: "picture-flat", Severity: chip.Warning, Step: c.SetBy(contrast), Origin: origin.Drivers, Blanks: true,
		Symptom: "The screen is nearly all one shade.",
		Cause: fmt.Sprintf("R0A's contrast of %s and brightness of %s leave only the values %d to %d of 255",
			contrast.Text(r.Get(contrast)), brightness.Text(r.Get(brightness)), curve[0], curve[255]),
		Remedy: "Make contrast and brightness neutral", Settings: []chip.Setting{contrast.To(contrast.Reset), brightness.To(brightness.Reset)},
	}
}
