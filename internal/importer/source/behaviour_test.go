package source

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/lcdlab/lcdlab/internal/script"
)

func pasted(t *testing.T, code string, options Options) *Result {
	t.Helper()
	r, err := Import([]File{{Content: []byte(code)}}, options)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func wantOps(t *testing.T, r *Result, want string) {
	t.Helper()
	digits := 2
	if slices.ContainsFunc(r.Script.Ops, func(op script.Op) bool { return op.Wide }) {
		digits = 4
	}
	if got := spell(r.Script.Ops); got != oneByOne(want, digits) {
		t.Errorf("\n got %s\nwant %s", got, want)
	}
}

func TestOpsKeepTheLineWhereTheValueIsEdited(t *testing.T) {
	header := File{"glass.h", []byte("#define BIAS 0xA2\nstatic const uint8_t power[] = {\n 0x2C,\n 0x2F };\n")}
	code := File{"glass.c", []byte(`#include "glass.h"
void out(uint8_t c) { A0 = 0; SPDR = c; }
void volume(uint8_t v) {
  out(0x81);
  out(v & 0x3F);
}
void init(void) {
  out(BIAS);
  for (int i = 0; i < 2; i++)
    out(power[i]);
  volume(28);
  _delay_ms(5);
  for (int page = 0; page < 1; page++)
    out(0xB0 | page);
}`)}
	r, err := Import([]File{code, header}, Options{})
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, op := range r.Script.Ops {
		got = append(got, fmt.Sprintf("%X@%s:%d", op.Bytes, op.File, op.Line))
	}
	want := "A2@glass.c:8 2C@glass.h:3 2F@glass.h:4 81@glass.c:4 1C@glass.c:11 @glass.c:12 B0@glass.c:14"
	if strings.Join(got, " ") != want {
		t.Errorf("\n got %v\nwant %s", got, want)
	}
}

func TestIncludesAreAskedForOnce(t *testing.T) {
	var asked []string
	include := func(from, name string) (File, bool) {
		asked = append(asked, from+">"+name)
		return File{"lib/" + name, []byte("#pragma once\n#include \"names.h\"\n#ifdef OLD\n#define ON 0xAE\n#else\n#define ON 0xAF\n#endif")}, name == "names.h"
	}
	code := "#include <stdio.h>\n#include \"names.h\"\n#include \"gone.h\"\nvoid init() { cmd(0xA2); cmd(0x2F); cmd(ON); cmd(LOST); }"
	r, err := Import([]File{{"a.c", []byte(code)}}, Options{Include: include})
	if err != nil {
		t.Fatal(err)
	}
	wantOps(t, r, "cA22FAF unread")
	if !slices.Equal(asked, []string{"a.c>names.h", "a.c>gone.h"}) || !strings.Contains(strings.Join(r.Notes, ""), "gone.h") {
		t.Errorf("asked for %v; notes %v", asked, r.Notes)
	}
}

func TestWhatCannotBeReadIsListed(t *testing.T) {
	r := pasted(t, `void lcd_init(void) {
  pinMode(9, OUTPUT); SPI.begin(); Serial.println("hi"); printf("%d", 1); digitalWrite(CS, LOW);
  lcd_cmd(0xA2);
  lcd_cmd(RATIO | 4);
  lcd_cmd(0x81); lcd_cmd(analogRead(0) / 16);
  frobnicate(3);
  lcd_cmd(0x2F ++ @ 7);
  for (i = 0; i < PAGES; i++) lcd_cmd(0xB0 + i);
  lcd_cmd(0x2F);
  lcd_cmd(0xAF);
}`, Options{})
	wantOps(t, r, "cA2 unread unread unread unread unread c2FAF")
	for i, op := range r.Script.Ops[1:6] {
		if op.Line != 4+i {
			t.Errorf("%q is at line %d", op.Text, op.Line)
		}
	}
	if text := r.Script.Ops[1].Text; !strings.Contains(text, "lcd_cmd(RATIO | 4);") {
		t.Errorf("the statement is not quoted: %q", text)
	}
	if want := []string{"RATIO", "analogRead", "frobnicate", "PAGES"}; !slices.Equal(r.Unknown, want) {
		t.Errorf("unknown names are %v, want %v", r.Unknown, want)
	}
}

func TestFaultsAreImportedAsTheyStand(t *testing.T) {
	r := pasted(t, "write_cmd(0xA2); write_cmd(0x81); write_data(0x20); write_cmd(0x2F); write_cmd(0xAF);", Options{})
	wantOps(t, r, "cA281 d20 c2FAF")
}

func TestTheDCPinSaysMoreThanTheName(t *testing.T) {
	r := pasted(t, `void write_data(uint8_t b) { digitalWrite(DC_PIN, LOW); SPI.transfer(b); }
void write_command(uint8_t b) { digitalWrite(DC_PIN, HIGH); SPI.transfer(b); }
void init() { write_data(0x11); write_data(0xC3); write_command(2); write_data(0x29); }`, Options{})
	wantOps(t, r, "c11C3 d02 c29")
	if !slices.Contains(r.Roles, Role{"write_data", "command", "its body takes the D/C pin low"}) || len(r.Notes) != 2 {
		t.Errorf("roles %v, notes %v", r.Roles, r.Notes)
	}
}

func TestNamelessFunctionsAreReadBySenseAndCanBeCorrected(t *testing.T) {
	const code = "a(0x11);\nzz(120);\na(0xC0); b(0x2A); b(0x01); a(0xC3); b(0x02); a(0x29);"
	r := pasted(t, code, Options{})
	wantOps(t, r, "c11 unread cC0 d2A01 cC3 d02 c29")
	for _, role := range r.Roles {
		if !slices.Contains(RoleChoices, role.Role) || role.Why == "" {
			t.Errorf("%v cannot be shown among the choices", role)
		}
	}
	wantOps(t, pasted(t, code, Options{Roles: map[string]string{"zz": "delay in us"}}), "c11 w120us cC0 d2A01 cC3 d02 c29")
	wantOps(t, pasted(t, code, Options{Panel: "st7586", Roles: map[string]string{"zz": "ignore", "a": "command", "b": "command"}}), "c11C02A01C30229")
	if _, err := Import([]File{{Content: []byte(code)}}, Options{Roles: map[string]string{"a": "boss"}}); err == nil {
		t.Error("a role that does not exist was taken")
	}
}

func TestDelaysOfUnknownUnitOrLengthSaySo(t *testing.T) {
	r := pasted(t, "cmd(0xA2);\nDelay(20);\ncmd(0x2F);\nfor (n = 0; n < 900; n++);\ncmd(0xAF);\nDelay10us(3);", Options{})
	wantOps(t, r, "cA2 w20ms c2F w10ms cAF w30us")
	if ops := r.Script.Ops; !strings.Contains(ops[1].Text, "unit") || !strings.Contains(ops[3].Text, "length") || ops[5].Text != "" || len(r.Notes) != 2 {
		t.Errorf("ops %v, notes %v", ops, r.Notes)
	}
}

const severalInits = `#if GLASS == 2
#define VOLUME 0x30
#else
#define VOLUME 0x10
#endif
void init_small(void) { cmd(0xA3); cmd(0x81); cmd(VOLUME); cmd(0x2F);
  if (upside_down)
    cmd(0xC8);
  else
    cmd(0xC0);
  cmd(0xAF); }
void init_large(void) { cmd(0xA2); cmd(0x25); cmd(0x2F); cmd(0xAF); }
const uint8_t spare_init[] = { 0xA2, 0x26, 0x2F, 0xAF };
const uint8_t font[] = { 0x00, 0x00, 0x5F, 0x00, 0x07, 0x14, 0x7F, 0x24, 0x2A };
`

func TestSeveralInitsAreOffered(t *testing.T) {
	sends := map[string]string{
		"init_small":         "cA381102FC0AF",
		"init_large":         "cA2252FAF",
		"spare_init":         "cA2262FAF",
		"init_small:GLASS=2": "cA381302FC0AF",
		"init_small@7":       "cA381102FC8AF",
	}
	r := pasted(t, severalInits, Options{})
	if r.Symbol != "init_small" || len(r.Symbols) != len(sends) || len(r.Notes) != 1 || !strings.Contains(r.Notes[0], "upside_down") {
		t.Fatalf("read %s of %v; notes %v", r.Symbol, r.Symbols, r.Notes)
	}
	for _, symbol := range r.Symbols {
		chosen := pasted(t, severalInits, Options{Symbol: symbol})
		if wantOps(t, chosen, sends[symbol]); chosen.Symbol != symbol || !slices.Equal(chosen.Symbols, r.Symbols) {
			t.Errorf("%s gave %s of %v", symbol, chosen.Symbol, chosen.Symbols)
		}
	}
	wantOps(t, pasted(t, severalInits, Options{Defines: []string{"GLASS=2", "upside_down"}}), "cA381302FC8AF")
	wantOps(t, pasted(t, severalInits, Options{Symbol: "init_large+spare_init"}), "cA2252FAFA2262FAF")
	if _, err := Import([]File{{Content: []byte(severalInits)}}, Options{Symbol: "nope"}); err == nil || !strings.Contains(err.Error(), "init_large") {
		t.Errorf("an unknown symbol gave %v", err)
	}
}

func TestWordsTakeTheWidthOfTheBus(t *testing.T) {
	const narrow = `void c(uint8_t b) { DC = 0; SPDR = b; }
void d(uint8_t b) { DC = 1; SPDR = b; }
void init() { c(0x19); d(1); c(0x1F); d(0xD0); c(0x28); d(0x3C); c(0x22); d(0xF8); d(0); d(0); d(0x1F); }`
	const wide = `void c(u16 w) { LCD->LCD_REG = w; }
void d(u16 w) { LCD->LCD_RAM = w; }
void init() { c(0x19); d(1); c(0x1F); d(0xD0); c(0x28); d(0x3C); c(0x22); d(0xF800); d(0x1F); }`
	for _, code := range []string{narrow, wide} {
		wantOps(t, pasted(t, code, Options{Bus: "8080-16"}), "c0019 d0001 c001F d00D0 c0028 d003C c0022 dF800001F")
		wantOps(t, pasted(t, code, Options{Bus: "8080-8"}), "c19 d01 c1F dD0 c28 d3C c22 dF800001F")
	}
}

func TestAScreenClearedBitByBitIsRead(t *testing.T) {
	r := pasted(t, `void shift(uint8_t b) { for (int i = 0; i < 8; i++, b <<= 1) { SCK = 0; SDA = b >> 7; SCK = 1; } }
void reg(uint8_t r, uint8_t v) { RS = 0; shift(r); RS = 1; shift(v); }
void init() { reg(0x19, 1); reg(0x1F, 0xD0); RS = 0; shift(0x22); RS = 1;
  for (long n = 0; n < 240L * 320; n++) { shift(0xF8); shift(0x01); }
  reg(0x28, 0x3C); }`, Options{})
	wantOps(t, r, "c19 d01 c1F dD0 c22 d"+strings.Repeat("F801", 240*320)+" c28 d3C")
}

func TestCodeAsPeopleSaveAndPasteIt(t *testing.T) {
	for _, f := range fixtures(t) {
		var numbered strings.Builder
		for i, line := range strings.Split(f.code, "\n") {
			fmt.Fprintf(&numbered, "%3d  %s\n", i+1, line)
		}
		wide := []byte{0xFF, 0xFE}
		for _, unit := range utf16.Encode([]rune(f.code)) {
			wide = append(wide, byte(unit), byte(unit>>8))
		}
		forms := map[string]string{
			"BOM and CRLF":    "\xEF\xBB\xBF" + strings.ReplaceAll(f.code, "\n", "\r\n"),
			"UTF-16":          string(wide),
			"no-break spaces": strings.ReplaceAll(f.code, " ", "\u00A0"),
			"forum post":      "Why is it blank (0x00 everywhere)?\n```" + f.code + "```\nThanks!",
		}
		if f.name != "hex.txt" { // there a gutter cannot be told from bytes
			forms["line numbers"] = numbered.String()
		}
		for form, content := range forms {
			t.Run(f.name+"/"+form, func(t *testing.T) { f.check(t, "", []byte(content), Options{}) })
		}
	}
}

func TestNothingToImportIsAnError(t *testing.T) {
	for _, code := range []string{"", "Dear all, my screen is blank.", "int main() { printf(\"hello\"); return 0; }", "x = [i * i for i in range(3)]"} {
		if _, err := Import([]File{{Content: []byte(code)}}, Options{}); !errors.Is(err, errNothing) {
			t.Errorf("%q gave %v", code, err)
		}
	}
	for _, options := range []Options{{Panel: "ili9341"}, {Panel: "st7565", Bus: "i2c"}} {
		if _, err := Import([]File{{Content: []byte("cmd(0xAF);")}}, options); err == nil {
			t.Errorf("%v was taken", options)
		}
	}
}

func TestAnUnknownByteIsNeverShiftedOutAsZero(t *testing.T) {
	r := pasted(t, `void shift(const uint8_t *p, int n) { A0 = 0;
  for (; n--; p++) for (int m = 0x80; m; m >>= 1) { SCK = 0; if (*p & m) SDA = 1; else SDA = 0; SCK = 1; } }
void init() { uint8_t all[] = { 0xA2, RATIO, 0x2F, 0xAF }; shift(all, 4); }`, Options{})
	wantOps(t, r, "cA2 unread c2FAF")
}

func TestGuessesAboutResetAreNoted(t *testing.T) {
	r := pasted(t, "void init() { frobnicate();\nP1_4 = 0; delay_ms(1); P1_4 = 1;\ncmd(0xA2); cmd(0x2F); cmd(0xAF); }", Options{})
	wantOps(t, r, "reset cA22FAF")
	if notes := strings.Join(r.Notes, " "); !strings.Contains(notes, "line 2") || !strings.Contains(notes, "frobnicate") {
		t.Errorf("notes %v", r.Notes)
	}
}

func TestANULNamesItsLine(t *testing.T) {
	_, err := Import([]File{{"a.c", []byte("void init() {\n  cmd(0xA2);\n  cmd(\x00);\n}")}}, Options{})
	if refusal, ok := errors.AsType[*script.Error](err); !ok || refusal.File != "a.c" || refusal.Line != 3 {
		t.Errorf("got %v", err)
	}
}

func TestAReadingThatMakesLittleSenseIsCalledDoubtful(t *testing.T) {
	const sound = "cmd(0xA2); cmd(0x25); cmd(0x81); cmd(0x1C); cmd(0x2F); cmd(0xAF);"
	for _, c := range []struct{ code, panel, want string }{
		{"void setup() { cmd(0x00); cmd(0x00); }", "", "few commands"},
		{"cmd(0xA2); cmd(0xA1); cmd(0xC8); cmd(0xA6);", "st7565", "nothing in it powers"},
		{sound, "st7586", "not what the chip expects"},
		{sound, "", ""},
	} {
		notes := strings.Join(pasted(t, c.code, Options{Panel: c.panel}).Notes, " ")
		if strings.Contains(notes, "doubtful") != (c.want != "") || !strings.Contains(notes, c.want) {
			t.Errorf("%s for %q has the notes %q, want %q", c.code, c.panel, notes, c.want)
		}
	}
}
