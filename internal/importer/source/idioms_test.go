package source

import (
	"strings"
	"testing"
)

// idiom is some code, what it sends, and a word that the notes must hold.
type idiom struct{ code, want, note string }

// sent is what sound sends.
const sent = "cA22F811CAF"

func checkIdioms(t *testing.T, idioms map[string]idiom) {
	t.Helper()
	for name, c := range idioms {
		t.Run(name, func(t *testing.T) {
			r := pasted(t, c.code, Options{})
			if r.Script.Bus == "8080-16" {
				c.want = strings.NewReplacer("c", "c00", "d", "d00").Replace(c.want)
			}
			wantOps(t, r, c.want)
			if notes := strings.Join(r.Notes, " "); !strings.Contains(notes, c.note) {
				t.Errorf("the notes %q do not name %q", notes, c.note)
			}
		})
	}
}

// initWith is an ST7565 driver whose init does something first.
func initWith(declarations, first string) string {
	return sender + declarations + "\nvoid init() { " + first + " " + sound + " }"
}

func TestValuesFromTheCaller(t *testing.T) {
	checkIdioms(t, map[string]idiom{
		"a global that main sets": {
			sender + "uint8_t ratio; void up() { ratio++; }\nvoid lcd_init() { op(ratio); " + sound + " }\nvoid main() { ratio = 0x25; lcd_init(); for (;;) dots(1); }", "c25 " + sent, "main",
		},
		"a struct that is filled two calls up": {
			sender + "struct cfg { uint8_t ratio; };\nvoid lcd_init(struct cfg *c) { op(0x20 | c->ratio); " + sound + " }\n" +
				"void screen(int n) { struct cfg c; c.ratio = n; lcd_init(&c); dots(1); }\nvoid task() { screen(3); }", "c23 " + sent, "task",
		},
		"a register that is changed in part": {
			mapped + "uint8_t lcd_read_reg(uint8_t c) { LCD_REG = c; return LCD_DATA; }\nvoid init() { " + registers + " r(0x1F, lcd_read_reg(0x1F) | 4); }",
			written + " c1F c1F dD4", "last written",
		},
		"a template's arguments": {
			sender + "template <int Ratio, int Rows = 8> class Glass { public: void init() { op(0x20 + Ratio); op(0x40 + Rows); " + sound + " } };\nGlass<5> lcd;", "c25 c48 " + sent, "",
		},
		"the branch that is named for the chip": {
			sender + "uint8_t st7565_seq[] = { 0x25 }, uc1604_seq[] = { 0x21 };\nvoid init() { uint8_t *p; if (board == DESK) p = st7565_seq; else { p = uc1604_seq; print(1); } op(*p); " + sound + " }", "c25 " + sent, "",
		},
		"a setting that main changes": {
			sender + "struct { uint8_t ratio; } cfg = { 1 };\nvoid lcd_init() { op(0x20 | cfg.ratio); " + sound + " }\nvoid main() { cfg.ratio = 5; lcd_init(); dots(1); }", "c25 " + sent, "main",
		},
		"the only constant of its type": {
			sender + "struct Glass { uint8_t ratio; };\nconst struct Glass small = { 5 };\nvoid init(const struct Glass *g) { op(0x20 | g->ratio); " + sound + " }", "c25 " + sent, "",
		},
		"a struct that a create function makes": {
			sender + "typedef struct { int base; uint8_t ratio; } glass_t;\nvoid create() { glass_t *g = calloc(1, sizeof(glass_t)); g->ratio = 5; }\n" +
				"void glass_init(panel_t *p) { glass_t *g = __containerof(p, glass_t, base); op(0x20 | g->ratio); " + sound + " }", "c25 " + sent, "",
		},
		"a struct from a missing header": {initWith("", "settings.ratio = 5; op(0x20 | settings.ratio);"), "c25 " + sent, ""},
		"a size behind another name": {
			"class Glass:\n    def __init__(self, width):\n        self.buffer = bytearray(width // 64)\n        dc(0)\n        spi.write(b'\\xA2\\x2F\\xAF\\xB0')\n        dc(1)\n        spi.write(self.buffer)\n",
			"cA22FAFB0 d0000", "width as",
		},
		"an init with any name": {sender + "void arranca() { " + sound + " }\nvoid main() { arranca(); op(0xB0); dots(1); }", sent, ""},
	})
}

