package run

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// constants are the names that platforms define and pasted code does not.
var constants = map[string]int64{
	"true": 1, "True": 1, "TRUE": 1, "HIGH": 1, "High": 1, "GPIO_PIN_SET": 1, "Bit_SET": 1,
	"false": 0, "False": 0, "FALSE": 0, "LOW": 0, "Low": 0, "GPIO_PIN_RESET": 0, "Bit_RESET": 0,
	"Nanosecond": 1, "Microsecond": 1e3, "Millisecond": 1e6, "Second": 1e9, "portTICK_PERIOD_MS": 1, "portTICK_RATE_MS": 1,
	"PIN_HIGH": 1, "PIN_LOW": 0, "gTrue": 1, "gFalse": 0, "USEC_PER_MSEC": 1000,
	"US_PER_MS": 1000, "MS_PER_SEC": 1000, "US_PER_SEC": 1e6,
	// Ticks are taken as milliseconds, so a wait that is worked out from their rate comes out right.
	"RT_TICK_PER_SECOND": 1000, "configTICK_RATE_HZ": 1000, "OS_TICKS_PER_SEC": 1000, "HZ": 1000, "Clock_tickPeriod": 1000,
	"UINT8_MAX": 0xFF, "UINT16_MAX": 0xFFFF, "INT16_MAX": 0x7FFF, "UINT32_MAX": 0xFFFFFFFF,
	"pdTRUE": 1, "pdPASS": 1, "pdFALSE": 0, "osOK": 0, "I2C_MASTER_WRITE": 0, "TW_WRITE": 0,
}

// NominalClock is what a call that asks for the processor's clock gives. It cancels out of a wait that is counted in cycles.
const NominalClock = 48_000_000

var clockRate = Value{head: head{Kind: Int, flags: clocked}, N: NominalClock}

// dcs are the names that Linux gives the MIPI display commands, after MIPI_DCS_.
var dcs = map[string]int64{
	"NOP": 0x00, "SOFT_RESET": 0x01, "ENTER_SLEEP_MODE": 0x10, "EXIT_SLEEP_MODE": 0x11, "ENTER_PARTIAL_MODE": 0x12,
	"ENTER_NORMAL_MODE": 0x13, "EXIT_INVERT_MODE": 0x20, "ENTER_INVERT_MODE": 0x21, "SET_GAMMA_CURVE": 0x26,
	"SET_DISPLAY_OFF": 0x28, "SET_DISPLAY_ON": 0x29, "SET_COLUMN_ADDRESS": 0x2A, "SET_PAGE_ADDRESS": 0x2B,
	"WRITE_MEMORY_START": 0x2C, "WRITE_LUT": 0x2D, "READ_MEMORY_START": 0x2E, "SET_PARTIAL_ROWS": 0x30, "SET_PARTIAL_AREA": 0x30,
	"SET_PARTIAL_COLUMNS": 0x31, "SET_SCROLL_AREA": 0x33, "SET_TEAR_OFF": 0x34, "SET_TEAR_ON": 0x35, "SET_ADDRESS_MODE": 0x36,
	"SET_SCROLL_START": 0x37, "EXIT_IDLE_MODE": 0x38, "ENTER_IDLE_MODE": 0x39, "SET_PIXEL_FORMAT": 0x3A,
	"WRITE_MEMORY_CONTINUE": 0x3C, "SET_TEAR_SCANLINE": 0x44, "SET_DISPLAY_BRIGHTNESS": 0x51, "WRITE_CONTROL_DISPLAY": 0x53,
}

// espCommands are the names that ESP-IDF gives them, after LCD_CMD_.
var espCommands = map[string]int64{
	"SWRESET": 0x01, "SLPIN": 0x10, "SLPOUT": 0x11, "NORON": 0x13, "INVOFF": 0x20, "INVON": 0x21, "DISPOFF": 0x28, "DISPON": 0x29,
	"CASET": 0x2A, "RASET": 0x2B, "RAMWR": 0x2C, "MADCTL": 0x36, "COLMOD": 0x3A,
}

func (m *machine) isESP() bool { return m.calls["esp_lcd_panel_io_tx_param"] != nil }

// predefined gives the value of a name that the files do not define.
func (m *machine) predefined(name string) Value {
	if n, ok := constants[name]; ok {
		return Integer(n)
	}
	if namesSuccess(name) || strings.HasSuffix(name, "_FALSE") {
		return Integer(0)
	}
	if strings.HasSuffix(name, "_TRUE") {
		return Integer(1)
	}
	switch name {
	case "NULL", "nullptr", "nil", "None", "RT_NULL":
		return Value{head: head{Kind: Int}, object: nothing}
	case "ENABLE", "DISABLE":
		return Value{head: head{Kind: Int}, N: syntax.Truth(name == "ENABLE"), object: m.label(name)}
	case "iota":
		return Integer(int64(m.iota))
	}
	if command, ok := strings.CutPrefix(name, "MIPI_DCS_"); ok {
		if n, ok := dcs[command]; ok {
			return Integer(n)
		}
	}
	if command, ok := strings.CutPrefix(name, "LCD_CMD_"); ok && m.isESP() && espCommands[command] != 0 {
		return Integer(espCommands[command])
	}
	if len(name) > 1 && name[0] == 'B' {
		if n, err := strconv.ParseUint(name[1:], 2, 8); err == nil { // Arduino's B00101111
			return Integer(int64(n))
		}
		if n, err := strconv.ParseUint(strings.TrimPrefix(name, "BIT"), 10, 5); err == nil {
			return Integer(1 << n)
		}
	}
	v := m.unknown(name)
	if strings.ToUpper(name) == name && !v.known() {
		v.flags = symbol
	}
	return v
}

// namesSuccess reports whether a constant is the status of a call that went well, which is zero nearly everywhere.
func namesSuccess(name string) bool {
	return name == "Ok" || slices.ContainsFunc([]string{"_OK", "_EOK", "_SUCCESS", "_Success", "_ERR_NONE", "_ERROR_NONE", "NO_ERROR"}, func(ending string) bool {
		return strings.HasSuffix(name, ending)
	})
}
