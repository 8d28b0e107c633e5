package source

import (
	"strings"
	"testing"
)

// sender is a whole file's start, and sound the calls of an init, for the ST7565.
const (
	sender = "#include \"board.h\"\nvoid op(uint8_t c) { A0 = 0; SPDR = c; }\nvoid dots(uint8_t c) { A0 = 1; SPDR = c; }\n"
	sound  = "op(0xA2); op(0x2F); op(0x81); op(0x1C); op(0xAF);"
)

func TestWholeDrivers(t *testing.T) {
	for name, c := range map[string]struct{ code, want, note string }{
		"the host's calls are left out": {
			sender + "void init() { clock_tree_setup(); " + sound + " widget_create(&w, 4); }", sent, "widget_create",
		},
		"what may be the display's stays unread": {
			sender + "void init() { " + sound + " lcd_logo(); st7565_clear(); set_contrast(&s); mystery(); nap(20); }",
			sent + strings.Repeat(" unread", 5), "",
		},
		"no other file can call a static sender": {
			strings.ReplaceAll(sender, "void", "static void") + "void init() { " + sound + " mystery(); }", sent, "mystery",
		},
		"a variable that nothing has set is zero": {
			sender + "bool flipped; void flip(bool f) { flipped = f; }\nvoid init() { op(0xA0 | flipped); " + sound + " }", "cA0 " + sent, "flipped",
		},
		"unless the program sets it": {
			sender + "uint8_t bias; void load() { bias = ADC; }\nvoid init() { op(0xA2 | bias); " + sound + " }\nvoid menu() { load(); }", "unread " + sent, "",
		},
		"a size that is left open is the module's": {
			sender + "void init(int height) { " + sound + " for (int p = 0; p < height / 32; p++) op(0xB0 + p); }", sent + " cB0B1", "height as 64",
		},
		"a colour is what it is called": {
			sender + "void r(int c, int v) { op(c); dots(v); }\nvoid init() { r(0x19, 1); r(0x1F, 0xD0); r(0x28, 0x3C); op(0x22); dots(RED >> 8); dots(RED); }",
			"c19 d01 c1F dD0 c28 d3C c22 dF800", "RED",
		},
		"a variable that names another chip": {
			sender + "enum { OTHER, ST7565 }; int kind = OTHER;\nvoid init() {\nif (kind == OTHER) op(0xFD);\nif (kind == ST7565) { " + sound + " } }", sent, "",
		},
		"a define that gives the reset its body": {
			sender + "#ifdef WIRED\nvoid bring_up() { RST = 0; RST = 1; }\n#endif\nvoid init() { bring_up(); " + sound + " }", "reset " + sent, "WIRED",
		},
		"a base class runs its heir's methods": {
			sender + "class Base { public: void begin() { RST = 0; RST = 1; steps(); } virtual void steps() = 0; };\n" +
				"class Glass : public Base { void steps() override { " + sound + " } };", "reset " + sent, "",
		},
		"a pointer that another function sets": {
			sender + "int top(void) { return 0x40; }\nvoid attach(struct dev *d) { d->first_line = top; }\nvoid init(struct dev *d) { op(d->first_line()); " + sound + " }",
			"c40 " + sent, "",
		},
		"a handle that another function opens": {
			"static int fd = -1;\nvoid attach() { fd = open(\"x\", 2); }\nvoid op(uint8_t c) { if (fd < 0) return; A0 = 0; spi_write(fd, &c, 1); }\nvoid init() { " + sound + " }",
			sent, "",
		},
		"a declaration in a condition, and a count from a missing header": {
			sender + "const char a[] = { 0xA2, 0x2F, 0 }, b[] = { 0x81, 0x1C, 0xAF };\n" +
				"void init() { const char *p = a; while (uint8_t c = *p++) op(c); for (int i = 0; i < DIM(b); i++) op(b[i]); }", sent, "",
		},
		"a buffer that an interrupt sends": {
			"const uint8_t *next;\nvoid ship(uint8_t control, const uint8_t *p, int n) { next = p; UCB0CTL1 |= UCTXSTT; UCB0TXBUF = control; UCB0CTL1 |= UCTXSTP; }\n" +
				"const uint8_t all[] = { 0x48, 0x64, 0xAB, 0x25, 0x53, 0x2F, 0xAF };\nvoid init() { ship(0, all, 7); }", "c4864AB25532FAF", "",
		},
		"an attribute after a volatile variable": {sender + "volatile int ticks NO_INIT;\nvoid init() { " + sound + " }", sent, ""},
		"a set-up that is named like a delay":    {sender + "void delay_init(int mhz) { ticks = mhz; }\nvoid init() { delay_init(72); " + sound + " }", sent, ""},
		"the pin decides, though a command would make more sense": {
			"void init() { A0 = 0; bus_out(0xA2); bus_out(0x2F); bus_out(0xAF); bus_out(0xB0); A0 = 1; bus_out(0x55); }", "cA22FAFB0 d55", "",
		},
		"a reset pin that may be absent is taken to be wired": {
			sender + "void init(int rst) { if (rst >= 0) { digitalWrite(rst, 0); digitalWrite(rst, 1); } else op(0xE2); " + sound + " }", "reset " + sent, "",
		},
		"rows that are walked as one buffer": {
			sender + "uint8_t rows[2][2];\nvoid init() { " + sound + " memset(&rows[0][0], 7, 4); uint8_t *p = (uint8_t *)rows; op(0xB0); for (int i = 0; i < 4; i++) dots(*p++); }",
			sent + " cB0 d07070707", "",
		},
		"a pin that is a numbered bit": {sender + "void init() { PORTB.3 = 0; delay_ms(1); PORTB.3 = 1; " + sound + " }", "reset " + sent, "reset"},
		"two commands in one word": {
			"void init() { write_cmd16(0xA22F); write_cmd16(0x811C); write_cmd8(0xAF); }", sent, "",
		},
		"a parameter that is no unit": {
			sender + "void Delay(int nTime) { while (nTime--); }\nvoid init() { Delay(5); " + sound + " }", "w5ms " + sent, "unit",
		},
		"a struct that is zeroed with one number": {
			sender + "struct { uint8_t rows[2][2]; } frame = { 0 };\nvoid init() { " + sound + " frame.rows[1][1] = 7; op(0xB0); dots(frame.rows[1][1]); }",
			sent + " cB0 d07", "",
		},
	} {
		t.Run(name, func(t *testing.T) {
			r := pasted(t, c.code, Options{})
			wantOps(t, r, c.want)
			if notes := strings.Join(r.Notes, " "); !strings.Contains(notes, c.note) {
				t.Errorf("the notes %q do not name %q", notes, c.note)
			}
		})
	}
}

func TestADefineGivesAMemberItsValue(t *testing.T) {
	code := sender + "struct config { uint8_t volume; };\nvoid init(struct config *c) { op(0xA2); op(0x2F); op(0x81); op(c->volume); op(0xAF); }"
	wantOps(t, pasted(t, code, Options{}), "cA22F unread cAF")
	wantOps(t, pasted(t, code, Options{Defines: []string{"volume=0x1C"}}), "cA22F811CAF")
}
