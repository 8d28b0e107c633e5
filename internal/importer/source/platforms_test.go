package source

import (
	"fmt"
	"strings"
	"testing"
)

// registers is a short HX8347 init through r(register, value), and written what it sends.
const (
	registers = "r(0x19, 1); r(0x1F, 0xD0); r(0x17, 5); r(0x28, 0x3C);"
	written   = "c19 d01 c1F dD0 c17 d05 c28 d3C"
	mapped    = "void r(uint8_t c, uint8_t v) { LCD_REG = c; LCD_DATA = v; }\n"
)

func TestWaysToTheBus(t *testing.T) {
	for name, c := range map[string]struct{ code, want string }{
		"ESP-IDF's -1 is no command": {
			"void r(uint8_t c, uint8_t v) { esp_lcd_panel_io_tx_param(io, c, NULL, 0); esp_lcd_panel_io_tx_color(io, -1, &v, 1); }\nvoid init() { " + registers + " }", written,
		},
		"a macro that makes a field of a host register": {
			mapped + "void init() { EBI_TIMING = EBI_DATAHOLDx(3) | EBI_SETUPx(1); " + registers + " }", written,
		},
		"a pin is set up as an output": {
			sender + "void init() { gpio::configure_output(BANK, kDataCommandPin); " + sound + " }", sent,
		},
		"an operand that is not known does not give way to its length": {
			"void put(int c, const uint8_t *p, int n) { dbi_command_write(link, c, p, n); }\n" +
				"void st7586_init(struct board *b) { put(0x11, NULL, 0); put(0xC3, &b->bias, 1); put(0x39, NULL, 0); put(0x29, NULL, 0); }", "c11 unread c39 c29",
		},
		"a struct of bytes is sent, and a wider one is unread": {
			"struct Span { uint8_t a, b, c, d; }; struct Volts { uint16_t v; };\n" +
				"void put(uint8_t c, const void *p, int n) { DC = 0; spi_write(&c, 1); DC = 1; spi_write((const uint8_t *)p, n); }\n" +
				"void st7586_init() { Span s = {0, 1, 0, 9}; Volts v = {300}; put(0x11, &s, 0); put(0xC0, &v, sizeof v); put(0x2A, &s, sizeof s); put(0x29, &s, 0); }",
			"c11 unread c2A d00010009 c29",
		},
		"a flag that inverts the picture is off": {
			sender + "void init(struct glass *g) { if (g->inverted) op(0xA7); " + sound + " }", sent,
		},
		"pins that the user has yet to choose": {
			sender + "int dc_pin = -1, cs_pin = -1;\nint init() { if (dc_pin < 0 || cs_pin < 0) return 0; " + sound + " return 1; }", sent,
		},
		"a function that detects the chip finds it": {
			mapped + "int detect() { int got = LCD_DATA; if (got == 0x47) return 1; LCD_REG = 0xD3; return 0; }\nvoid init() { if (detect() == 1) { " + registers + " } }", written,
		},
		"so does one that is named for the chip": {
			mapped + "int hx8347_probe() { return LCD_DATA == 0x75; }\nint found;\n" +
				"void init() { found = 0; for (int i = 0; i < 2; i++) if (hx8347_probe()) { found = 1; break; } if (found) { " + registers + " } }", written,
		},
		"pins that are changed by reading and writing a register": {
			"void op(uint8_t c) { poke(GPIO_OUT, peek(GPIO_OUT) & ~LCD_A0); SPDR = c; }\n" +
				"void init() { poke(GPIO_OUT, peek(GPIO_OUT) & ~LCD_RST); poke(GPIO_OUT, peek(GPIO_OUT) | LCD_RST); " + sound + " }", "reset " + sent,
		},
		"a pin that is described in a struct": {
			sender + "void init() { pin_t p; p.pin = LCD_RST; p.state = 0; gpio_apply(&p); p.state = 1; gpio_apply(&p); " + sound + " }", "reset " + sent,
		},
		"pins on a port expander": {
			"int lines;\nvoid set_pin(int n, int on) { lines = lines & ~(1 << n) | on << n; i2c_write_reg16(fd, 2, lines); }\n" +
				"void lay(uint8_t b) { lines = lines & 255 | b << 8; i2c_write_reg16(fd, 2, lines); }\nenum { A0, CS, RST };\n" +
				"void write_cmd(uint8_t c) { set_pin(A0, 0); lay(c); set_pin(CS, 0); set_pin(CS, 1); }\n" +
				"void init() { set_pin(RST, 0); set_pin(RST, 1); " + strings.ReplaceAll(sound, "op", "write_cmd") + " }", "reset " + sent,
		},
		"a bridge whose registers are written through one function": {
			"enum { SPEED = 0, FIRST = 4, SECOND = 8 };\nvoid reg_put(uint32_t at, uint32_t v) { *(volatile uint32_t *)(0x50000000 + at) = v; }\n" +
				"void cmd(uint8_t b) { reg_put(FIRST, b); }\nvoid dat(uint8_t b) { reg_put(SECOND, b); }\nvoid r(int c, int v) { cmd(c); dat(v); }\n" +
				"void init() { reg_put(SPEED, 3); " + registers + " }", written,
		},
		"a byte on the upper lines of a memory bus": {
			"void r(uint8_t c, uint8_t v) { *(short *)LCD_CMD_ADDR = c << 8; *(short *)LCD_DATA_ADDR = v << 8; }\nvoid init() { " + registers + " }", written,
		},
		"a picture in memory is no port": {
			mapped + "short *lcd_gram = (short *)0x8000;\nvoid lcd_set_gram(int x, int y, int v) { lcd_gram[y * 240 + x] = v; }\nvoid init() { " + registers + " lcd_set_gram(1, 1, 7); }", written,
		},
		"an interrupt sends while the program sleeps": {
			"uint8_t queue[2], *next; int left;\nvoid op(uint8_t c) { queue[0] = 0; queue[1] = c; next = queue; left = 2; UCB0CTL1 |= UCTR + UCTXSTT; __bis_SR_register(LPM0_bits); }\n" +
				"void on_empty(void) { if (left) { UCB0TXBUF = *next++; left--; } else { UCB0CTL1 |= UCTXSTP; __bic_SR_register_on_exit(LPM0_bits); } }\n" +
				"void init() { op(0x48); op(0x64); op(0xAB); op(0x25); op(0x53); op(0x2F); op(0xAF); }", "c4864AB25532FAF",
		},
		"E pulses again with nothing new on the data lines": {
			"void lcd_write(int side, uint8_t b, int times) { digitalWrite(DC, side); DATA_PORT = b; while (times--) { digitalWrite(LCD_E, 1); digitalWrite(LCD_E, 0); } }\n" +
				"void init() { lcd_write(0, 0xA2, 1); lcd_write(0, 0x2F, 1); lcd_write(0, 0xAF, 1); lcd_write(0, 0xB0, 1); lcd_write(1, 0x55, 3); }", "cA22FAFB0 d555555",
		},
		"empty braces are zero": {
			sender + "class Glass { bool ready{}; public: void init() { if (ready) return; " + sound + " } };", sent,
		},
		"rows that are filled at once": {
			sender + "uint8_t rows[2][2];\nvoid init() { " + sound + " memset(rows, 7, 4); op(0xB0); dots(rows[1][1]); }", sent + " cB0 d07",
		},
		"a feature's macro that is spelled like a compiler's": {
			sender + "#ifdef __HAVE_GLASS__\nvoid init() { " + sound + " }\n#endif", sent,
		},
		"numpy arrays": {
			"import numpy as np\ndef put(a):\n    GPIO.output(DC, 0)\n    spi_write(a.ctypes.data_as(ptr), len(a))\n" +
				"def init():\n    put(np.array([0xA2, 0x2F]))\n    two = np.empty(2, dtype='uint8')\n    two[0] = 0x81\n    two[1] = 0x1C\n    put(two)\n    put(np.array([0xAF]))\n", sent,
		},
	} {
		t.Run(name, func(t *testing.T) {
			r := pasted(t, c.code, Options{})
			want := c.want
			if r.Script.Bus == "8080-16" {
				want = strings.NewReplacer("c", "c00", "d", "d00").Replace(want)
			}
			wantOps(t, r, want)
		})
	}
}