func TestBodiesThatCannotBeFollowed(t *testing.T) {
	checkIdioms(t, map[string]idiom{
		"a sender that works its bytes into a bridge's words": {
			"void emit(int c) { bus_write(0x90); bus_write(c ^ 0x55); bus_write(c / 3); }\nvoid init() { " + strings.ReplaceAll(sound, "op(", "emit(") + " op2(); }\nvoid op2() {}", sent, "emit",
		},
		"a function that only makes a command": {initWith("uint8_t cmd_ratio(int n) { return 0x20 | n; }", "op(cmd_ratio(5));"), "c25 " + sent, ""},
		"a side that is set through a callback": {
			"void set_command(S *s, bool on) { s->set_command(on); }\nvoid put(S *s, uint8_t b) { s->send(b); }\n" +
				"void init(S *s) { set_command(s, true); put(s, 0xA2); put(s, 0x2F); put(s, 0xAF); put(s, 0xB0); set_command(s, false); put(s, 0xA5); }", "cA22FAFB0 dA5", "",
		},
		"a reset function that is empty": {initWith("void setpin_reset(bool on) {}", "setpin_reset(true); setpin_reset(false);"), sent, "is empty"},
		"a read with no body to see":     {mapped + "void init() { lcd_read_reg(0); " + registers + " }", "c00 " + written, ""},
		"a poll inside the loop that walks a table": {
			"void op(uint8_t c) { A0 = 0; if (STATUS & 1) junk = SPDR; SPDR = c; }\nuint8_t t[] = { 0xA2, 0x2F, 0x81, 0x1C, 0xAF, 0 };\n" +
				"void init() { RST = 0; RST = 1; uint8_t *p = t; while (1) { if (!*p) break; op(*p++); } }", "reset " + sent, "",
		},
		"a main loop made with goto":          {sender + "void init() { " + sound + " again: op(0xB0); goto again; }", sent + " cB0", ""},
		"a log that is named for the display": {initWith("", `LCD_PUTS("hello");`), sent, "LCD_PUTS"},
	})
}

func TestVendorsArithmetic(t *testing.T) {
	for expression, want := range map[string]string{
		"Hi(0x2140)": "21", "LSB(0x2140)": "40", "make8(0x2140, 1)": "21", "((WORD_VAL)w).v[1]": "21", "((WORD_VAL)w).byte.LB": "40",
		"0x28 | BIT_MASK(3)": "2F", "FIELD_GET(GENMASK(7, 2), 0x94)": "25", "Min(Max(9, 0x20), 0x27)": "20", "map(50, 0, 100, 32, 39)": "23",
		"roundf(0.6f * 63)": "26", "0x20 + w.F6": "21", "(level_e)(0x24)": "24",
	} {
		t.Run(expression, func(t *testing.T) {
			wantOps(t, pasted(t, initWith("uint16_t w = 0x2140;", "op("+expression+");"), Options{}), "c"+want+" "+sent)
		})
	}
	checkIdioms(t, map[string]idiom{
		"bits of a variable":            {initWith("", "uint8_t b = 0x21; bitSet(b, 2); bit_clear(b, 0); b.B1 = 1; op(b);"), "c26 " + sent, ""},
		"Keil C51 is big-endian":        {initWith("sbit LED = P1^0;", "union { uint16_t w; uint8_t b[2]; } u; u.w = 0x2140; op(u.b[0]);"), "c21 " + sent, ""},
		"a row copied out of flash":     {initWith("struct row { uint8_t c, ms; }; const struct row rows[] = { {0x21, 0}, {0x25, 7} };", "struct row r; memcpy_P(&r, &rows[1], sizeof r); op(r.c);"), "c25 " + sent, ""},
		"a table that a macro declares": {initWith("SI_SEGMENT_VARIABLE(t[], const uint8_t, SI_SEG_CODE) = { 0x25 };", "op(t[0]);"), "c25 " + sent, ""},
		"a bit field that only pads":    {initWith("union u { struct { uint8_t a : 1, : 4, b : 1; } f; uint8_t all; };", "union u v = {0}; v.f.b = 1; op(v.all);"), "c20 " + sent, ""},
	})
}

func TestVendorsDelays(t *testing.T) {
	for call, want := range map[string]string{
		"R_BSP_SoftwareDelay(2000, BSP_DELAY_MICROSECS)": "2ms", "__delay_cycles(F_CPU / 50)": "20ms", "SysCtlDelay(SysCtlClockGet() / 3 / 25)": "40ms",
		"rt_thread_delay(RT_TICK_PER_SECOND / 10)": "100ms", "sxr_Sleep(5 MS_WAITING)": "5ms", "CLK_SysTickDelay(3000)": "3ms", "timer(7)": "7ms", "settle(0)": "2ms",
	} {
		t.Run(call, func(t *testing.T) {
			own := "#define F_CPU 8000000\nvolatile int n;\nvoid timer(int ms) { n = 0; while (n < ms); }\nvoid settle(int on) { A0 = on; delay_ms(2); }"
			wantOps(t, pasted(t, initWith(own, call+";"), Options{}), "w"+want+" "+sent)
		})
	}
}

