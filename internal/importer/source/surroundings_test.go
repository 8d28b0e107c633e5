package source

import (
	"strings"
	"testing"
)

func TestPinsThatAreHardToSee(t *testing.T) {
	const flagged = "void init() { put(0, 0xA2); put(0, 0x2F); put(0, 0x81); put(0, 0x1C); put(0, 0xAF); put(0, 0xB0); put(1, 0x55); put(0, 0xB1); }"
	checkIdioms(t, map[string]idiom{
		"a flag that goes to a pin with no name": {
			"sbit di = P3^5; sbit wr = P3^1;\nvoid put(uchar kind, uchar b) { di = kind; wr = 0; P1 = b; wr = 1; }\n" + flagged, sent + "B0 d55 cB1", "",
		},
		"all control pins in one word": {
			"enum { RST = 1, CS = 2, A0 = 4 };\nvoid op(uint8_t c) { latch(RST | CS); SPDR = c; }\nvoid dots(uint8_t c) { latch(RST | CS | A0); SPDR = c; }\n" +
				"void init() { latch(0); delay_ms(2); latch(RST); " + sound + " op(0xB0); dots(0x55); }", "reset " + sent + "B0 d55", "",
		},
		"a helper that is told its pin": {
			"void write_ctrl(GPIO_TypeDef *g, int which, int to) { GPIO_WriteBit(g, which, to); }\nvoid op(uint8_t c) { write_ctrl(GPIOC, LINE_RS, 0); SPDR = c; }\n" +
				"void init() { write_ctrl(GPIOC, LINE_RST, 0); write_ctrl(GPIOC, LINE_RST, 1); " + sound + " }", "reset " + sent, "",
		},
		"the select as the strobe": {
			"void burst(int side, uint8_t b, int n) { A0 = side; WR = 0; P1 = b; while (n--) { CS = 0; CS = 1; } WR = 1; }\nvoid op(uint8_t c) { burst(0, c, 1); }\n" +
				"void init() { " + sound + " op(0xB0); burst(1, 0x55, 3); }", sent + "B0 d555555", "",
		},
		"a busy test before a strobe with no name": {
			"void op(uint8_t c) { RS = 0; CS = 0; GPIO_Write(GPIOD, c); CS = 1; }\n" +
				"void lcd_write_data(uint8_t b) { RS = 0; while (GPIO_ReadInputData(GPIOD) & 0x80); RS = 1; CS = 0; GPIO_Write(GPIOD, b); CS = 1; }\n" +
				"void init() { " + sound + " op(0xB0); lcd_write_data(0x55); }", sent + "B0 d55", "",
		},
		"a reset that the constructor begins": {
			sender + "class Glass { public: Glass() { RST = 0; } void init() { RST = 1; " + sound + " } };", "reset " + sent, "constructor",
		},
		"a port that an index masks": {initWith("", "PORT[RST_PIN] = 0; PORT[RST_PIN] = 0xFF;"), "reset " + sent, ""},
		"pins that choose the bus":   {initWith("", "LCD_D3_INIT(); LCD_P_S_HIGH();"), sent, ""},
		"an operand whose function leaves D/C alone": {
			"void sendCommand(uint8_t c) { spi_write(&c, 1); }\nvoid sendArg(uint8_t a) { spi_write(&a, 1); }\n" +
				"void init() { sendCommand(0xA2); sendCommand(0x2F); sendCommand(0x81); sendArg(0x1C); sendCommand(0xAF); }", sent, "",
		},
	})
}

