package textin

import "strings"

// stripEscapes removes the colour codes of text that was copied from a terminal.
func stripEscapes(text string) string {
	if !strings.Contains(text, "\x1b[") {
		return text
	}
	var kept strings.Builder
	for {
		before, code, found := strings.Cut(text, "\x1b[")
		if kept.WriteString(before); !found {
			return kept.String()
		}
		if text = strings.TrimLeft(code, "0123456789;:?"); text != "" && text[0] >= '@' && text[0] <= '~' {
			text = text[1:]
		}
	}
}

// stripFences keeps what is inside Markdown or BBCode fences and blanks the prose around them.
func stripFences(text string) string {
	fences := 0
	for line := range strings.Lines(text) {
		_, count := cutFences(line)
		fences += count
	}
	if fences == 0 {
		return text
	}
	var kept strings.Builder
	inside := false
	for line := range strings.Lines(text) {
		code, count := cutFences(line)
		inside = inside != (count == 1)
		if count > 0 || inside || fences%2 == 1 { // a lone fence does not say which side is code
			kept.WriteString(code)
		} else {
			kept.WriteByte('\n')
		}
	}
	if strings.TrimSpace(kept.String()) == "" || fencedInComment(text) {
		return text
	}
	return kept.String()
}

// cutFences gives a line without its fences, and their number. Those of BBCode can share a line with the code.
func cutFences(line string) (code string, count int) {
	const opener, closer = "[code]", "[/code]"
	if isFence(line) {
		return "\n", 1
	}
	if len(line) > len(opener) && strings.EqualFold(line[:len(opener)], opener) {
		line, count = line[len(opener):], 1
	}
	if end := len(strings.TrimRight(line, " \t\n")) - len(closer); end >= 0 && strings.EqualFold(line[end:][:len(closer)], closer) {
		line, count = line[:end]+"\n", count+1
	}
	return line, count
}

func isFence(line string) bool {
	line = strings.TrimSpace(line)
	if len(line) > 24 {
		return false
	}
	line = strings.ToLower(line)
	return strings.HasPrefix(line, "```") || line == "~~~" ||
		line == "[code]" || line == "[/code]" || strings.HasPrefix(line, "[code=")
}

// fencedInComment tells a source file whose doc comment holds an example from a post that holds code.
func fencedInComment(text string) bool {
	before, _, found := strings.Cut(text, "```")
	return found && (strings.LastIndex(before, "/*") > strings.LastIndex(before, "*/") ||
		strings.Count(before, `"""`)%2 == 1)
}

// stripLineNumbers removes a gutter: a number on every line that counts up by one.
func stripLineNumbers(text string) string {
	if !hasGutter(text) {
		return text
	}
	var bodies []string
	margin := 1 << 30
	for line := range strings.Lines(text) {
		_, rest, _ := cutLineNumber(line)
		bodies = append(bodies, rest)
		if strings.TrimSpace(rest) != "" {
			margin = min(margin, indent(rest))
		}
	}
	var kept strings.Builder
	for _, body := range bodies {
		kept.WriteString(body[min(margin, indent(body)):])
	}
	return kept.String()
}

func hasGutter(text string) bool {
	previous, numbered, code := 0, 0, false
	for line := range strings.Lines(text) {
		if strings.TrimSpace(line) == "" {
			continue
		}
		number, rest, ok := cutLineNumber(line)
		if !ok || numbered > 0 && (number <= previous || number > previous+3) {
			return false
		}
		if numbered == 0 && number == 1 {
			code = standsApart(line, rest)
		}
		previous = number
		numbered++
		// "40 01", "41 00" is a list of registers, and "1 0xA2" is a gutter.
		code = code || strings.Trim(rest, "0123456789abcdefABCDEF, \t\n") != ""
	}
	return numbered >= 2 && code
}

// standsApart reports whether a line's leading 1 is written unlike the hex bytes after it.
func standsApart(line, rest string) bool {
	number := strings.TrimSpace(strings.TrimSuffix(line, rest))
	spaced := strings.HasPrefix(rest, "  ") || strings.HasPrefix(rest, "\t") || number != "01"
	return number[0] == '1' || spaced && strings.Contains(strings.TrimSpace(rest), " ") && !strings.Contains(strings.TrimSpace(rest), "  ")
}

// cutLineNumber splits off a leading number. The rest keeps its column, which Python needs.
func cutLineNumber(line string) (number int, rest string, ok bool) {
	start := indent(line)
	end := start
	for end < len(line) && end-start < 7 && line[end] >= '0' && line[end] <= '9' {
		number = number*10 + int(line[end]-'0')
		end++
	}
	rest = line[end:]
	switch {
	case end == start:
		return 0, line, false
	case strings.HasPrefix(rest, " |"):
		rest = rest[2:]
	case rest != "" && strings.IndexByte(".:|)", rest[0]) >= 0:
		rest = rest[1:]
		if rest != "" && rest[0] >= '0' && rest[0] <= '9' {
			return 0, line, false
		}
	case rest != "" && strings.IndexByte(" \t\n", rest[0]) < 0:
		return 0, line, false
	}
	return number, rest, true
}

func indent(line string) int { return len(line) - len(strings.TrimLeft(line, " \t")) }
