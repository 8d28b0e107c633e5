// Package st7565 is the Sitronix ST7565S, a monochrome driver of 132 SEG and 64
// COM outputs. The ST7565P and R take the same commands.
//
// Not modelled: the icon line and the static indicator, which are stored but
// reach no glass; external regulator resistors (IRS low) and an external Vop;
// the busy flag; the rise time of the booster.
package st7565

import (
	"time"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/origin"
)

const (
	segs     = 132
	coms     = 64
	iconPage = 8

	columnLow       = 0x00
	columnHigh      = 0x10
	pageAddress     = 0xB0
	readModifyWrite = 0xE0
	endModify       = 0xEE
)

var (
	column = &chip.Field{Name: "column", Label: "column", Bits: 8, Traits: chip.Soft | chip.Address}
	page   = &chip.Field{Name: "page", Label: "page", Bits: 4, Max: iconPage, Traits: chip.Soft | chip.Address}
	ratio  = &chip.Field{
		Name: "ratio", Label: "regulator ratio", Bits: 3, Reset: 4, Traits: chip.Soft, Show: chip.Linear(3, 0.5, 1, ""),
		Origin: origin.Sibling, Note: "The ratios are the ST7565P's and R's; the reset value is assumed.",
	}
	volume    = &chip.Field{Name: "volume", Label: "electronic volume", Bits: 6, Reset: 32, Traits: chip.Soft}
	booster   = &chip.Field{Name: "booster", Label: "booster", Bits: 1, Choices: chip.OffOn}
	regulator = &chip.Field{Name: "regulator", Label: "regulator", Bits: 1, Choices: chip.OffOn}
	follower  = &chip.Field{Name: "follower", Label: "follower", Bits: 1, Choices: chip.OffOn}
	startLine = &chip.Field{Name: "start-line", Label: "start line", Bits: 6, Traits: chip.Soft}
	adc       = &chip.Field{
		Name: "adc", Label: "SEG direction", Bits: 1, Choices: []string{"normal", "reversed"},
		Note: "Assumed to mirror a picture that is already in RAM.",
	}
	shl = &chip.Field{Name: "shl", Label: "COM direction", Bits: 1, Choices: []string{"normal", "reversed"}, Traits: chip.Soft}
	// The choices are those of 1/65 duty; biasAt has the others.
	bias      = &chip.Field{Name: "bias-code", Label: "bias", Bits: 1, Choices: []string{"1/9", "1/7"}, Note: "Lower at other duties."}
	allOn     = &chip.Field{Name: "all-on", Label: "all dots", Bits: 1, Choices: []string{"follow RAM", "forced on"}}
	inverse   = &chip.Field{Name: "inverse", Label: "inverse", Bits: 1, Choices: chip.OffOn}
	display   = &chip.Field{Name: "display", Label: "display", Bits: 1, Choices: chip.OffOn, Traits: chip.Late}
	indicator = &chip.Field{
		Name: "indicator", Label: "static indicator", Bits: 2, Traits: chip.Soft,
		Choices: []string{"off", "blinking every 1 s", "blinking every 0.5 s", "steady"},
	}
	modify = &chip.Field{Name: "read-modify-write", Label: "read-modify-write", Bits: 1, Choices: chip.OffOn, Traits: chip.Soft | chip.Address}
	boost  = &chip.Field{
		Name: "boost", Label: "booster ratio", Bits: 2, Choices: []string{"2x to 4x", "5x", "undefined", "6x"},
		Origin: origin.Datasheet, Note: "Not in the module's table; the reset value is assumed.",
	}
)

type parts = []chip.Part

var commands = []*chip.Command{
	{Code: columnLow, Name: "column, low nibble", Parts: parts{column.Slice(0, 0, 4)}},
	{Code: columnHigh, Name: "column, high nibble", Parts: parts{column.Slice(0, 4, 4)}},
	{Code: 0x20, Name: "regulator ratio", Parts: parts{ratio.InCode(0)}},
	{Code: 0x28, Name: "power", Parts: parts{booster.InCode(2), regulator.InCode(1), follower.InCode(0)}},
	{Code: 0x40, Name: "start line", Parts: parts{startLine.InCode(0)}},
	{Code: 0x81, Name: "electronic volume", Parts: parts{volume.In(1, 0)}},
	{Code: 0xA0, Name: "ADC select", Parts: parts{adc.InCode(0)}},
	{Code: 0xA2, Name: "bias", Parts: parts{bias.InCode(0)}},
	{Code: 0xA4, Name: "all points on", Parts: parts{allOn.InCode(0)}},
	{Code: 0xA6, Name: "inverse", Parts: parts{inverse.InCode(0)}},
	{Code: 0xAC, Name: "static indicator off", Parts: parts{indicator.Becomes(0)}},
	{Code: 0xAD, Name: "static indicator on", Parts: parts{indicator.In(1, 0)}},
	{Code: 0xAE, Name: "display on/off", Parts: parts{display.InCode(0)}},
	{Code: pageAddress, Name: "page", Parts: parts{page.InCode(0)}},
	{Code: 0xC0, Name: "COM output mode", Ignored: 0x07, Parts: parts{shl.InCode(3)}},
	{Code: readModifyWrite, Name: "read-modify-write", Parts: parts{modify.Becomes(1)}},
	{Code: 0xE2, Name: "software reset", Effect: chip.SoftReset},
	{Code: 0xE3, Name: "no operation", Effect: chip.NoOperation},
	{Code: endModify, Name: "end read-modify-write", Parts: parts{modify.Becomes(0)}},
	{Code: 0xF8, Name: "booster ratio", Parts: parts{boost.In(1, 0)}, Origin: origin.Datasheet},
	{Code: 0xF0, Name: "factory test", Ignored: 0x0F, Effect: chip.FactoryTest},
}

