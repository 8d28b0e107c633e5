package source

import (
	"strings"
	"testing"
)

func TestAHeaderPastedBelowItsSource(t *testing.T) {
	const code = "#include \"lcd.h\"\n" + sender + "void init() {\n#ifdef WIDE\nop(0xA3);\n#endif\nop(RATIO); " + sound + " }\n"
	checkIdioms(t, map[string]idiom{
		"with a guard":      {code + "#ifndef LCD_H\n#define LCD_H\n#define WIDE\n#define RATIO 0x25\n#endif\n", "cA3 c25 " + sent, ""},
		"with #pragma once": {code + "#pragma once\n#define WIDE\n#define RATIO 0x25\n", "cA3 c25 " + sent, ""},
		"with neither":      {code + "#define RATIO 0x25\n", "c25 " + sent, ""},
		"a switch that is set below its test stays off": {code + "#define WIDE 1\n#define RATIO 0x25\n", "c25 " + sent, ""},
		"a macro that is defined anew": {
			sender + "#define RATIO 0x21\nvoid init() { op(RATIO); " + sound + " }\n#undef RATIO\n#define RATIO 0x25\n", "c21 " + sent, "",
		},
	})
}

func TestCodeFromAMailingList(t *testing.T) {
	r := pasted(t, "--- a/lcd.c\n+++ b/lcd.c\n@@ -9,2 +9,2 @@\n-write_cmd(0xA3);\n+write_cmd(0xA2);\n write_cmd(0x2F); write_cmd(0xAF);\n", Options{})
	wantOps(t, r, "cA2 c2FAF")
	if line := r.Script.Ops[0].Line; line != 5 || !strings.Contains(strings.Join(r.Notes, " "), "a patch") {
		t.Errorf("the first command is at line %d, with the notes %q", line, r.Notes)
	}
}

func TestAnInitPastedAlone(t *testing.T) {
	checkIdioms(t, map[string]idiom{
		"ST's names for registers": {
			"void init() { lcd_WriteReg(LCD_REG_25, 1); lcd_WriteReg(LCD_REG_31, 0xD0); lcd_WriteReg(LCD_REG_23, 5); lcd_WriteReg(LCD_REG_40, 0x3C); }", written, "LCD_REG_31 as 31",
		},
		"a page is no command": {"void init() { " + strings.ReplaceAll(sound, "op(", "lcd_cmd(") + " lcd_write_page(3, zeros); }", sent + " unread", ""},
	})
}

func TestOtherDriversOfTheProject(t *testing.T) {
	glass := File{"glass.c", []byte("#ifdef HAS_LCD\n" + sender + "void lcd_init() { " + sound + " }\n#endif\n")}
	for name, code := range map[string]string{
		"writes that pass for a panel's": "void rtc_init() { write_reg(0x0B, 2); write_reg(0x0A, 0x26); write_reg(0x0D, 0x80); write_reg(0x17, 5); write_reg(0x1A, 1); }",
		"a loop that does not end":       "void rtc_init() { for (long i = 0; i >= 0; i++) sum += i; }",
	} {
		t.Run(name, func(t *testing.T) {
			r, err := Import([]File{{"clock.c", []byte(code)}, glass}, Options{})
			if err != nil {
				t.Fatal(err)
			}
			wantOps(t, r, sent)
		})
	}
}
