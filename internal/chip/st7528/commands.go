// Package st7528 is the Sitronix ST7528, a 16-gray driver of 132x128 dots (mode
// 0) or 160x100 (mode 1). Its own datasheet was not to be had: the encodings are
// the module's, and most behaviour is that of the ST7541, its 4-gray sibling.
//
// Not modelled: the icon line, which is stored and counted in the duty but reaches
// no glass; booster efficiency and bias power save, which are stored only; external
// regulator resistors and an external V0; the busy flag; the flicker of FRC grays.
package st7528

import (
	"strconv"
	"time"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/origin"
)

const (
	levels   = 16
	planes   = 4
	iconPage = 16
	ramRows  = 129

	fewestLines, mostLines = 16, 128

	columnLow       = 0x00
	columnHigh      = 0x10
	modeSet         = 0x38
	displayDuty     = 0x48
	firstWidth      = 0x80
	pageAddress     = 0xB0
	readModifyWrite = 0xE0
	endModify       = 0xEE
)

var frameRates = []float64{77, 51, 55, 58, 63, 67, 68, 70, 73, 75, 80, 85, 91, 102, 113, 123}

var (
	column = &chip.Field{Name: "column", Label: "column", Bits: 8, Traits: chip.Soft | chip.Address}
	page   = &chip.Field{Name: "page", Label: "page", Bits: 4, Traits: chip.Soft | chip.Address}
	// atIcon is the fifth bit of the page, which only A3 sets.
	atIcon = &chip.Field{Name: "icon-page", Label: "icon page", Bits: 1, Choices: chip.OffOn, Traits: chip.Soft | chip.Address | chip.Derived}
	ratio  = &chip.Field{Name: "ratio", Label: "regulator ratio", Bits: 3, Traits: chip.Soft, Show: chip.Linear(2.3, 0.7, 1, ""), Origin: origin.Sibling}
	volume = &chip.Field{Name: "volume", Label: "electronic volume", Bits: 6, Reset: 32, Traits: chip.Soft, Origin: origin.Sibling}

	booster    = &chip.Field{Name: "booster", Label: "booster", Bits: 1, Choices: chip.OffOn}
	regulator  = &chip.Field{Name: "regulator", Label: "regulator", Bits: 1, Choices: chip.OffOn}
	follower   = &chip.Field{Name: "follower", Label: "follower", Bits: 1, Choices: chip.OffOn}
	frameRate  = &chip.Field{Name: "fr", Label: "frame rate", Bits: 4, Show: chip.Table(frameRates, "Hz"), Origin: origin.Sibling}
	efficiency = &chip.Field{Name: "be", Label: "booster efficiency", Bits: 1, Reset: 1, Choices: []string{"level 1", "level 2"}}
	ext        = &chip.Field{Name: "ext", Label: "command set", Bits: 1, Choices: []string{"EXT=0", "EXT=1 (palette)"}, Traits: chip.Steers}
	startLine  = &chip.Field{Name: "start-line", Label: "start line", Bits: 7, Traits: chip.Soft, Note: "In mode 1 it is assumed to wrap at 100."}
	firstCom   = &chip.Field{Name: "first-com", Label: "first COM", Bits: 7}
	duty       = &chip.Field{Name: "duty-lines", Label: "duty", Bits: 8, Max: mostLines, Traits: chip.Steers, Show: showDuty, Note: "Values other than 16 to 128 are ignored; 0 is taken as all lines."}
	nLine      = &chip.Field{Name: "n-line", Label: "polarity inversion", Bits: 5, Show: showInversion, Origin: origin.Sibling}
	bias       = &chip.Field{Name: "bias-code", Label: "bias", Bits: 3, Reset: 7, Show: func(n int) string { return chip.Ratio(5 + n) }, Origin: origin.Sibling}
	boost      = &chip.Field{Name: "boost", Label: "booster ratio", Bits: 2, Choices: []string{"3x", "4x", "5x", "6x"}, Origin: origin.Drivers}
	frc        = &chip.Field{Name: "frc", Label: "gray frames", Bits: 1, Choices: []string{"4", "3"}, Traits: chip.Soft}
	pwm        = &chip.Field{Name: "pwm", Label: "PWM steps", Bits: 2, Max: 2, Choices: []string{"45", "45", "60"}, Traits: chip.Soft}
	adc        = &chip.Field{Name: "adc", Label: "SEG direction", Bits: 1, Choices: []string{"normal", "reversed"}, Note: "Assumed to mirror a picture that is already in RAM."}
	shl        = &chip.Field{Name: "shl", Label: "COM direction", Bits: 1, Choices: []string{"normal", "reversed"}, Note: "Assumed to reverse all COMs, and to survive E2."}
	icon       = &chip.Field{Name: "icon", Label: "icon line", Bits: 1, Choices: chip.OffOn, Traits: chip.Steers}
	allOn      = &chip.Field{Name: "all-on", Label: "all dots", Bits: 1, Choices: []string{"follow RAM", "forced on"}}
	inverse    = &chip.Field{Name: "inverse", Label: "inverse", Bits: 1, Choices: chip.OffOn}
	sleep      = &chip.Field{Name: "sleep", Label: "sleep", Bits: 1, Choices: chip.OffOn}
	oscillator = &chip.Field{Name: "oscillator", Label: "oscillator", Bits: 1, Choices: chip.OffOn}
	display    = &chip.Field{Name: "display", Label: "display", Bits: 1, Choices: chip.OffOn, Traits: chip.Late}
	modify     = &chip.Field{Name: "read-modify-write", Label: "read-modify-write", Bits: 1, Choices: chip.OffOn, Traits: chip.Soft | chip.Address}
	biasPower  = &chip.Field{Name: "bias-power", Label: "bias current", Bits: 1, Reset: 1, Choices: []string{"saving", "normal"}, Note: "The reset value is assumed."}

	widths = paletteFields()
)

