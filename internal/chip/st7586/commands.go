// Package st7586 is the Sitronix ST7586S, a driver of 384x160 dots in monochrome, 4 or 16 grays.
//
// Not modelled: the content of the OTP, whose Vop trim is taken as 0; the bits of
// the analog control; the 5 degrees of hysteresis between frame rates; the limits
// on VM and VG; scrolling with MY set, which no source describes.
package st7586

import (
	"strconv"
	"time"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/origin"
)

const (
	columns = 128
	segs    = 3 * columns
	coms    = 160

	displayOff   = 0x28
	columnWindow = 0x2A
	rowWindow    = 0x2B
	writeRAM     = 0x2C
	readRAM      = 0x2E
	otpAccess    = 0xE0
	loadOTP      = 0xE3

	fourGrays, sixteenGrays = 2, 3
	analogOn                = 0x1D
	forcedOff, forcedOn     = 1, 2
)

var frameRates = []float64{
	38.5, 38.5, 38.5, 40, 41.5, 46, 46, 49, 51, 53, 55, 55, 69, 73, 76.5, 76.5,
	77, 77, 77, 80, 83, 92, 92, 98, 102, 106, 110, 110, 138, 146, 153, 153,
}

const assumedReset = "The reset value is assumed."

// A software reset restores every field but those of 36h.
const (
	soft    = chip.Soft
	address = chip.Soft | chip.Address
)

var (
	awake   = &chip.Field{Name: "awake", Label: "sleep", Bits: 1, Choices: []string{"in", "out"}, Traits: soft}
	partial = &chip.Field{Name: "partial", Label: "partial mode", Bits: 1, Choices: chip.OffOn, Traits: soft, Note: "Assumed to cut the duty to the lines shown."}
	inverse = &chip.Field{Name: "inverse", Label: "inverse", Bits: 1, Choices: chip.OffOn, Traits: soft}
	force   = &chip.Field{Name: "all-dots", Label: "all dots", Bits: 2, Max: 2, Choices: []string{"follow RAM", "forced off", "forced on"}, Traits: soft}
	display = &chip.Field{Name: "display", Label: "display", Bits: 1, Choices: chip.OffOn, Traits: soft | chip.Late}

	firstColumn  = &chip.Field{Name: "xs", Label: "first column", Bits: 16, Max: columns - 1, Traits: address}
	lastColumn   = &chip.Field{Name: "xe", Label: "last column", Bits: 16, Max: columns - 1, Reset: columns - 1, Traits: address}
	firstRow     = &chip.Field{Name: "ys", Label: "first row", Bits: 16, Max: coms - 1, Traits: address}
	lastRow      = &chip.Field{Name: "ye", Label: "last row", Bits: 16, Max: coms - 1, Reset: coms - 1, Traits: address}
	partialStart = &chip.Field{Name: "partial-start", Label: "first COM shown", Bits: 16, Max: coms - 1, Traits: soft}
	partialEnd   = &chip.Field{Name: "partial-end", Label: "last COM shown", Bits: 16, Max: coms - 1, Reset: coms - 1, Traits: soft}
	topArea      = &chip.Field{Name: "scroll-top", Label: "fixed top", Bits: 8, Max: coms, Traits: soft, Note: assumedReset}
	scrollArea   = &chip.Field{Name: "scroll-height", Label: "scrolling", Bits: 8, Max: coms, Reset: coms, Traits: soft, Note: assumedReset}
	bottomArea   = &chip.Field{Name: "scroll-bottom", Label: "fixed bottom", Bits: 8, Max: coms, Traits: soft, Note: assumedReset}

	my  = &chip.Field{Name: "my", Label: "row mirror", Bits: 1, Choices: chip.OffOn, Traits: chip.Steers, Origin: origin.Drivers, Note: "Mirrors the row address of later writes, as drivers use it."}
	mx1 = &chip.Field{Name: "mx1", Label: "column mirror", Bits: 1, Choices: chip.OffOn, Traits: chip.Steers}
	mx0 = &chip.Field{Name: "mx0", Label: "triplet mirror", Bits: 1, Choices: chip.OffOn, Traits: chip.Steers, Origin: origin.Datasheet, Note: "Its effect apart from MX1 is assumed."}

	startLine = &chip.Field{Name: "start-line", Label: "start line", Bits: 8, Max: coms - 1, Traits: soft}
	mono      = &chip.Field{Name: "mono", Label: "display mode", Bits: 1, Choices: []string{"gray", "monochrome"}, Traits: soft | chip.Steers, Note: assumedReset}
	format    = &chip.Field{
		Name: "format", Label: "RAM format", Bits: 2, Min: fourGrays, Reset: fourGrays, Traits: soft | chip.Steers,
		Choices: []string{"undefined", "undefined", "3 dots a byte", "2 dots a byte (16 grays)"}, Origin: origin.Datasheet, Note: assumedReset,
	}
	duty     = &chip.Field{Name: "duty-lines", Label: "duty", Bits: 8, Min: 3, Max: coms - 1, Reset: coms - 1, Traits: soft, Show: func(n int) string { return chip.Ratio(n + 1) }}
	firstCom = &chip.Field{Name: "first-com", Label: "first COM", Bits: 8, Max: coms - 1, Traits: soft}
	divider  = &chip.Field{Name: "divider", Label: "oscillator divided by", Bits: 2, Choices: []string{"1", "2", "4", "8"}, Traits: soft, Note: assumedReset}
	freeRun  = &chip.Field{Name: "n-line-free", Label: "free-running", Bits: 1, Reset: 1, Choices: chip.OffOn, Traits: soft}
	nLine    = &chip.Field{Name: "n-line", Label: "polarity inversion", Bits: 5, Reset: 12, Show: showInversion, Traits: soft}
	modify   = &chip.Field{Name: "read-modify-write", Label: "read-modify-write", Bits: 1, Choices: chip.OffOn, Traits: address}

	vop       = &chip.Field{Name: "vop-code", Label: "Vop code", Bits: 9, Reset: 0x142, Traits: soft}
	vopTrim   = &chip.Field{Name: "vop-trim", Label: "Vop trim", Bits: 7, Traits: soft | chip.Derived, Show: chip.Linear(0, vopStep, 2, "V"), Note: "The sum of C1 and C2; assumed to survive C0."}
	vopOffset = &chip.Field{Name: "vop-offset", Label: "Vop offset", Bits: 7, Traits: soft, Show: showOffset, Note: assumedReset}
	bias      = &chip.Field{Name: "bias-code", Label: "bias", Bits: 3, Max: 5, Reset: 4, Choices: []string{"1/14", "1/13", "1/12", "1/11", "1/10", "1/9"}, Traits: soft}
	boost     = &chip.Field{Name: "boost", Label: "booster", Bits: 3, Reset: 7, Show: func(n int) string { return strconv.Itoa(n+1) + "x" }, Traits: soft}
	analog    = &chip.Field{Name: "analog", Label: "analog circuits", Bits: 8, Show: showAnalog, Traits: soft, Note: assumedReset}

	autoReadOff = &chip.Field{Name: "otp-auto-read-off", Label: "OTP auto-read", Bits: 1, Choices: []string{"on", "off"}, Traits: soft, Note: assumedReset}
	otpWrite    = &chip.Field{Name: "otp-write", Label: "OTP access", Bits: 1, Choices: []string{"for reading", "for writing"}, Traits: soft | chip.Burns}
	otpSelect   = &chip.Field{Name: "otp-select", Label: "OTP selected", Bits: 1, Choices: chip.OffOn, Traits: soft | chip.Burns}

	grayRates    = rateFields("gray")
	monoRates    = rateFields("mono")
	switchPoints = switchFields()
	slopes       = slopeFields()
)

