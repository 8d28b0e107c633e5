package syntax

import (
	"math"
	"strconv"
	"strings"

	"github.com/lcdlab/lcdlab/internal/limits"
)

type tokenKind uint8

const (
	end tokenKind = iota
	word
	numeral
	quoted
	character
	sign
	// The preprocessor brackets what each macro expands to.
	macroStart
	macroEnd
)

type token struct {
	text string
	pos  Pos
	kind tokenKind
	// first is set at the start of a logical line, and spaced after white space.
	first, spaced bool
	// spent marks a macro's name met inside its own expansion.
	spent bool
	// escaped marks a string with bytes that are written as numbers.
	escaped bool
	// column is the indent of a first token; for macroStart it indexes the arguments.
	column int32
}

func (t token) is(text string) bool { return t.text == text && (t.kind == sign || t.kind == word) }

var longSigns = []string{
	"**=", "<<=", ">>=", "...", "..=", "//=", "&^=", "->", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||",
	"+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "::", "##", ":=", "=>", "..", "**", "//", "&^",
}

type lexer struct {
	text            string
	at, line, depth int
	file            int
	lang            Language
}

func (p *Program) lex(text string, file int, lang Language) []token {
	l := lexer{text: text, line: 1, file: file, lang: lang}
	var tokens []token
	for {
		start := l.at
		newline := l.skipSpace()
		if l.at >= len(text) {
			return tokens
		}
		t := token{pos: at(file, l.line), first: newline || start == 0, spaced: l.at > start}
		if t.first && lang == Python {
			t.column = l.indent()
		}
		from := l.at
		t.kind, t.text = l.next()
		t.escaped = t.kind == quoted && strings.Contains(text[from:l.at], `\x`)
		if last := len(tokens) - 1; t.kind == quoted && last > 0 && tokens[last].is("include") && tokens[last-1].is("#") { // a backslash parts folders there
			t.text = strings.Trim(text[from:l.at], `"`)
		}
		tokens = append(tokens, t)
		if p.tokens++; p.tokens > limits.SourceTokens {
			refuse(t.pos, "the code has more than %d words and signs", limits.SourceTokens)
		}
	}
}

func (l *lexer) indent() (column int32) {
	for _, c := range l.text[strings.LastIndexByte(l.text[:l.at], '\n')+1 : l.at] {
		if column++; c == '\t' {
			column = (column + 3) &^ 3
		}
	}
	return column
}

func (l *lexer) advance(n int) {
	n = min(n, len(l.text)-l.at)
	l.line += strings.Count(l.text[l.at:l.at+n], "\n")
	l.at += n
}

func (l *lexer) skipSpace() (newline bool) {
	for l.at < len(l.text) {
		rest := l.text[l.at:]
		switch c := rest[0]; {
		case c == '\n':
			newline = newline || l.lang != Python || l.depth == 0
			l.advance(1)
		case c <= ' ' || c >= 0x7F:
			l.at++
		case c == '\\' && strings.HasPrefix(strings.TrimLeft(rest[1:], " \t"), "\n"):
			l.advance(strings.IndexByte(rest, '\n') + 1)
		case l.lang == Python && c == '#', l.lang != Python && strings.HasPrefix(rest, "//"):
			l.skipLineComment()
		case l.lang != Python && strings.HasPrefix(rest, "/*"):
			body, _, _ := strings.Cut(rest[2:], "*/")
			l.advance(len(body) + 4)
		default:
			return newline
		}
	}
	return newline
}

func (l *lexer) skipLineComment() {
	for {
		line, _, more := strings.Cut(l.text[l.at:], "\n")
		l.at += len(line)
		if !more || l.lang != C || !strings.HasSuffix(line, "\\") {
			return
		}
		l.advance(1)
	}
}

func isDigit(c byte) bool  { return c >= '0' && c <= '9' }
func isLetter(c byte) bool { return c == '_' || c|0x20 >= 'a' && c|0x20 <= 'z' }

func (l *lexer) next() (tokenKind, string) {
	rest := l.text[l.at:]
	switch c := rest[0]; {
	case isDigit(c), c == '.' && len(rest) > 1 && isDigit(rest[1]) && (l.at == 0 || !isLetter(l.text[l.at-1])): // PORTB.3 is a bit
		return numeral, l.take(numeralLength(rest))
	case isLetter(c):
		n := 1
		for n < len(rest) && (isLetter(rest[n]) || isDigit(rest[n])) {
			n++
		}
		if n <= 2 && n < len(rest) && (rest[n] == '"' || rest[n] == '\'') && l.lang != C && strings.Trim(rest[:n], "bBrRfFuU") == "" {
			l.at += n
			return l.quote()
		}
		return word, l.take(n)
	case c == '"', c == '\'', c == '`' && l.lang == Go:
		return l.quote()
	case c == '(', c == '[', c == '{':
		l.depth++
	case c == ')', c == ']', c == '}':
		l.depth = max(l.depth-1, 0)
	}
	for _, long := range longSigns {
		if long[0] == rest[0] && strings.HasPrefix(rest, long) && (!strings.HasPrefix(long, "**") || l.lang == Python) {
			return sign, l.take(len(long))
		}
	}
	return sign, l.take(1)
}

