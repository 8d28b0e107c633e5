package syntax

import (
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/lcdlab/lcdlab/internal/limits"
)

// The names given to what has none in the text.
const (
	// ListName is a table that was pasted without its declaration.
	ListName = "list"
	// ListingCommand is the command keyword of panel-mipi-dbi text.
	ListingCommand = "mipi_dbi_command"
)

var extensions = map[string]Language{
	".c": C, ".h": C, ".cpp": C, ".hpp": C, ".cc": C, ".ino": C, ".py": Python, ".go": Go, ".rs": Rust,
}

// tells are what gives a language away at the start of a line, inside it, and at its end.
var tells = [...]struct{ starts, holds, ends []string }{
	C: {starts: []string{"#define", "#include", "#if", "void ", "static ", "unsigned ", "uint8_t ", "const u", "sbit ", "/*"}},
	Python: {
		starts: []string{"def ", "import ", "from ", "# ", "elif ", `b"`, "b'", `"""`},
		holds:  []string{"self.", "= const(", "bytearray(", "time.sleep", " in range(", `b"\x`, `b'\x`, "  # ", "bytes(", "= [", "(["},
		ends:   []string{"):", "]:", "= ("},
	},
	Go:   {starts: []string{"package ", "func ", "import (", "const (", "var "}, holds: []string{":=", "]byte", "]uint", "time.Sleep", "time.Milli"}},
	Rust: {starts: []string{"fn ", "pub ", "let ", "use ", "impl", "#["}, holds: []string{"&[", "&mut ", ".unwrap()", ": u8", "[u8"}, ends: []string{"?;"}},
}

func languageOf(f File) Language {
	if lang, ok := extensions[strings.ToLower(path.Ext(f.Name))]; ok {
		return lang
	}
	var votes [len(tells)]int
	for line := range strings.Lines(f.Text) {
		line = strings.TrimSpace(line)
		if code, _, commented := strings.Cut(line, "//"); commented && !strings.Contains(code, "#") {
			line = strings.TrimSpace(code)
		}
		if strings.HasSuffix(line, ";") {
			votes[C]++
			votes[Rust]++
			votes[Python] -= 2
		}
		for lang, tell := range tells {
			if slices.ContainsFunc(tell.starts, func(s string) bool { return strings.HasPrefix(line, s) }) ||
				slices.ContainsFunc(tell.holds, func(s string) bool { return strings.Contains(line, s) }) ||
				slices.ContainsFunc(tell.ends, func(s string) bool { return strings.HasSuffix(line, s) }) {
				votes[lang] += 2 + int(Truth(Language(lang) == Go))
			}
		}
	}
	return Language(slices.Index(votes[:], slices.Max(votes[:])))
}

// parseListing reads the forms that are not a programming language, and reports whether the file was one.
func (p *Program) parseListing(file int) bool {
	text := p.Files[file].Text
	return p.parseHexList(text, file) || p.parseMipiText(text, file) || p.parseDeviceTree(text, file)
}

// fields yields the words of each line that has any, without comments.
func (p *Program) fields(text string, file int, each func(pos Pos, words []string) bool) bool {
	line, count := 0, 0
	for body := range strings.Lines(text) {
		line++
		for _, comment := range []string{"#", "//", ";"} {
			body, _, _ = strings.Cut(body, comment)
		}
		var words []string
		for w := range strings.FieldsFuncSeq(body, func(r rune) bool { return r <= ' ' || r == ',' }) {
			if words, count = append(words, w), count+1; count > limits.SourceTokens {
				refuse(at(file, line), "the code has more than %d words and signs", limits.SourceTokens)
			}
		}
		if len(words) > 0 && !each(at(file, line), words) {
			return false
		}
	}
	return count > 0
}

func (p *Program) parseMipiText(text string, file int) bool {
	var calls []*Node
	bad := 0
	p.fields(text, file, func(pos Pos, words []string) bool {
		name := map[string]string{"command": ListingCommand, "delay": "mdelay"}[strings.ToLower(words[0])]
		call := node(Call, pos, "", node(Name, pos, name))
		for _, w := range words[1:] {
			call.Kids = append(call.Kids, numeralNode(token{text: w, pos: pos}))
		}
		if name == "" || len(words) == 1 || !isDigit(words[1][0]) {
			call, bad = &Node{Kind: Bad, Pos: pos, N: 1}, bad+1
		}
		calls = append(calls, call)
		return bad < 10
	})
	if len(calls) <= 2*bad {
		return false
	}
	p.Top.Body.Kids = append(p.Top.Body.Kids, calls...)
	return true
}

// parseDeviceTree reads each `init = <...>` property as a table.
func (p *Program) parseDeviceTree(text string, file int) (found bool) {
	if !strings.Contains(text, "= <") && !strings.Contains(text, "=<") && !strings.Contains(text, "=\t<") {
		return false
	}
	tokens := p.lex(text, file, C)
	for i := 0; i+3 < len(tokens); i++ {
		if !tokens[i].is("init") || !tokens[i+1].is("=") || !tokens[i+2].is("<") {
			continue
		}
		list := &Node{Kind: List, Pos: tokens[i].pos}
		for i += 3; i < len(tokens) && !tokens[i].is(";"); i++ {
			if tokens[i].kind != sign {
				list.Kids = append(list.Kids, numeralNode(tokens[i]))
			}
		}
		name := "init"
		if found {
			name += strconv.Itoa(list.Pos.Line())
		}
		p.Globals, found = append(p.Globals, node(Declare, list.Pos, name, list)), true
	}
	return found
}

// looseTable takes the entries of a table that was pasted without its declaration.
func (p *parser) looseTable() bool {
	start, t := p.at, p.peek()
	if p.lang == C && t.is("{") {
		if closer, ok := p.closers[start]; !ok || p.toks[closer-1].is(";") || p.toks[closer-1].is("}") && !p.ahead(1).is("{") {
			return false
		}
	} else if next := min(max(p.closers[start+1], p.closers[start], start)+1, len(p.toks)-1); t.kind != numeral && t.kind != quoted &&
		!t.is("-") && !t.is("[") && !t.is("(") && !p.toks[next].is(",") && !p.toks[next].is("|") {
		return false
	}
	var entries []*Node
	for p.peek().kind != end && !p.seesAny("}", ";") {
		entry := p.at
		n := p.conditional()
		if n.Names = p.names(entry); isAssignment(p.peek()) || !p.accept(",") && !p.peek().first && !p.seesAny("}", ";") {
			p.failed = true
		}
		if p.failed || p.sees(";") && n.Kind != List || !p.behind(1).is(",") && n.Kind == Call && len(entries) == 0 {
			p.at, p.failed = entry, false
			break
		}
		if entries = append(entries, n); !p.behind(1).is(",") && p.peek().kind == word {
			break
		}
	}
	list := node(List, t.pos, "", entries...)
	if len(entries) == 1 {
		list = entries[0]
	}
	if len(entries) == 0 || list.Kind != List && (list.Kind != String || !strings.ContainsFunc(list.Text, func(r rune) bool { return r > '~' || r < '\t' })) {
		p.at = start
		return false
	}
	p.Globals = append(p.Globals, node(Declare, t.pos, ListName, list))
	return true
}