func TestCallsAroundTheInit(t *testing.T) {
	checkIdioms(t, map[string]idiom{
		"a port that is no buffer": {
			"void init() { A0 = 0; " + strings.ReplaceAll(sound, "op(", "spi_send_blocking(SPI1, ") + " }", sent, "",
		},
		"the choice of a port":    {sender + "static spi_t lcd_spi_port;\nvoid init(spi_t port) { lcd_spi_port = port; " + sound + " }", sent, ""},
		"another name for memset": {initWith("uint8_t row[2];", "MemSet(row, 0x25, 2); op(row[1]);"), "c25 " + sent, ""},
		"a read of bytes":         {initWith("", "uint8_t status; bus->readBytes(&status, 1);"), sent, ""},
		"ON from a missing header": {
			initWith("void negative(bool is) { if (is) op(0xA7); else op(0xA6); }", "negative(ON);"), "cA7 " + sent, "ON as 1",
		},
		"a count in a constant's unit": {initWith("#define CYCLES_PER_MS 12000", "delay(5 * CYCLES_PER_MS);"), "w5ms " + sent, ""},
		"a loop that asks a timer":     {initWith("", "while (!IsTimeUp(&since, 5));"), "w10ms " + sent, "no length"},
		"a function that opens the display": {
			sender + "static void glass_init() { " + sound + " }\nint glass_open() { delay_ms(50); glass_init(); return 0; }", "w50ms " + sent, "",
		},
		"a main loop that shows its input": {
			sender + "uint8_t b[1];\nint main() { " + sound + " while (1) { read(0, b, 1); op(0xB0); dots(b[0]); } }", sent, "main loop",
		},
		"words for a state machine": {
			"void op(uint8_t c) { gpio_put(PIN_DC, 0); pio_sm_put_blocking(pio0, 0, c << 24); }\n" +
				"void init() { " + sound + " op(0xB0); gpio_put(PIN_DC, 1); pio_sm_put_blocking(pio0, 0, 0x55 << 24); }", sent + "B0 d55", "",
		},
	})
}

func TestWhatWouldBeWrongInSilence(t *testing.T) {
	const fifo = "void op(uint8_t c) { A0 = 0; OUT_DATA = c; }\n"
	checkIdioms(t, map[string]idiom{
		"a clear that goes round the senders": {
			fifo + "void init() { " + sound + " op(0xB0); for (int x = 0; x < 128; x++) OUT_DATA = 0; }", sent + "B0 unread", "",
		},
		"the same loop where no pixels are due": {fifo + "void init() { " + sound + " for (int x = 0; x < 128; x++) OUT_DATA = 0; }", sent, ""},
		"pixels that pass for commands": {
			"void init() { " + strings.ReplaceAll(sound, "op", "write_cmd") + " for (int x = 0; x < 12; x++) write_cmd(0); }", sent + " c" + strings.Repeat("00", 12), "may be data",
		},
	})
}

func TestAHeaderCountsWhereverItStands(t *testing.T) {
	init := File{"lcd.c", []byte("#include \"..\\tables\\ratio.h\"\n" + sender + "#if WIDE\n#define BIAS 0xA3\n#endif\nvoid init() { op(RATIO); op(BIAS); " + sound + " }")}
	ratio := File{"ratio.h", []byte("#define RATIO 0x25\n")}
	// Only a header that was not given would lead to this one.
	wide := File{"wide.h", []byte("#if 0\n#include \"ratio.h\"\n#endif\n#define WIDE 1\n")}
	other := File{"other.c", []byte("#if 0\n#include \"wide.h\"\n#endif\n")}
	r, err := Import([]File{init, ratio, wide, other}, Options{})
	if err != nil {
		t.Fatal(err)
	}
	wantOps(t, r, "c25 cA3 "+sent)
}

func TestRustTakesItsObjectFromNew(t *testing.T) {
	code := "impl Glass {\n pub fn new() -> Self { Glass { volume: 0x1C } }\n" +
		" pub fn init(&mut self) { for c in [0xA2, 0x2F, 0x81, self.volume, 0xAF] { self.bus.send_command(c); } }\n}\n"
	r, err := Import([]File{{"glass.rs", []byte(code)}}, Options{})
	if err != nil {
		t.Fatal(err)
	}
	wantOps(t, r, sent)
}

