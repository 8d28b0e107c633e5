package textin

import (
	"errors"
	"strings"
	"testing"
	"unicode/utf8"
)

var cleaned = []struct{ name, raw, want string }{
	{"plain", "cmd A2\n", "cmd A2\n"},
	{"BOM", "\xEF\xBB\xBFcmd", "cmd"},
	{"UTF-16 LE", "\xFF\xFEa\x00\xE9\x00\r\x00\n\x00", "aé\n"},
	{"UTF-16 BE with a pair", "\xFE\xFF\x00a\xD8\x3D\xDE\x00", "a😀"},
	{"UTF-16 with a lone surrogate", "\xFF\xFE\x3D\xD8\n\x00a\x00", "\uFFFD\na"},
	{"UTF-16 with no mark", "c\x00m\x00d\x00", "cmd"},
	{"Latin-1", "// f\xFCr \x93x\x94\xA0y", `// für "x" y`},
	{"GBK ending in a backslash", "// \xD5\\\ncmd(1);", "// \uFFFD\ncmd(1);"},
	{"line ends", "a\r\nb\rc\r\r\nd\n\x1a", "a\nb\nc\nd\n"},
	{"typography", "“a” ‘b’\u00A0–1 0×20\u200B（１）；", `"a" 'b' -1 0x20(1);`},
	{"fences", "Try this:\n```c\ncmd(1);\n```\nThanks\n", "\n\ncmd(1);\n\n\n"},
	{"colour codes", "\x1b[1;32mcmd\x1b[0m\x1b[K A2\n\x1b[38:5:1m\x1b[\nx", "cmd A2\n\nx"},
	{"BBCode", "Hi\n[CODE]\ncmd(1);\n[/CODE]\n", "\n\ncmd(1);\n\n"},
	{"BBCode on the code's lines", "Hi\n[code]cmd(1);\ncmd(2);[/code]\nBye\n[code]cmd(3);[/code]\n", "\ncmd(1);\ncmd(2);\n\ncmd(3);\n"},
	{"a lone fence", "cmd(1);\n```\n", "cmd(1);\n\n"},
	{"a fence in a doc comment", "/* Use:\n```\ninit();\n```\n*/\ncmd(1);\n", "/* Use:\n```\ninit();\n```\n*/\ncmd(1);\n"},
	{"gutter", "8: if x:\n9:     cmd(1)\n\n10: done()\n", "if x:\n    cmd(1)\n\ndone()\n"},
	{"gutter with bars", " 1 | cmd A2\n 2 | wait 1ms\n", "cmd A2\nwait 1ms\n"},
	{"registers are no gutter", "40 01\n41 00\n", "40 01\n41 00\n"},
	{"gutter on hex", "1 A2 A1\n2 81 20\n", "A2 A1\n81 20\n"},
	{"padded gutter on hex", "01  A2 A1\n02  81 20\n", "A2 A1\n81 20\n"},
	{"the first registers are no gutter", "01 00\n02 00\n", "01 00\n02 00\n"},
	{"a dump of them is no gutter", "01: 00\n02: 00\n", "01: 00\n02: 00\n"},
	{"times are no gutter", "1.5 x\n2.5 y\n", "1.5 x\n2.5 y\n"},
	{"a table is no gutter", "1, 0x11,\n2, 0x29,\n", "1, 0x11,\n2, 0x29,\n"},
}

func TestClean(t *testing.T) {
	for _, test := range cleaned {
		if got, err := Clean([]byte(test.raw)); err != nil || got != test.want {
			t.Errorf("%s: got %q, %v; want %q", test.name, got, err, test.want)
		}
	}
}

func TestANULInTextNamesItsLine(t *testing.T) {
	_, err := Clean([]byte("cmd A2\r\ncmd 2F\rcmd \x00AF\n"))
	if nul, ok := errors.AsType[*NULError](err); !ok || nul.Line != 3 || !errors.Is(err, ErrBinary) {
		t.Errorf("got %v", err)
	}
}

func TestBinaryIsRefused(t *testing.T) {
	if _, err := Clean([]byte("\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR")); !errors.Is(err, ErrBinary) {
		t.Errorf("got %v", err)
	}
}

func FuzzClean(f *testing.F) {
	for _, test := range cleaned {
		f.Add(test.raw)
	}
	f.Fuzz(func(t *testing.T, raw string) {
		text, err := Clean([]byte(raw))
		if err == nil && (!utf8.ValidString(text) || strings.ContainsAny(text, "\r\x00")) {
			t.Fatalf("%q is not plain text", text)
		}
		// A last line with no break may gain one.
		if isUTF16, _ := DetectUTF16([]byte(raw)); err == nil && !isUTF16 && !strings.Contains(raw, "\r") {
			if gained := strings.Count(text, "\n") - strings.Count(raw, "\n"); gained != 0 && (gained != 1 || strings.HasSuffix(raw, "\n")) {
				t.Fatalf("the lines of %q moved: %q", raw, text)
			}
		}
	})
}