func TestAPlaceIsNeverTakenForAFlagAndAByte(t *testing.T) {
	r := pasted(t, "void go(int x, int y) { bus.write(0x10 | x >> 4); bus.write(x & 15); bus.write(0xB0 | y); }\n"+
		"void init() { bus.write(0xA2); bus.write(0x2F); bus.write(0xAF); for (int p = 0; p < 2; p++) { go(0, p); bus.write(shade); } }", Options{Panel: "st7565"})
	wantOps(t, r, "cA22FAF c1000B0 unread c1000B1 unread")
}

func TestAWholeInitIsNotGivenUpForALongerOne(t *testing.T) {
	gamma := func(from, to int) (calls string) {
		for register := from; register <= to; register++ {
			calls += fmt.Sprintf("r(%d, 1); ", register)
		}
		return calls
	}
	usual := gamma(0x40, 0x4C) + "r(0x1B, 0x1B); r(0x01, 0); " + registers
	r := pasted(t, mapped+"void init() {\nif (LCD_DATA == 0x75) { "+gamma(0x50, 0x5D)+usual+" }\nelse { "+usual+" } }", Options{})
	if r.Symbol != "init" || len(r.Symbols) != 2 {
		t.Errorf("%s was chosen among %v", r.Symbol, r.Symbols)
	}
}