func showDuty(lines int) string {
	switch {
	case lines == 0:
		return "all lines"
	case lines < fewestLines || lines > mostLines:
		return "of " + strconv.Itoa(lines) + " lines, which the chip ignores"
	}
	return chip.Ratio(lines)
}

func showInversion(n int) string {
	if n == 0 {
		return "every frame"
	}
	return "every " + strconv.Itoa(n+2) + " lines"
}

func paletteFields() [][]*chip.Field {
	fields := make([][]*chip.Field, levels)
	for level := range fields {
		for frame := range 4 {
			l, f := strconv.Itoa(level), strconv.Itoa(frame+1)
			fields[level] = append(fields[level], &chip.Field{
				Name: "gray" + l + "-frame" + f, Label: "gray " + l + ", frame " + f + ": pulse width", Bits: 6,
				Reset: 3 * level, Traits: chip.Soft, Note: "The reset value is assumed.",
			})
		}
	}
	return fields
}

type parts = []chip.Part

func commands() []*chip.Command {
	table := []*chip.Command{
		{Code: columnLow, Name: "column, low nibble", Parts: parts{column.Slice(0, 0, 4)}},
		{Code: columnHigh, Name: "column, high nibble", Parts: parts{column.Slice(0, 4, 4)}},
		{Code: 0x20, Name: "regulator ratio", Parts: parts{ratio.InCode(0)}},
		{Code: 0x28, Name: "power", Parts: parts{booster.InCode(2), regulator.InCode(1), follower.InCode(0)}},
		{Code: modeSet, Name: "mode", Set: chip.AnySet, Parts: parts{frameRate.In(1, 4), efficiency.In(1, 2), ext.In(1, 0)}},
		{Code: 0x40, Name: "start line", Ignored: 3, Parts: parts{startLine.In(1, 0)}},
		{Code: 0x44, Name: "initial COM0", Ignored: 3, Parts: parts{firstCom.In(1, 0)}},
		{Code: displayDuty, Name: "duty", Ignored: 3, Parts: parts{duty.In(1, 0)}},
		{Code: 0x4C, Name: "N-line inversion", Ignored: 3, Parts: parts{nLine.In(1, 0)}},
		{Code: 0x50, Name: "bias", Parts: parts{bias.InCode(0)}},
		{Code: 0x64, Name: "booster ratio", Parts: parts{boost.InCode(0)}},
		{Code: 0x81, Name: "electronic volume", Parts: parts{volume.In(1, 0)}},
		{Code: 0x90, Name: "gray mode", Parts: parts{frc.InCode(2), pwm.InCode(0)}},
		{Code: 0xA0, Name: "ADC select", Parts: parts{adc.InCode(0)}},
		{Code: 0xA2, Name: "icon line off", Parts: parts{icon.Becomes(0)}},
		{Code: 0xA3, Name: "icon line on", Parts: parts{icon.Becomes(1), atIcon.Becomes(1)}},
		{Code: 0xA4, Name: "entire display on", Parts: parts{allOn.InCode(0)}},
		{Code: 0xA6, Name: "reverse display", Parts: parts{inverse.InCode(0)}},
		{Code: 0xA8, Name: "power save", Parts: parts{sleep.InCode(0)}},
		{Code: 0xAB, Name: "start the oscillator", Parts: parts{oscillator.Becomes(1)}},
		{Code: 0xAE, Name: "display on/off", Parts: parts{display.InCode(0)}},
		{Code: pageAddress, Name: "page", Parts: parts{page.InCode(0), atIcon.Becomes(0)}},
		{Code: 0xC0, Name: "SHL select", Ignored: 7, Parts: parts{shl.InCode(3)}},
		{Code: readModifyWrite, Name: "read-modify-write", Parts: parts{modify.Becomes(1)}},
		{Code: 0xE1, Name: "leave power save", Parts: parts{sleep.Becomes(0)}},
		{Code: 0xE2, Name: "software reset", Effect: chip.SoftReset},
		{Code: 0xE3, Name: "no operation", Effect: chip.NoOperation},
		{Code: 0xE4, Name: "leave N-line inversion", Parts: parts{nLine.Becomes(0)}},
		{Code: bus.LengthCommand, Name: "data length (3-line SPI)", Fixed: []int{0}, Effect: chip.SetsLength},
		{Code: endModify, Name: "end read-modify-write", Parts: parts{modify.Becomes(0)}},
		{Code: 0xF3, Name: "bias power save", Parts: parts{biasPower.In(1, 2)}},
		{Code: 0xF0, Name: "factory test", Ignored: 0x0F, Effect: chip.FactoryTest},
	}
	for level, frames := range widths {
		for frame, width := range frames {
			table = append(table, &chip.Command{Code: firstWidth + 4*level + frame, Set: 1, Name: "palette", Parts: parts{width.In(1, 0)}})
		}
	}
	return table
}