func TestVendorsResets(t *testing.T) {
	for _, pulse := range []string{
		"GPIOPinWrite(BASE, LCD_RST, ~LCD_RST); GPIOPinWrite(BASE, LCD_RST, LCD_RST);",
		"GPIO_ResetBits(GLASS_RES); GPIO_SetBits(GLASS_RES);",
		"gpio_output_set(0, BIT(LCD_RST), 0, 0); gpio_output_set(BIT(LCD_RST), 0, 0, 0);",
		"GPIOC->BSHR = 1 << (16 + LCD_RST); GPIOC->BSHR = 1 << LCD_RST;",
		"gpio_pin_configure_dt(&cfg->reset, GPIO_OUTPUT_ACTIVE); gpio_pin_set_dt(&cfg->reset, 0);",
		"gpiod_line_request_set_value(req, LCD_RST, GPIOD_LINE_VALUE_INACTIVE); gpiod_line_request_set_value(req, LCD_RST, GPIOD_LINE_VALUE_ACTIVE);",
		"gpiod_line_request_output(lcd->rst, \"glass\", 0); gpiod_line_set_value(lcd->rst, 1);",
		"IOWR_ALTERA_AVALON_PIO_DATA(LCD_RST_BASE, 0); IOWR_ALTERA_AVALON_PIO_DATA(LCD_RST_BASE, 1);",
		"DigitalOut rst(p5); rst = 0; rst = 1;",
		"if (PIN_D4 >= 0) { digitalWrite(RST, 0); digitalWrite(RST, 1); } else op(0xE2);",
		"P2OUT = LCD_CS; P2OUT = LCD_CS + LCD_RST;",
		"Line rst; rst.set(false); rst.set(true);",
	} {
		t.Run(pulse, func(t *testing.T) {
			own := "#define LCD_RST 8\n#define LCD_CS 4\n#define GLASS_RES GPIOB, 2\nclass Line { public: void set(bool on) { file << on; } };"
			wantOps(t, pasted(t, initWith(own, pulse), Options{}), "reset "+sent)
		})
	}
}

