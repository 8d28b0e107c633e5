package script

import (
	"fmt"
	"image/color"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/lcdlab/lcdlab/internal/limits"
	"github.com/lcdlab/lcdlab/internal/textin"
)

// Number reads a quantity as people type it: "8.5", "8,5", "8.5 V" or "0x1C". Any of units may follow it.
func Number(text string, units ...string) (float64, error) {
	typed := strings.TrimSpace(textin.Plain(text))
	digits := strings.ToLower(typed)
	if hex, ok := strings.CutPrefix(digits, "0x"); ok {
		if n, err := strconv.ParseUint(hex, 16, 32); err == nil {
			return float64(n), nil
		}
	}
	for _, unit := range units {
		if bare, ok := strings.CutSuffix(digits, strings.ToLower(unit)); ok && unit != "" {
			digits = strings.TrimSpace(bare)
			break
		}
	}
	if whole, fraction, ok := strings.Cut(digits, ","); ok {
		if len(fraction) == 3 && strings.Trim(whole, "+-0") != "" && strings.Trim(fraction, "0123456789") == "" {
			return 0, fmt.Errorf("%s could be %s.%s or %s%s: write one of those", Excerpt(typed), whole, fraction, whole, fraction)
		}
		digits = whole + "." + fraction
	}
	n, err := strconv.ParseFloat(digits, 64)
	if err != nil || strings.Trim(digits, "+-.0123456789e") != "" || math.Abs(n) > 1e12 {
		return 0, fmt.Errorf("%s is not a number", Excerpt(typed))
	}
	return n, nil
}

// Denominator reads a bias or a duty, written "9" or "1/9".
func Denominator(text string) (float64, error) {
	plain := strings.ReplaceAll(textin.Plain(text), " ", "")
	n, err := Number(strings.TrimPrefix(strings.TrimPrefix(plain, "1/"), "1:"))
	if err != nil || n != math.Trunc(n) {
		return 0, fmt.Errorf("%s is not a ratio such as 9 or 1/9", Excerpt(text))
	}
	return n, nil
}

// Hertz reads a frequency such as "6.5MHz" or "400 kHz".
func Hertz(text string) (float64, error) {
	scale, lower := 1.0, strings.ToLower(strings.TrimSpace(text))
	switch {
	case strings.HasSuffix(lower, "mhz"):
		scale = 1e6
	case strings.HasSuffix(lower, "khz"):
		scale = 1e3
	}
	n, err := Number(text, "MHz", "kHz", "Hz")
	if err != nil {
		return 0, err
	}
	if hz := math.Round(n * scale); hz >= 1e3 && hz <= 1e9 {
		return hz, nil
	}
	return 0, fmt.Errorf("%s is not a clock between 1kHz and 1000MHz", Excerpt(text))
}

// FormatHertz writes a frequency as Hertz reads it.
func FormatHertz(hz float64) string {
	if hz >= 1e6 {
		return decimal(hz/1e6) + "MHz"
	}
	return decimal(hz/1e3) + "kHz"
}

var timeUnits = []struct {
	name string
	size time.Duration
}{{"ms", time.Millisecond}, {"us", time.Microsecond}, {"µs", time.Microsecond}, {"μs", time.Microsecond}, {"ns", 1}, {"s", time.Second}}

func parseWait(text string) (time.Duration, error) {
	for _, unit := range timeUnits {
		if !strings.HasSuffix(strings.ToLower(text), unit.name) {
			continue
		}
		n, err := Number(text, unit.name)
		if err != nil {
			return 0, err
		}
		if n < 0 || n*unit.size.Seconds() > limits.WaitSeconds {
			return 0, fmt.Errorf("a wait is from 0 to %d s, not %s", limits.WaitSeconds, Excerpt(text))
		}
		return time.Duration(math.Round(n * float64(unit.size))), nil
	}
	return 0, fmt.Errorf("wait needs a time with its unit, such as 10ms, 50us or 1s; found %s", Excerpt(text))
}

// FormatWait writes a time in the largest unit that keeps it whole.
func FormatWait(d time.Duration) string {
	if d%time.Millisecond == 0 {
		return strconv.FormatInt(d.Milliseconds(), 10) + "ms"
	}
	return decimal(float64(d)/1e3) + "us"
}

// DescribeWait is FormatWait for a sentence, with a space before the unit.
func DescribeWait(d time.Duration) string {
	text := FormatWait(d)
	unit := len(text) - len("ms")
	return text[:unit] + " " + text[unit:]
}

// Colour reads RRGGBB, with or without a leading #.
func Colour(text string) (color.RGBA, error) {
	hex := strings.TrimPrefix(text, "#")
	n, err := strconv.ParseUint(hex, 16, 32)
	if err != nil || len(hex) != 6 {
		return color.RGBA{}, fmt.Errorf("%s is not a colour of six hex digits, such as FFB000", Excerpt(text))
	}
	return color.RGBA{R: uint8(n >> 16), G: uint8(n >> 8), B: uint8(n), A: 255}, nil
}

// FormatColour writes RRGGBB.
func FormatColour(c color.RGBA) string { return fmt.Sprintf("%02X%02X%02X", c.R, c.G, c.B) }

// Excerpt quotes a user's text for a message, cut short if it is long.
func Excerpt(text string) string {
	const most = 40
	if len(text) > most {
		text = strings.ToValidUTF8(text[:most], "") + "..."
	}
	return strconv.Quote(text)
}

func decimal(n float64) string { return strconv.FormatFloat(n, 'f', -1, 64) }