func showInversion(n int) string {
	if n == 0 {
		return "every frame"
	}
	return "every " + strconv.Itoa(n+1) + " lines"
}

func showOffset(n int) string { return chip.Number(vopStep*float64(signed7(n)), 2, "V") }

func showAnalog(n int) string {
	if n == analogOn {
		return "on"
	}
	return chip.Hex(n)
}

func rateFields(mode string) (fields []*chip.Field) {
	for i, reset := range []int{0x06, 0x0B, 0x0D, 0x12} {
		band := "abcd"[i : i+1]
		fields = append(fields, &chip.Field{
			Name: mode + "-fr" + band, Label: []string{"coldest", "cold", "cool", "warm"}[i], Bits: 5, Reset: reset,
			Show: chip.Table(frameRates, "Hz"), Traits: soft, Origin: origin.Datasheet,
		})
	}
	return fields
}

func switchFields() (fields []*chip.Field) {
	for i, reset := range []int{0x1E, 0x28, 0x32} {
		fields = append(fields, &chip.Field{
			Name: "t" + "abc"[i:i+1], Label: "T" + "ABC"[i:i+1], Bits: 7, Reset: reset,
			Show: chip.Linear(coldest, 1, 0, "C"), Traits: soft, Origin: origin.Datasheet,
		})
	}
	return fields
}