func TestVendorsBuses(t *testing.T) {
	const body = "void init() { " + registers + " }"
	checkIdioms(t, map[string]idiom{
		"variables at an address": {"volatile __xdata __at (0xF000) uint8_t lcd_cmd; volatile __xdata __at (0xF001) uint8_t lcd_data;\nvoid init() { lcd_cmd = 0xA2; lcd_cmd = 0x2F; lcd_cmd = 0xAF; lcd_cmd = 0xB0; lcd_data = 7; }", "cA22FAFB0 d07", ""},
		"addresses that are made of the RS line": {
			"#define LCD_IR(b) (*(REG16 *)(b))\n#define LCD_D(b) (*(REG16 *)(b + BOARD_RS))\nvoid r(int c, int v) { LCD_IR(0x6000) = c; LCD_D(0x6000) = v; }\n" + body, written, "",
		},
		"a length that is named for data": {
			"struct row { int cmd; const void *data; int data_bytes; } rows[] = { {0x11, (uint8_t[]){0}, 0}, {0xC3, (uint8_t[]){3}, 1}, {0x39, NULL, 0}, {0x29, NULL, 0} };\n" +
				"void st7586_init() { for (int i = 0; i < 4; i++) esp_lcd_panel_io_tx_param(io, rows[i].cmd, rows[i].data, rows[i].data_bytes); }", "c11C3 d03 c3929", "",
		},
		"a width in bits": {"void init() { " + strings.NewReplacer("op(", "bus->writeCommand(", ")", ", 8)").Replace(sound) + " }", sent, ""},
		"D/C is read at the strobe, after a poll": {
			"void poll() { LCD_RS = 0; LCD_RW = 1; LCD_E = 1; LCD_E = 0; }\nvoid put(char side, char b) { poll(); PORTD = b; LCD_RS = side; LCD_RW = 0; LCD_E = 1; LCD_E = 0; }\n" +
				"void init() { put(0, 0xA2); put(0, 0x2F); put(0, 0xAF); put(0, 0xB0); put(1, 7); }", "cA22FAFB0 d07", "",
		},
		"a byte for no chip": {
			"void op(uint8_t c) { CS = 0; A0 = 0; spi_write(c); CS = 1; }\nvoid init() { CS = 1; spi_write(0xFF); " + sound + " }", sent, "chip select is high",
		},
		"addresses that a kernel writes to": {
			"void r(int c, int v) { writew(c, lcd->first); writew(v, lcd->second); }\nvoid init() { " + registers + " writew(0x22, lcd->first); }", written + " c22", "",
		},
		"a flag that DMA clears": {
			"bool busy;\nvoid op(uint8_t c) { if (busy) return; A0 = 0; busy = true; spi_send_dma(&c, 1); while (busy) __WFI(); }\nvoid init() { " + sound + " }", sent, "",
		},
		"a state that the HAL's callback restores": {
			"int state;\nvoid HAL_SPI_TxCpltCallback(H *h) { state = 0; }\nvoid op(uint8_t c) { if (state) return; A0 = 0; state = 2; HAL_SPI_Transmit_DMA(&h, &c, 1); }\nvoid init() { " + sound + " }", sent, "",
		},
		"a handle that the SDK fills in": {
			"handle_t dev = NULL;\nvoid op(uint8_t c) { if (!dev) return; A0 = 0; spi_write(dev, &c, 1); }\nvoid init() { spi_bus_add_device(2, &dev); " + sound + " }", sent, "",
		},
		"words that are counted in bytes": {initWith("", "uint16_t w = 0x2140; A0 = 0; spi_write(&w, 2);"), "c4021 " + sent, ""},
		"an ID that is looked up in a table": {
			mapped + "void other() { r(7, 0x33); }\nvoid ours() { " + registers + " }\nstruct chip { int id; void (*start)(); } chips[] = { {0x9325, other}, {0x47, ours} };\n" +
				"int lcd_init() { int id = LCD_DATA; struct chip *found = NULL; RST = 0; RST = 1; for (int i = 0; i < 2; i++) if (chips[i].id == id) { found = &chips[i]; break; } if (!found) return -1; found->start(); }",
			"reset " + written, "",
		},
		"a buffer from elsewhere":               {"void op(uint8_t c) { A0 = 0; *dev->buf = c; spi_write(dev->spi, dev->buf, 1); }\nvoid init() { " + sound + " }", sent, ""},
		"a write that gives true when it works": {"bool op(uint8_t c) { A0 = 0; return spi->write(&c, 1); }\nvoid init() { if (!op(0x25)) return; " + sound + " }", "c25 " + sent, ""},
	})
}

