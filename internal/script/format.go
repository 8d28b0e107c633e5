package script

import (
	"fmt"
	"strings"
	"unicode"
)

// Format writes the script as Parse reads it, one op a line.
func (s *Script) Format() []byte {
	out, _ := s.header()
	for _, op := range s.Ops {
		out = append(s.appendOp(out, op), '\n')
	}
	if s.PictureAt() >= 0 {
		out = appendAssets(out, s.Art)
	}
	return out
}

// Renumber makes lines count in the text that Format writes. Imported ops keep the line of their source.
func (s *Script) Renumber() {
	header, lines := s.header()
	s.lines = lines
	first := strings.Count(string(header), "\n") + 1
	for i := range s.Ops {
		if s.Ops[i].File == "" {
			s.Ops[i].Line = first + i
		}
	}
}

func (s *Script) header() (out []byte, lines map[string]int) {
	for _, comment := range s.Preamble {
		out = fmt.Appendf(out, "# %s\n", oneLine(comment))
	}
	out = fmt.Appendf(out, "lcdlab %d\n", Version)
	lines = map[string]int{}
	for _, keyword := range settingOrder {
		if line := s.Setting(keyword); line != "" {
			out = append(append(out, line...), '\n')
			lines[keyword] = len(s.Preamble) + 2 + len(lines)
		}
	}
	return out, lines
}

// Setting is the line that Format writes for a keyword such as "glass", or "" if it writes none.
func (s *Script) Setting(keyword string) string {
	var w words
	if settings[keyword].format(s, &w); len(w) == 0 {
		return ""
	}
	return keyword + " " + strings.Join(w, " ")
}

// WithSetting returns a copy in which line, such as "temp -10", stands in place of that keyword's line.
func (s *Script) WithSetting(line string) (*Script, error) {
	keyword, rest := cutWord(line)
	p := parser{Script: s.Clone()}
	p.lines = map[string]int{}
	if err := p.parseSetting(keyword, rest); err != nil {
		return nil, err
	}
	p.lines = s.lines
	return p.Script, nil
}

func (s *Script) appendOp(out []byte, op Op) []byte {
	start := len(out)
	switch op.Kind {
	case Comment:
	case Reset:
		out = append(out, "reset"...)
	case Wait:
		out = append(out, "wait "+FormatWait(op.Wait)...)
	case Cmd:
		out = AppendHex(append(out, "cmd "...), op.Bytes, op.Width())
	case Data:
		out = AppendHex(append(out, "data "...), op.Bytes, op.Width())
	case I2C:
		out = AppendHex(fmt.Appendf(out, "i2c %02X ", op.Addr), op.Bytes, 1)
	case Picture:
		out = append(out, formatPicture(s.Art)...)
	case Unread:
		return append(out, "unread "+quote(strings.TrimSpace(op.place()+" "+op.Text))...)
	}
	comment := oneLine(op.place() + " " + op.Text)
	switch {
	case comment == "":
		return out
	case len(out) > start:
		out = append(out, "  "...)
	}
	return append(out, "# "+comment...)
}

// place names the source of an imported op.
func (op Op) place() string {
	if op.File == "" || op.Line == 0 {
		return ""
	}
	return fmt.Sprintf("%s:%d", op.File, op.Line)
}

// oneLine keeps a comment from reaching the next line.
func oneLine(text string) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == '\u2028' || r == '\u2029' {
			return ' '
		}
		return r
	}, text))
}
