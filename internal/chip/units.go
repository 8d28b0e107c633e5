package chip

import "strconv"

// Number writes a value with a fixed number of decimals and its unit.
func Number(value float64, decimals int, unit string) string {
	text := strconv.FormatFloat(value, 'f', decimals, 64)
	if unit == "" {
		return text
	}
	return text + " " + unit
}

// Linear is a Field.Show for offset + step*value.
func Linear(offset, step float64, decimals int, unit string) func(int) string {
	return func(value int) string { return Number(offset+step*float64(value), decimals, unit) }
}

// Table is a Field.Show for values that a datasheet lists.
func Table(values []float64, unit string) func(int) string {
	return func(value int) string { return Number(values[value], -1, unit) }
}

// Hex is a Field.Show for a value that has no unit.
func Hex(value int) string {
	const digits = "0123456789ABCDEF"
	return "0x" + string(digits[value>>4&15]) + string(digits[value&15])
}

// Ratio writes a bias or a duty.
func Ratio(denominator int) string { return "1/" + strconv.Itoa(denominator) }