func (l *lexer) take(n int) string {
	l.at += n
	return l.text[l.at-n : l.at]
}

func numeralLength(text string) int {
	hex := len(text) > 1 && text[1]|0x20 == 'x'
	n := 1
	for ; n < len(text); n++ {
		c, digitNext := text[n], n+1 < len(text) && isDigit(text[n+1])
		switch {
		case isLetter(c), isDigit(c), c == '\'' && digitNext:
		case c == '.' && !hex && !strings.HasPrefix(text[n:], ".."):
		case (c == '-' || c == '+') && !hex && text[n-1]|0x20 == 'e' && digitNext:
		default:
			return n
		}
	}
	return n
}

// quote reads a string. A quote that its line does not close is a lone sign: prose, or a Rust lifetime.
func (l *lexer) quote() (tokenKind, string) {
	rest := l.text[l.at:]
	mark := rest[:1]
	if l.lang == Python && strings.HasPrefix(rest, mark+mark+mark) {
		mark = rest[:3]
	}
	isCharacter := mark == "'" && l.lang != Python
	for n := len(mark); n < len(rest) && (!isCharacter || n < 3 || n < 8 && rest[1] == '\\'); n++ {
		switch {
		case rest[n] == '\\' && mark != "`":
			n++
		case strings.HasPrefix(rest[n:], mark):
			l.advance(n + len(mark))
			if isCharacter {
				return character, unescape(rest[1:n], l.lang)
			}
			return quoted, unescape(rest[len(mark):n], l.lang)
		case rest[n] == '\n' && len(mark) == 1 && mark != "`":
			return sign, l.take(1)
		}
	}
	return sign, l.take(1)
}

func unescape(text string, lang Language) string {
	if !strings.Contains(text, "\\") {
		return text
	}
	var out []byte
	for i := 0; i < len(text); i++ {
		if text[i] != '\\' || i+1 == len(text) {
			out = append(out, text[i])
			continue
		}
		i++
		switch c := text[i]; {
		case c == 'x' || c == 'X' && lang != C:
			n, length := leadingDigits(text[i+1:], 16, 2)
			out, i = append(out, n), i+length
		case c >= '0' && c <= '7':
			n, length := leadingDigits(text[i:], 8, 3)
			out, i = append(out, n), i+length-1
		case strings.IndexByte("abtnvfr", c) >= 0:
			out = append(out, byte(7+strings.IndexByte("abtnvfr", c)))
		case c != '\n':
			out = append(out, c)
		}
	}
	return string(out)
}

func leadingDigits(text string, base, most int) (value byte, length int) {
	for length = min(most, len(text)); length > 0; length-- {
		if n, err := strconv.ParseUint(text[:length], base, 16); err == nil {
			return byte(n), length
		}
	}
	return 0, 0
}

// suffixTypes are the types that C's suffixes give a number, where they differ from int and double.
var suffixTypes = map[string]*Type{"u": {Bits: 32}, "ul": {Bits: 32}, "lu": {Bits: 32}, "ull": {Bits: 64}, "ll": {Bits: 64, Signed: true}, "f": {Name: "float"}}

// timeSuffixes are C++'s, as in 50ms.
var timeSuffixes = map[string]string{"ms": "milliseconds", "us": "microseconds"}

var separators = strings.NewReplacer("_", "", "'", "")

// numeralNode reads a number in any base, with any suffix.
func numeralNode(t token) *Node {
	text := separators.Replace(strings.ToLower(t.text))
	if digits := strings.TrimRight(text, "mus"); len(text)-len(digits) == 2 && timeSuffixes[text[len(digits):]] != "" {
		return node(Call, t.pos, "", node(Name, t.pos, timeSuffixes[text[len(digits):]]), numeralNode(token{text: digits, pos: t.pos}))
	}
	var typ *Type
	if suffix := strings.IndexAny(text, "uli"); suffix > 0 {
		text, typ = text[:suffix], suffixTypes[text[suffix:]]
	}
	if n, err := strconv.ParseUint(text, 0, 64); err == nil {
		if n > math.MaxUint32 {
			typ = nil
		}
		return &Node{Kind: Int, Pos: t.pos, N: int64(n), Text: t.text, Type: typ}
	}
	if digits, ok := strings.CutSuffix(text, "h"); ok {
		if n, err := strconv.ParseUint(digits, 16, 32); err == nil {
			return number(t.pos, int64(n))
		}
	}
	if f, err := strconv.ParseFloat(strings.TrimSuffix(text, "f"), 64); err == nil && strings.ContainsAny(text, ".e") {
		return &Node{Kind: Float, Pos: t.pos, N: int64(math.Float64bits(f)), Type: suffixTypes[text[len(text)-1:]]}
	}
	return node(Name, t.pos, t.text)
}