var spec = chip.Declare(chip.Spec{
	Name:     "ST7528",
	Protocol: chip.OperandsAsCommands,
	Commands: commands(),
	SetField: ext,
	Ports: []bus.Port{
		{Name: "spi4", Framing: bus.Pin, SPIMode: 3, MaxHz: 20e6},
		{Name: "spi3", Framing: bus.Length, SPIMode: 3, MaxHz: 20e6},
		{Name: "i2c", Framing: bus.ControlByte, MaxHz: 400e3, Addresses: []byte{0x3F, 0x3E, 0x3D, 0x3C}},
		{Name: "8080-8", MaxHz: 1 / 240e-9},
		{Name: "6800-8", MaxHz: 1 / 240e-9},
	},
	Straps: []chip.Strap{
		{Name: "mode", Label: "mode: 0 is 132x128, 1 is 160x100", Values: []int{0, 1}},
		{Name: "vout", Label: "VOUT comes from outside", Values: []int{0, 1}},
	},
	Gates: []chip.Gate{
		{Rule: "asleep", Cause: "the chip is in power save", Needs: []chip.Setting{sleep.To(0)}},
		{Rule: "oscillator-off", Cause: "the oscillator is never started", Needs: []chip.Setting{oscillator.To(1)}},
		{
			Rule: "power-off", Cause: "the booster is off", Needs: []chip.Setting{booster.To(1)},
			Unless: func(_ chip.Regs, s *chip.Setup) bool { return s.Straps["vout"] == 1 },
		},
		{Rule: "power-off", Cause: "the regulator is off", Needs: []chip.Setting{regulator.To(1)}},
		{Rule: "power-off", Cause: "the follower is off", Needs: []chip.Setting{follower.To(1)}},
		{Rule: "display-off", Cause: "the display is off", Needs: []chip.Setting{display.To(1)}},
		{Rule: "all-dots-forced", Cause: "the entire display is forced on", Needs: []chip.Setting{allOn.To(0)}, Driven: true},
	},
	Waits: []chip.Wait{
		{Least: time.Microsecond, Since: "reset", Origin: origin.Assumed},
		{After: stage(booster, regulator), Until: chip.Sets(regulator), Least: 200 * time.Millisecond, Since: "the booster starts", Origin: origin.Sibling},
		{After: stage(regulator, follower), Until: chip.Sets(follower), Least: 10 * time.Millisecond, Since: "the regulator starts", Origin: origin.Sibling},
	},
	ResetPulse: time.Microsecond,
	VopLimits:  chip.Band{Min: 3.5, Max: 15},
	VoutLimit:  chip.Band{Max: 20, Origin: origin.Sibling},
	Controls: chip.Controls{
		Vop: volume, Coarse: ratio, VopName: "Vop", Booster: boost, Bias: bias, Duty: duty,
		FrameRate: func(chip.Regs, *chip.Setup) *chip.Field { return frameRate },
		MirrorX:   []*chip.Field{adc}, MirrorY: []*chip.Field{shl}, Invert: inverse, StartLine: startLine, FirstCom: firstCom,
		Columns: []*chip.Field{column}, DotsAColumn: 1, Rows: []*chip.Field{page},
		Palette: &chip.Palette{Widths: widths, Steps: pulseSteps},
		Absent:  map[string]string{"vcom": "passive glass has no VCOM: its bias does that job"},
	},
	Outputs: outputs,
	NewCore: newCore,
	Scan:    scan,
	Layout:  layout,
	Drive:   drive,
	Encode:  encode,
	Assumptions: []string{
		"The Vop formula, frame rates and reset values are those of the ST7541, a sibling chip.",
		"INTRS is high, and VOUT-OUT is joined to VOUT-IN.",
		"Vop drifts by -0.125 % a degree.",
	},
	NotModelled: []string{
		"The icon line is stored and counted in the duty, but reaches no glass.",
		"Booster efficiency and bias power save are stored only.",
		"External regulator resistors (INTRS low) and an external V0.",
		"The busy flag, and the flicker of grays whose frames differ.",
	},
})

// stage is a Wait.After for a command that turns one supply on and leaves the next for later.
func stage(on, next *chip.Field) func(*chip.Command, chip.Regs, chip.Regs) bool {
	return func(_ *chip.Command, before, after chip.Regs) bool {
		return !before.On(on) && after.On(on) && !after.On(next)
	}
}

func outputs(s *chip.Setup) (segs, coms, rows int) {
	if s.Straps["mode"] == 1 {
		return 160, 100, ramRows
	}
	return 132, 128, ramRows
}