var spec = chip.Declare(chip.Spec{
	Name:     "ST7565S",
	Protocol: chip.OperandsAsCommands,
	Commands: commands,
	Ports: []bus.Port{
		{Name: "spi4", Framing: bus.Pin, SPIMode: 3, MaxHz: 10e6, Limit: origin.Sibling},
		{Name: "8080-8", MaxHz: 2.5e6, Limit: origin.Module},
		{Name: "6800-8", MaxHz: 2.5e6, Limit: origin.Module},
	},
	Straps: []chip.Strap{
		{Name: "duty", Label: "duty, as the SEL pins set it", Values: []int{65, 55, 53, 49, 33}},
		{Name: "vout", Label: "VOUT comes from outside", Values: []int{0, 1}},
	},
	Gates: []chip.Gate{
		{
			Rule: "asleep", Cause: "display off with all points on is power save, and nothing ends it",
			Needs:  []chip.Setting{allOn.To(0), display.To(1)},
			Unless: func(r chip.Regs, _ *chip.Setup) bool { return r.On(display) || !r.On(allOn) },
		},
		{
			Rule: "power-off", Cause: "the booster is off", Needs: []chip.Setting{booster.To(1)},
			Unless: func(_ chip.Regs, s *chip.Setup) bool { return s.Straps["vout"] == 1 },
		},
		{Rule: "power-off", Cause: "the regulator is off", Needs: []chip.Setting{regulator.To(1)}},
		{Rule: "power-off", Cause: "the follower is off", Needs: []chip.Setting{follower.To(1)}},
		{Rule: "display-off", Cause: "the display is off", Needs: []chip.Setting{display.To(1)}},
		{Rule: "all-dots-forced", Cause: "all points are forced on", Needs: []chip.Setting{allOn.To(0)}, Driven: true},
	},
	Waits:      []chip.Wait{{Least: 3 * time.Microsecond, Since: "reset", Origin: origin.Assumed}},
	ResetPulse: 3 * time.Microsecond,
	VopLimits:  chip.Band{Min: 3, Max: 12, Origin: origin.Sibling},
	VoutLimit:  chip.Band{Max: 16},
	Controls: chip.Controls{
		Vop: volume, Coarse: ratio, VopName: "Vop", Booster: boost, Bias: bias,
		MirrorX: []*chip.Field{adc}, MirrorY: []*chip.Field{shl}, Invert: inverse, StartLine: startLine,
		Columns: []*chip.Field{column}, DotsAColumn: 1, Rows: []*chip.Field{page},
		Absent: map[string]string{
			"duty":       "pins set the ST7565's duty, and no command changes it",
			"gamma":      "a dot of the ST7565 is on or off, with no grays",
			"vcom":       "passive glass has no VCOM, and its bias does that job",
			"frame-rate": "the ST7565's oscillator is fixed, at about 77 frames a second",
		},
	},
	Outputs: func(*chip.Setup) (int, int, int) { return segs, coms, coms + 1 },
	NewCore: newCore,
	Scan:    scan,
	Layout:  layout,
	Drive:   drive,
	Encode:  encode,
	Assumptions: []string{
		"The regulator ratios and reset values are those of the ST7565P and R.",
		"IRS is high, and the booster's capacitors are fitted for 4x (or for the 5x or 6x that F8 selects).",
	},
	NotModelled: []string{
		"The icon line and the static indicator are stored but reach no glass.",
		"External regulator resistors (IRS low) and an external Vop.",
		"The busy flag, and the rise time of the booster.",
		"At duties below 1/65 the scan is assumed to start at COM0 and to keep 77 Hz.",
	},
})
