// Package textin turns text as people save and paste it into plain UTF-8.
// Every line keeps its number, so that errors point into the user's own file.
package textin

import (
	"bytes"
	"errors"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// ErrBinary reports a file that is not text in any encoding that we read.
var ErrBinary = errors.New("this is not a text file")

// NULError is ErrBinary for a file that is text up to a zero byte.
type NULError struct{ Line int }

func (e *NULError) Error() string {
	return ErrBinary.Error() + ": line " + strconv.Itoa(e.Line) + " holds a NUL byte"
}

func (*NULError) Unwrap() error { return ErrBinary }

// Clean decodes raw and removes what editors, PDFs and forums add to code.
func Clean(raw []byte) (string, error) {
	text := decode(raw)
	text = strings.TrimSuffix(stripEscapes(text), "\x1a") // the end-of-file mark of DOS editors
	text = strings.ReplaceAll(text, "\r\r\n", "\n")
	text = strings.ReplaceAll(text, "\r\n", "\n")
	text = strings.ReplaceAll(text, "\r", "\n")
	if before, _, found := strings.Cut(text, "\x00"); found {
		if before == "" || strings.ContainsFunc(before, func(r rune) bool { return r < '\t' || r > '\r' && r < ' ' }) {
			return "", ErrBinary
		}
		return "", &NULError{Line: 1 + strings.Count(before, "\n")}
	}
	return stripLineNumbers(stripFences(Plain(text))), nil
}

// Plain replaces typographic spaces, quotes, dashes and full-width forms with ASCII.
func Plain(text string) string { return strings.Map(plainRune, text) }

func plainRune(r rune) rune {
	switch {
	case r < utf8.RuneSelf:
		return r
	case r == 0xA0, r >= 0x2000 && r <= 0x200A, r == 0x202F, r == 0x3000:
		return ' '
	case r >= 0x200B && r <= 0x200F, r == 0xFEFF, r == 0xAD, r == 0x2060:
		return -1
	case r == '‘', r == '’':
		return '\''
	case r == '“', r == '”', r == '„':
		return '"'
	case r >= 0x2010 && r <= 0x2014, r == 0x2212:
		return '-'
	case r == '×': // blogs print 0x20 as 0×20
		return 'x'
	case r >= 0xFF01 && r <= 0xFF5E:
		return r - 0xFF01 + '!'
	}
	return r
}

func decode(raw []byte) string {
	if isUTF16, bigEndian := DetectUTF16(raw); isUTF16 {
		return fromUTF16(raw, bigEndian)
	}
	raw = bytes.TrimPrefix(raw, []byte("\xEF\xBB\xBF"))
	if utf8.Valid(raw) {
		return string(raw)
	}
	return fromLegacy(raw)
}

// DetectUTF16 looks at the start of a file for a byte-order mark, or for the
// alternate zero bytes of UTF-16 that was saved without one.
func DetectUTF16(head []byte) (isUTF16, bigEndian bool) {
	switch {
	case bytes.HasPrefix(head, []byte{0xFF, 0xFE}):
		return true, false
	case bytes.HasPrefix(head, []byte{0xFE, 0xFF}):
		return true, true
	}
	head = head[:min(len(head), 512)&^1]
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	most, least := max(zeros[0], zeros[1]), min(zeros[0], zeros[1])
	return most > len(head)/4 && least*8 < most, zeros[0] > zeros[1]
}

func fromUTF16(raw []byte, bigEndian bool) string {
	unit := func(i int) rune {
		if bigEndian {
			return rune(raw[2*i])<<8 | rune(raw[2*i+1])
		}
		return rune(raw[2*i+1])<<8 | rune(raw[2*i])
	}
	var text strings.Builder
	text.Grow(len(raw) / 2)
	for i := 0; i < len(raw)/2; i++ {
		r := unit(i)
		if utf16.IsSurrogate(r) && i+1 < len(raw)/2 {
			if r = utf16.DecodeRune(r, unit(i+1)); r != utf8.RuneError {
				i++
			}
		}
		text.WriteRune(r)
	}
	return text.String()
}

// windowsQuotes are the characters of Windows-1252, outside Latin-1, that turn up in code.
var windowsQuotes = map[byte]rune{0x91: '‘', 0x92: '’', 0x93: '“', 0x94: '”', 0x96: '–', 0x97: '—'}

// fromLegacy reads bytes that are not UTF-8 as Latin-1. Which code page it was
// matters only to comments, with one exception: the second byte of a GBK or
// Shift-JIS character can be a backslash, which would splice the next line of C.
func fromLegacy(raw []byte) string {
	size := len(raw)
	for _, b := range raw {
		size += int(b >> 7) // most take two bytes in UTF-8
	}
	var text strings.Builder
	text.Grow(size)
	for i := 0; i < len(raw); {
		r, size := utf8.DecodeRune(raw[i:])
		if r == utf8.RuneError && size == 1 {
			r = rune(raw[i])
			if quote, ok := windowsQuotes[raw[i]]; ok {
				r = quote
			}
		}
		if r >= utf8.RuneSelf && raw[i] != 0xA0 && i+size < len(raw) && raw[i+size] == '\\' {
			r, size = utf8.RuneError, size+1
		}
		text.WriteRune(r)
		i += size
	}
	return text.String()
}
