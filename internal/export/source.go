package export

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// The columns at which prose wraps, and past which a comment goes above its code.
const (
	proseWidth = 80
	codeWidth  = 140
)

// syntax is how a language writes comments and indents.
type syntax struct {
	// open and close go round a comment. A longer one has more before each later line.
	open, more, close string
	// gap lies between code and its comment.
	gap    string
	indent string
}

var (
	cSyntax      = syntax{open: "/* ", more: " * ", close: " */", gap: " ", indent: "    "}
	goSyntax     = syntax{open: "// ", more: "// ", gap: " ", indent: "\t"}
	pythonSyntax = syntax{open: "# ", more: "# ", gap: "  ", indent: "    "}
	treeSyntax   = syntax{open: "/* ", more: " * ", close: " */", gap: " ", indent: "\t"}
)

// source is a file being written.
type source struct {
	bytes.Buffer
	syntax
	// names fills in the $words of the exporter's own text. The user's text never meets it.
	names *strings.Replacer
}

func newSource(language syntax, names ...string) *source {
	return &source{syntax: language, names: strings.NewReplacer(names...)}
}

func (s *source) put(text string) { s.WriteString(s.names.Replace(text)) }

func (s *source) putIf(wanted bool, text string) {
	if wanted {
		s.put(text)
	}
}

func (s *source) putf(format string, args ...any) { fmt.Fprintf(s, s.names.Replace(format), args...) }

// line is code and its comment. Either may be empty.
type line struct{ code, comment string }

// lines writes a list, with the comments of neighbours aligned as gofmt aligns them.
func (s *source) lines(depth int, list []line) {
	margin := strings.Repeat(s.indent, depth)
	beside := func(l line) bool {
		return l.code != "" && l.comment != "" && 4*depth+len(l.code)+len(s.open+l.comment+s.close) < codeWidth
	}
	for len(list) > 0 {
		n, widest := 0, 0
		for ; n < len(list) && beside(list[n]); n++ {
			widest = max(widest, len(list[n].code))
		}
		for _, l := range list[:n] {
			fmt.Fprintf(s, "%s%-*s%s%s%s%s\n", margin, widest, l.code, s.gap, s.open, inert(l.comment), s.close)
		}
		if n == 0 {
			s.putIf(list[0].comment != "" && list[0].code != "" && !bytes.HasSuffix(s.Bytes(), []byte("{\n")), "\n")
			if s.comment(margin, list[0].comment); list[0].code != "" {
				s.WriteString(margin + list[0].code + "\n")
			}
		}
		list = list[max(n, 1):]
	}
}

// comment writes text on lines of its own.
func (s *source) comment(margin, text string) {
	wrapped := wrap(inert(text), "", "", proseWidth+10-len(margin))
	for i, part := range wrapped {
		open, end := s.more, ""
		if i == 0 {
			open = s.open
		}
		if i == len(wrapped)-1 {
			end = s.close
		}
		s.WriteString(margin + open + part + end + "\n")
	}
}

// banner writes the comment at the top of a file, from lines that are already inert.
func (s *source) banner(lines []string) {
	s.putIf(s.close != "", "/*\n")
	for _, text := range lines {
		s.WriteString(strings.TrimRight(s.more+text, " ") + "\n")
	}
	s.putIf(s.close != "", " */\n")
}

// wrap breaks text at spaces. The first line starts with first, and the others with rest.
func wrap(text, first, rest string, width int) (lines []string) {
	current, empty := first, true
	for word := range strings.FieldsSeq(text) {
		switch {
		case empty:
			current, empty = current+word, false
		case len(current)+1+len(word) > width:
			lines, current = append(lines, current), rest+word
		default:
			current += " " + word
		}
	}
	if !empty {
		lines = append(lines, current)
	}
	return lines
}

// inert makes text safe in a comment of any target. It can then neither end the comment, open
// another, join the next line, form a trigraph, nor pass for a build constraint or one of our settings.
func inert(text string) string {
	var out []byte
	for _, r := range text {
		if r == utf8.RuneError || !strconv.IsPrint(r) {
			r = ' '
		}
		if n := len(out); n > 0 && (out[n-1] == '*' && r == '/' || out[n-1] == '/' && r == '*' || out[n-1] == '?' && r == '?') ||
			r == ':' && endsWith(out, settingMark) || r == 'd' && endsWith(out, "+buil") {
			out = append(out, ' ')
		}
		out = utf8.AppendRune(out, r)
	}
	words := strings.Fields(string(out))
	for i, word := range words {
		if strings.HasSuffix(word, `\`) { // any word may come to end a line
			words[i] += "."
		}
	}
	return strings.Join(words, " ")
}

func endsWith(text []byte, end string) bool {
	return len(text) >= len(end) && strings.EqualFold(string(text[len(text)-len(end):]), end)
}

const hexDigits = "0123456789ABCDEF"

// hexList writes transfers of a width as "0x01, 0x02".
func hexList(bytes []byte, width int) string {
	var out []byte
	for i, b := range bytes {
		switch {
		case i == 0:
			out = append(out, "0x"...)
		case i%width == 0:
			out = append(out, ", 0x"...)
		}
		out = append(out, hexDigits[b>>4], hexDigits[b&15])
	}
	return string(out)
}

// escapedLines writes bytes as the quoted strings of Go and Python, one to a line.
func escapedLines(bytes []byte) (lines []string) {
	const perLine = 24
	for part := range slices.Chunk(bytes, perLine) {
		out := []byte{'"'}
		for _, b := range part {
			out = append(out, '\\', 'x', hexDigits[b>>4], hexDigits[b&15])
		}
		lines = append(lines, string(append(out, '"')))
	}
	return lines
}

// pick is the one of two texts that applies.
func pick(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}

// listing gives the lines of a sequence, with code for the language.
func (q *sequence) listing(code func(call) string) []line {
	list := make([]line, len(q.calls))
	for i, c := range q.calls {
		if list[i].comment = c.comment; c.kind != remark {
			list[i].code = code(c)
		}
	}
	return list
}
