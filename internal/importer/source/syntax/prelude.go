package syntax

import (
	"slices"
	"strings"
)

// vendorMacros stand in for those of vendors' headers that cannot be read as calls. The files' own replace them.
var vendorMacros = []string{
	"SI_SEGMENT_VARIABLE(name, type, segment) type name", "SEGMENT_VARIABLE(name, type, segment) type name", "SI_SBIT(name, address, bit) sbit name",
	"NRF_MODULE_ENABLED(module) 1",
	"NRFX_SPIM_XFER_TX(bytes, count) { .p_tx_buffer = bytes, .tx_length = count }",
	"NRFX_SPI_XFER_TX(bytes, count) { .p_tx_buffer = bytes, .tx_length = count }",
	"NRFX_SPIM_XFER_TRX(bytes, count, reply, room) { .p_tx_buffer = bytes, .tx_length = count }",
	"NRF_SPI_MNGR_TRANSFER(bytes, count, reply, room) { .p_tx_data = bytes, .tx_length = count }",
	"nrf_spi_mngr_perform(manager, config, all, count, idle) nrf_spi_mngr_transfer(all)",
	"OSTimeDlyHMSM(h, m, s, ms, ...) msleep((((h) * 60 + (m)) * 60 + (s)) * 1000 + (ms))", "schedule_timeout(ticks) msleep(ticks)",
	"__not_in_flash_func(name) name", "__time_critical_func(name) name",
	"iowrite16_rep(to, words, count) for (int at_ = 0; at_ < (count); at_++) iowrite16((words)[at_], to)",
	"gpioSleep(kind, s, us) usleep((s) * 1000000 + (us))",
	"and_l(mask, port) *(port) &= (mask)", "or_l(mask, port) *(port) |= (mask)",
	"min_t(type, a, b) min(a, b)", "max_t(type, a, b) max(a, b)", "clamp_t(type, v, a, b) clamp(v, a, b)",
}

// vendorTypes stand in for types whose layout a driver relies on.
var vendorTypes = [][2]string{
	{"WORD_VAL", "typedef union { uint16_t Val; uint8_t v[2]; struct { uint8_t LB, HB; } byte; } WORD_VAL;"},
	{"reg_sequence", "struct reg_sequence { unsigned reg, def, delay_us; };"},
	{"spi_buf_set", "struct spi_buf { void *buf; size_t len; }; struct spi_buf_set { struct spi_buf *buffers; size_t count; };"},
	{"reg_default", "struct reg_default { unsigned reg, def; };"},
}

// prelude defines what the files use of these.
func (pp *preprocessor) prelude() {
	for _, definition := range vendorMacros {
		pp.define(pp.lex(definition, 0, C))
	}
	if pp.Mentions("__cplusplus") && slices.ContainsFunc(pp.Files, isCPlusPlus) {
		pp.define(pp.lex("__cplusplus 201703L", 0, C))
	}
	if pp.Mentions("output_high(", "output_low(") { // CCS, whose numbers have no sign
		pp.typedefs["int8"], pp.typedefs["int16"] = &Type{Name: "int8", Bits: 8}, &Type{Name: "int16", Bits: 16}
	}
	if pp.Mentions("SET_BIT(GPIO", "CLEAR_BIT(GPIO", "WRITE_REG(GPIO") { // ST's take a mask
		for _, definition := range []string{"SET_BIT(to, mask) to |= (mask)", "CLEAR_BIT(to, mask) to &= ~(mask)", "WRITE_REG(to, value) to = (value)"} {
			pp.define(pp.lex(definition, 0, C))
		}
	}
	if pp.Mentions("inb(PORT") { // avrlib
		pp.define(pp.lex("outb(port, value) port = value", 0, C))
		pp.define(pp.lex("inb(port) port", 0, C))
	}
	for _, typ := range vendorTypes {
		if pp.Mentions(typ[0]) {
			pp.out = append(pp.out, pp.lex(typ[1], 0, C)...)
		}
	}
}

func isCPlusPlus(f File) bool {
	return slices.ContainsFunc([]string{".cpp", ".cc", ".cxx", ".hpp", ".ino"}, func(ending string) bool { return strings.HasSuffix(f.Name, ending) })
}