func TestAnotherLanguageIsNamed(t *testing.T) {
	_, err := Import([]File{{"glass.s", []byte("start:\n ld a, b\n ret\n")}}, Options{})
	if err == nil || !strings.Contains(err.Error(), "glass.s is assembly") {
		t.Errorf("assembly gives %v", err)
	}
	r, err := Import([]File{{"glass.js", []byte(sound)}}, Options{})
	if err != nil || !strings.Contains(r.Notes[0], "glass.js is JavaScript") {
		t.Errorf("JavaScript gives %v, %v", r, err)
	}
	r, err = Import([]File{{"startup.s", []byte("start:\n ld a, b\n ret\n")}, {"glass.c", []byte(sender + "void lcd_init() { " + sound + " }")}}, Options{})
	if err != nil || len(r.Notes) > 0 {
		t.Errorf("C with assembly beside it gives %v, %v", r, err)
	}
}

func TestADriverBesideItsFrameworksHeader(t *testing.T) {
	checkIdioms(t, map[string]idiom{
		"operations in a struct, and a count of the arguments": {
			"struct ops { void (*reset)(struct par *p); void (*write_register)(struct par *p, int n, ...); };\nstruct par { struct ops fbtftops; };\n" +
				"#define write_reg(p, ...) ((p)->fbtftops.write_register(p, sizeof((int[]){__VA_ARGS__}) / sizeof(int), __VA_ARGS__))\n" +
				"int init_display(struct par *par) { par->fbtftops.reset(par); " + strings.ReplaceAll(registers, "r(", "write_reg(par, ") + " }", "reset " + written, "",
		},
	})
}

func TestTinyGoDrivers(t *testing.T) {
	const head = "package glass\n"
	for name, c := range map[string]struct{ code, want string }{
		"type parameters": {
			head + "type Device[T Colour] struct {\n dc machine.Pin\n bus drivers.SPI\n volume byte\n}\n" +
				"func New[T Colour]() Device[T] { return Device[T]{volume: 0x1C} }\n" +
				"func (d *Device[T]) op(c byte) {\n d.dc.Low()\n d.bus.Tx([]byte{c}, nil)\n}\n" +
				"func (d *Device[T]) Configure() {\n for _, c := range []byte{0xA2, 0x2F, 0x81, d.volume, 0xAF} {\n d.op(c)\n }\n}\n", sent,
		},
		"a register on I2C": {
			head + "func Init() {\n for _, c := range []byte{0x48, 0x64, 0xAB, 0x25, 0x53, 0x2F, 0xAF} {\n bus.WriteRegister(0x3F, 0x00, []byte{c})\n }\n}\n", "c4864AB25532FAF",
		},
	} {
		t.Run(name, func(t *testing.T) {
			r, err := Import([]File{{"glass.go", []byte(c.code)}}, Options{})
			if err != nil {
				t.Fatal(err)
			}
			wantOps(t, r, c.want)
		})
	}
}

func TestMoreVendors(t *testing.T) {
	checkIdioms(t, map[string]idiom{
		"Nordic's manager of transfers": {
			"const uint8_t all[] = { 0xA2, 0x2F, 0x81, 0x1C, 0xAF };\nvoid lcd_init() { RST = 0; RST = 1; nrf_spi_mngr_transfer_t t[] = { NRF_SPI_MNGR_TRANSFER(all, 5, NULL, 0) }; nrf_spi_mngr_perform(&m, NULL, t, 1, NULL); }",
			"reset " + sent, "",
		},
		"Jennic's pins":                          {initWith("", "vAHI_DioSetOutput(0, LCD_RES_MASK); vAHI_DioSetOutput(LCD_RES_MASK, 0);"), "reset " + sent, ""},
		"a reset's levels from a missing header": {initWith("", "LCD_RESET = LCD_RESET_ON; LCD_RESET = LCD_RESET_OFF;"), "reset " + sent, ""},
		"the reset of a font":                    {initWith("", "lcd_font_reset();"), sent, ""},
		"a buffer whose size is the module's": {
			sender + "static uint8_t fb[LCD_WIDTH];\nvoid init() { " + sound + " memset(fb, 7, sizeof fb); op(0xB0); lcd_write_data(&fb[126], 2); }", sent + " cB0 d0707", "LCD_WIDTH as 128",
		},
	})
}