func slopeFields() (fields []*chip.Field) {
	for i, reset := range []int{15, 7, 2, 2, 1, 1, 2, 0, 0, 0, 2, 3, 2, 8, 6, 11} {
		fields = append(fields, &chip.Field{
			Name: "mt" + strconv.Itoa(i), Label: "from " + strconv.Itoa(coldest+bandDegrees*i) + " C:", Bits: 4, Reset: reset,
			Show: func(n int) string { return strconv.Itoa(-5*n) + " mV/C" }, Traits: soft, Origin: origin.Datasheet,
		})
	}
	return fields
}

type parts = []chip.Part

// pair is two 16-bit fields, each high byte first.
func pair(a, b *chip.Field) parts {
	return parts{a.Slice(1, 8, 8), a.Slice(2, 0, 8), b.Slice(3, 8, 8), b.Slice(4, 0, 8)}
}

// packed puts perByte fields in each operand, the first in the low bits.
func packed(fields []*chip.Field, perByte int) (list parts) {
	for i, f := range fields {
		list = append(list, f.In(1+i/perByte, i%perByte*f.Bits))
	}
	return list
}

var commands = []*chip.Command{
	{Code: 0x00, Name: "no operation", Effect: chip.NoOperation},
	{Code: 0x01, Name: "software reset", Effect: chip.SoftReset},
	{Code: 0x10, Name: "sleep in/out", Parts: parts{awake.InCode(0)}},
	{Code: 0x12, Name: "partial mode on", Parts: parts{partial.Becomes(1), force.Becomes(0)}},
	{Code: 0x13, Name: "partial mode off", Parts: parts{partial.Becomes(0), force.Becomes(0)}},
	{Code: 0x20, Name: "inverse", Parts: parts{inverse.InCode(0)}},
	{Code: 0x22, Name: "all dots forced off", Parts: parts{force.Becomes(forcedOff)}},
	{Code: 0x23, Name: "all dots forced on", Parts: parts{force.Becomes(forcedOn)}},
	{Code: displayOff, Name: "display on/off", Parts: parts{display.InCode(0)}},
	{Code: columnWindow, Name: "column window", Parts: pair(firstColumn, lastColumn)},
	{Code: rowWindow, Name: "row window", Parts: pair(firstRow, lastRow)},
	{Code: writeRAM, Name: "write display RAM", Effect: chip.WritesRAM},
	{Code: readRAM, Name: "read display RAM", Effect: chip.ReadsRAM},
	{Code: 0x30, Name: "partial area", Parts: pair(partialStart, partialEnd)},
	{Code: 0x33, Name: "scroll area", Parts: packed([]*chip.Field{topArea, scrollArea, bottomArea}, 1)},
	{Code: 0x36, Name: "direction", Parts: parts{my.In(1, 7), mx1.In(1, 6), mx0.In(1, 3)}},
	{Code: 0x37, Name: "start line", Parts: parts{startLine.In(1, 0)}},
	{Code: 0x38, Name: "display mode", Parts: parts{mono.InCode(0)}},
	{Code: 0x3A, Name: "enable the RAM interface", Parts: parts{format.In(1, 0)}},
	{Code: 0xB0, Name: "duty", Parts: parts{duty.In(1, 0)}},
	{Code: 0xB1, Name: "first output COM", Parts: parts{firstCom.In(1, 0)}},
	{Code: 0xB3, Name: "oscillator divider", Parts: parts{divider.In(1, 0)}},
	{Code: 0xB4, Name: "prepare partial display", Fixed: []int{0xA0}},
	{Code: 0xB5, Name: "N-line inversion", Parts: parts{nLine.In(1, 0), freeRun.In(1, 7)}},
	{Code: 0xB8, Name: "read-modify-write", Parts: parts{modify.Becomes(1)}},
	{Code: 0xB9, Name: "end read-modify-write", Parts: parts{modify.Becomes(0)}},
	{Code: 0xC0, Name: "Vop", Parts: parts{vop.Slice(1, 0, 8), vop.Slice(2, 8, 1)}},
	{Code: 0xC1, Name: "Vop up 40 mV", Parts: parts{vopTrim.Plus(1)}},
	{Code: 0xC2, Name: "Vop down 40 mV", Parts: parts{vopTrim.Plus(-1)}},
	{Code: 0xC3, Name: "bias", Parts: parts{bias.In(1, 0)}},
	{Code: 0xC4, Name: "booster level", Parts: parts{boost.In(1, 0)}},
	{Code: 0xC7, Name: "Vop offset", Parts: parts{vopOffset.In(1, 0)}},
	{Code: 0xD0, Name: "analog control", Parts: parts{analog.In(1, 0)}},
	{Code: 0xD7, Name: "OTP auto-read", Fixed: []int{0x8F}, Parts: parts{autoReadOff.In(1, 4)}},
	{Code: otpAccess, Name: "OTP access", Parts: parts{otpWrite.In(1, 5)}},
	{Code: 0xE1, Name: "leave OTP control"},
	{Code: 0xE2, Name: "burn the OTP", Effect: chip.BurnsOTP},
	{Code: loadOTP, Name: "load the OTP, with the maker's Vop trim"},
	{Code: 0xE4, Name: "OTP select", Fixed: []int{0x19}, Parts: parts{otpSelect.In(1, 6)}},
	{Code: 0xE5, Name: "OTP burn timing", Fixed: []int{0x0F}, Effect: chip.PreparesBurn},
	{Code: 0xF0, Name: "frame rates, gray", Parts: packed(grayRates, 1)},
	{Code: 0xF1, Name: "frame rates, monochrome", Parts: packed(monoRates, 1)},
	{Code: 0xF2, Name: "frame rate switch points", Parts: packed(switchPoints, 1)},
	{Code: 0xF4, Name: "Vop temperature slopes", Parts: packed(slopes, 2)},
}