func TestMoreOfTheLanguages(t *testing.T) {
	python := func(first string) string {
		return "def op(c):\n    dc(0)\n    spi.write(bytes([c]))\ndef init():\n    " + first + "\n    " + sound + "\n"
	}
	checkIdioms(t, map[string]idiom{
		"pairs and their bindings":   {initWith("const std::vector<std::pair<uint8_t, uint8_t>> t = { {0x21, 0x40} };", "for (const auto &[a, b] : t) { op(a); op(b); } op(t[0].first);"), "c214021 " + sent, ""},
		"rows with their type":       {initWith("struct S { uint8_t c, ms; }; constexpr std::array t{ S{0x21, 0}, S{0x40, 0} };", "for (auto s : t) op(s.c);"), "c2140 " + sent, ""},
		"a lambda with no list":      {initWith("void locked(std::function<void()> f) { f(); }", "locked([&] { op(0x21); });"), "c21 " + sent, ""},
		"an array's own length":      {initWith("template <size_t N> void all(const char (&a)[N]) { for (int i = 0; i < N; i++) op(a[i]); }", "const char t[] = { 0x21, 0x40 }; all(t);"), "c2140 " + sent, ""},
		"insert and swap":            {initWith("", "std::vector<uint8_t> v{0x21}; v.insert(v.end(), {0x40, 0xA6}); std::swap(v[0], v[1]); for (auto b : v) op(b);"), "c4021A6 " + sent, ""},
		"bytes of words":             {initWith("", "uint16_t w[] = { 0x2140 }; uint8_t *b = (uint8_t *)w; w[0] = 0x25A6; op(b[0]); op(b[1]);"), "cA625 " + sent, ""},
		"words of bytes":             {initWith("", "uint8_t b[2]; ((uint16_t *)b)[0] = __builtin_bswap16(0x2140); op(b[0]); op(b[1]);"), "c2140 " + sent, ""},
		"sprintf":                    {initWith("", `char t[8]; sprintf(t, "%02d%c", 7, 'x'); op(0xB0); for (char *p = t; *p; p++) dots(*p);`), "cB0 d303778 " + sent, ""},
		"memcmp":                     {initWith("", "uint8_t a[] = { 1, 2 }, b[] = { 1, 3 }; if (memcmp(a, b, 1)) op(0x21); if (memcmp(a, b, 2)) op(0x22);"), "c22 " + sent, ""},
		"old parameters":             {initWith("void at(x, y) unsigned char x, y; { op(x); op(y); }", "at(0x121, 0x40);"), "c2140 " + sent, ""},
		"a struct through a pointer": {initWith("struct S { uint8_t c; };", "struct S *p = get(); *p = (struct S){ .c = 0x21 }; op(p->c);"), "c21 " + sent, ""},
		"operators":                  {initWith("struct Out { Out &operator<<(uint8_t c) { op(c); return *this; } int operator[](int i) { return 0x20 + i; } } out;", "out << 0x40 << out[3];"), "c4023 " + sent, ""},
		"a function's template":      {initWith("template <int N> void ratio() { op(0x20 + N); }", "ratio<3>(); ratio<4>();"), "c2324 " + sent, ""},
		"members made in a list": {
			sender + "struct Size { int n; Size(int w) : n(w / 2) {} };\nclass Glass { public: Glass() : size(6), rows(2, 0x40) {} void init() { op(0x20 + size.n); op(rows[1]); " + sound + " }\n Size size; std::vector<uint8_t> rows; };",
			"c2340 " + sent, "",
		},
		"a static member through this": {sender + "class Glass { static const uint8_t RATIO = 0x25; public: void init() { op(this->RATIO); " + sound + " } };", "c25 " + sent, ""},
		"rounding to a multiple":       {initWith("", "op(0x40 + roundup(7, 3)); op(0x40 + rounddown(7, 3));"), "c4946 " + sent, ""},
		"a string of numbers":          {initWith("void all(const char *p) { A0 = 0; spi_write(p, 1); }", `all("\x26");`), "c26 " + sent, ""},
		"a generator":                  {"def two():\n    yield 0x21\n    yield from [0x40]\n" + python("for c in two(): op(c)"), "c2140 " + sent, ""},
		"a context manager":            {"@contextmanager\ndef pixels():\n    dc(1)\n    yield\n    op(0x40)\n" + python("op(0xB0)\n    with pixels():\n        spi.write(b'\\x07')"), "cB0 d07 c40 " + sent, ""},
		"a filled framebuf":            {python("buf = bytearray(2); fb = framebuf.FrameBuffer(buf, 2, 8, framebuf.MONO_VLSB); fb.fill(1); op(0xB0); dc(1); spi.write(buf)"), "cB0 dFFFF " + sent, ""},
		"Python 2":                     {python("for i in xrange(16 / 8): op(0x21 + i)"), "c2122 " + sent, ""},
		"a list's index":               {python("t = [0x40, 0x21]; op(0x24 + t.index(0x21))"), "c25 " + sent, ""},
		"dictionaries from others":     {python("d = dict(OrderedDict([('a', 0x21), ('b', 1)]), b=0x40); op(d['a']); op(d['b'])"), "c2140 " + sent, ""},
		"enumerate's start":            {python("for i, _ in enumerate('a b'.split(), 0x21): op(i)"), "c2122 " + sent, ""},
		"a named tuple":                {"class Row(NamedTuple):\n    c: int\n    ms: int = 0\n" + python("op(Row(0x21).c)"), "c21 " + sent, ""},
	})
}

func TestFilesAreJoinedAsALinkerWould(t *testing.T) {
	for name, files := range map[string][]File{
		"a source that another includes": {
			{"glass.c", []byte(sender + "void lcd_init() {\n#ifdef RATIO\nop(RATIO);\n#endif\n" + sound + " }")},
			{"main.c", []byte("#define RATIO 0x25\n#include \"glass.c\"\n")},
		},
		"statics of one name": {
			{"menu.c", []byte("static int level = 0x21;\nstatic int pick() { return level; }")},
			{"glass.c", []byte(sender + "static int level = 0x25;\nstatic int pick() { return level; }\nvoid lcd_init() { op(pick()); " + sound + " }")},
		},
	} {
		t.Run(name, func(t *testing.T) {
			r, err := Import(files, Options{})
			if err != nil {
				t.Fatal(err)
			}
			wantOps(t, r, "c25 "+sent)
		})
	}
}