func TestAnInitWithFaultsIsPreferredToAHelper(t *testing.T) {
	r := pasted(t, sender+"void set_start_line() { op(0x40); }\nvoid init() { op(0xAE); op(0xA2); op(0xA1); op(0xC8); op(0xA6); op(0xA4); op(0x25); op(0x81); op(9); "+
		strings.Repeat("op(0xD3); op(0xD5); op(0xD9); op(0xDA); op(0xDB); op(0x8D); ", 2)+"}", Options{Panel: "st7565"})
	if r.Symbol != "init" || !strings.Contains(strings.Join(r.Notes, " "), "doubtful") {
		t.Errorf("%s was chosen, with the notes %q", r.Symbol, r.Notes)
	}
}

func TestAResetThatIsNotFollowedIsNoted(t *testing.T) {
	for pulse, noted := range map[string]bool{
		"job.line = LCD_RST; job.to = 0; post(&job); delay_ms(5); job.line = LCD_RST; job.to = 1; post(&job);": true,
		"digitalWrite(LCD_RST, 0); delay_ms(5); digitalWrite(LCD_RST, 1);":                                     false,
		"op(CMD_RESET); delay_ms(5); op(CMD_RESET);":                                                           false,
	} {
		r := pasted(t, sender+"enum { CMD_RESET = 0xE2 };\nvoid init() { job_t job; "+pulse+sound+" }", Options{})
		if got := strings.Contains(strings.Join(r.Notes, " "), "no reset was read"); got != noted {
			t.Errorf("%s has the notes %q", pulse, r.Notes)
		}
	}
}

func TestNamesThatMislead(t *testing.T) {
	checkIdioms(t, map[string]idiom{
		"a level that is called reset": {
			initWith("enum { GLASS_PIN_RESET, GLASS_PIN_SET };\nvoid CS_Pin(int s) { GPIOSetValue(PORT2, 1, s); }\nvoid RESET_Pin(int s) { GPIOSetValue(PORT2, 8, s); }",
				"RESET_Pin(GLASS_PIN_RESET); delay_ms(1); RESET_Pin(GLASS_PIN_SET); delay_ms(5); CS_Pin(GLASS_PIN_RESET);"), "reset w5ms " + sent, "",
		},
		"a command that is called a parameter": {"def init(self):\n    for c in (0xA2, 0x2F, 0x81, 0x1C, 0xAF):\n        self.bus.tx_param(c)\n", sent, ""},
		"a command pin that is reset": {
			"#define CMD_SET HAL_GPIO_WritePin(GPIOA, DISP_CMD_Pin, GPIO_PIN_SET)\n#define CMD_RESET HAL_GPIO_WritePin(GPIOA, DISP_CMD_Pin, GPIO_PIN_RESET)\n" +
				"void op(uint8_t c) { CMD_RESET; SPDR = c; CMD_SET; }\nvoid init() { " + sound + " }", sent, "",
		},
		"the reset of the host's own block": {initWith("", "Chip_RGU_TriggerReset(RGU_LCD_RST);"), sent, ""},
		"a delay whose count is looked at":  {initWith("bool settle() { long x = 0; for (long i = 0; i < 9000000; i++) x++; return x > 0; }", "settle();"), "w10ms " + sent, "no length"},
		"a bound that only the driver sets": {
			sender + "static uint8_t last;\nstatic void grow(uint8_t x) { if (x > last) last = x; }\nvoid init() { " + sound + " grow(1); for (int x = 0; x <= last; x++) dots(7); }", sent + " d0707", "zero",
		},
		"the length of a message that has gone": {
			"int op(u8 c) { struct spi_message m; struct spi_transfer t = { .tx_buf = &c, .len = 1 }; gpio_set_value(dc_gpio, 0); spi_message_add_tail(&t, &m); spi_sync(spi, &m); return m.actual_length; }\n" +
				"void init() { " + sound + " for (int i = 0, n = 0; i < 2 && n >= 0; i++) n = op(0xE3); }", sent + " cE3E3", "",
		},
		"banks are pages":             {sender + "void init() { " + sound + " op(0xB0 + GLCD_NUMBER_OF_BANKS - 1); }", sent + " cB7", "as 8"},
		"seconds in single precision": {initWith("", "wait(0.05f);"), "w50ms " + sent, ""},
	})
}