func sent(code int) func(*chip.Command, chip.Regs, chip.Regs) bool {
	return func(c *chip.Command, _, _ chip.Regs) bool { return c.Code == code }
}

var spec = chip.Declare(chip.Spec{
	Name:     "ST7586S",
	Protocol: chip.OperandsAsData,
	Commands: commands,
	Ports: []bus.Port{
		{Name: "spi4", Framing: bus.Pin, SPIMode: 3, MaxHz: 5e6},
		{Name: "spi3", Framing: bus.NinthBit, SPIMode: 3, MaxHz: 5e6},
		{Name: "8080-8", MaxHz: 1 / 240e-9},
		{Name: "6800-8", MaxHz: 1 / 240e-9},
	},
	Gates: []chip.Gate{
		{Rule: "asleep", Cause: "the chip is asleep", Needs: []chip.Setting{awake.To(1)}},
		{Rule: "display-off", Cause: "the display is off", Needs: []chip.Setting{display.To(1)}},
		{
			Rule: "all-dots-forced", Cause: "all dots are forced on or off, which only 12 or 13 ends (22 is not \"back to normal\")",
			Needs: []chip.Setting{force.To(0)}, Driven: true,
		},
	},
	Waits: []chip.Wait{
		{Least: 120 * time.Millisecond, Since: "reset"},
		{After: sent(otpAccess), Least: 10 * time.Millisecond, Since: "opening the OTP", Origin: origin.Datasheet},
		{After: sent(loadOTP), Least: 20 * time.Millisecond, Since: "loading the OTP", Origin: origin.Datasheet},
		{
			After: chip.Rises(awake), Until: func(c *chip.Command) bool { return c.Code != displayOff },
			Least: 50 * time.Millisecond, Since: "sleep out", Origin: origin.Datasheet,
		},
	},
	ResetPulse: 10 * time.Microsecond,
	VopLimits:  chip.Band{Min: 7.44, Max: 18, Origin: origin.Datasheet},
	Controls: chip.Controls{
		Vop: vop, VopName: "Vop", Booster: boost, Bias: bias, Duty: duty, FrameRate: rateInForce,
		MirrorX: []*chip.Field{mx1, mx0}, MirrorY: []*chip.Field{my}, Invert: inverse, StartLine: startLine, FirstCom: firstCom,
		Columns: []*chip.Field{firstColumn, lastColumn}, DotsAColumn: 3, Rows: []*chip.Field{firstRow, lastRow},
		Slopes: &chip.Slopes{Fields: slopes, From: coldest, Width: bandDegrees, Volts: slopeStep},
		Own:    []chip.Knob{graysKnob},
		Absent: map[string]string{
			"gamma": "the ST7586S's gray steps are fixed: choose monochrome, 4 or 16 of them with the grays knob",
			"vcom":  "passive glass has no VCOM: its bias does that job",
		},
	},
	Outputs: func(*chip.Setup) (int, int, int) { return segs, coms, coms },
	NewCore: newCore,
	Scan:    scan,
	Layout:  layout,
	Drive:   drive,
	Encode:  encode,
	Assumptions: []string{
		"The OTP holds no Vop trim. A module's own trim moves Vop by an unknown amount.",
		"The pulse widths of the grays are evenly spaced; Sitronix does not publish them.",
	},
	NotModelled: []string{
		"The content of the OTP, and the bits of the analog control.",
		"The 5 degrees of hysteresis between frame rates, and any change of frame rate with duty.",
		"The limits on VM and VG.",
		"Scroll areas and a first COM with MY set follow the unmirrored rule; no source describes them.",
	},
})
