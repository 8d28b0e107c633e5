package syntax

import (
	"path"
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/limits"
)

type preprocessor struct {
	*Program
	include func(from, name string) (File, bool)
	macros  map[string]*macro
	// fixed are the user's defines, which win over the files'.
	fixed    map[string]bool
	open     []*macro
	args     [][][]token
	expanded int
	weights  map[string]int
	// root is the file that is being read for its own sake. firstUse and firstTest give the root in which a word first stood, in code and in an #if.
	root                int
	firstUse, firstTest map[string]int
	late                lateness
	seen                map[int]bool
	out                 []token
}

// condition is one #if that is open.
type condition struct {
	live, taken bool
	// wanted are the defines that would flip it.
	wanted []string
}

func (pp *preprocessor) file(index, depth int) {
	if pp.seen[index] {
		return
	}
	pp.seen[index] = true
	tokens := withHeadersFirst(pp.lex(pp.Files[index].Text, index, C))
	stack := []condition{{live: true}}
	for len(tokens) > 0 {
		directive := tokens[0].first && tokens[0].is("#")
		n := 1
		for n < len(tokens) && (!tokens[n].first || !directive && !tokens[n].is("#")) {
			n++
		}
		if directive && n > 1 && strings.HasSuffix(tokens[1].text, "if") {
			pp.noteWords(pp.firstTest, tokens[:n])
		}
		switch top := stack[len(stack)-1]; {
		case directive && n > 1:
			stack = pp.directive(stack, tokens[1], tokens[2:n], depth)
		case top.live && !directive:
			pp.noteWords(pp.firstUse, tokens[:n])
			pp.out = pp.expand(pp.out, tokens[:n], 0)
		default:
			pp.offer(top.wanted, tokens[:n])
		}
		tokens = tokens[n:]
	}
}

// offer credits some defines with code that they would turn on, by how much it looks like an init.
func (pp *preprocessor) offer(defines []string, skipped []token) {
	const most = 256
	weight := 0
	for i, t := range skipped {
		if t.kind == numeral || t.is("(") {
			weight++
		}
		if isHex(t) && i > 0 && !skipped[i-1].is("=") {
			weight += 8
		}
	}
	for _, define := range defines {
		if _, known := pp.weights[define]; !known && weight > 0 && len(pp.Switches) < most {
			pp.Switches = append(pp.Switches, define)
		}
		if weight > 0 {
			pp.weights[define] += weight
		}
	}
}

func (pp *preprocessor) directive(stack []condition, name token, line []token, depth int) []condition {
	top := &stack[len(stack)-1]
	switch keyword := strings.ToLower(name.text); keyword {
	case "if", "ifdef", "ifndef":
		if len(stack) > limits.SourceNesting {
			refuse(name.pos, "#if is nested more than %d deep", limits.SourceNesting)
		}
		if !top.live {
			inner := condition{taken: true, wanted: top.wanted}
			if len(top.wanted) > 0 && len(stack) < 6 && keyword != "ifndef" && !pp.holds(keyword, line) {
				inner.wanted = nil
				for _, define := range pp.wanted(line) {
					inner.wanted = append(inner.wanted, top.wanted[0]+","+define)
				}
			}
			return append(stack, inner)
		}
		holds := pp.holds(keyword, line)
		return append(stack, condition{live: holds, taken: holds, wanted: pp.wanted(line)})
	case "elif", "else", "elseif":
		if len(stack) > 1 {
			top.live = !top.taken && (keyword == "else" || pp.holds("if", line))
			top.taken = top.taken || top.live
			if outer := stack[len(stack)-2]; !outer.live {
				top.wanted = outer.wanted
			} else if keyword != "else" {
				top.wanted = pp.wanted(line)
			}
		}
	case "asm":
		if len(line) == 0 && len(stack) <= limits.SourceNesting {
			return append(stack, condition{taken: true})
		}
	case "endif", "endasm":
		return stack[:max(len(stack)-1, 1)]
	case "define":
		if top.live {
			pp.noteDefine(line)
			pp.define(line)
		} else if len(line) > 1 {
			pp.offer(top.wanted, line)
		}
	case "error":
		pp.Errors += int(Truth(top.live))
	case "undef":
		if top.live && len(line) > 0 && !pp.fixed[line[0].text] {
			delete(pp.macros, line[0].text)
		}
	case "include":
		if top.live && len(line) > 0 {
			pp.follow(name.pos, line, depth)
		}
	}
	return stack
}

// BaseName is a file's name without its folders.
func BaseName(name string) string { return path.Base(strings.ReplaceAll(name, "\\", "/")) }

func (pp *preprocessor) follow(pos Pos, line []token, depth int) {
	name := line[0].text
	if line[0].kind != quoted {
		name = strings.Trim(spell(line), "<>")
	}
	index := slices.IndexFunc(pp.Files, func(f File) bool { return strings.EqualFold(BaseName(f.Name), BaseName(name)) })
	if index < 0 && line[0].kind == quoted && !slices.Contains(pp.Missing, name) {
		if file, ok := pp.include(pp.Files[pos.File()].Name, name); ok {
			index, pp.Files = len(pp.Files), append(pp.Files, file)
		} else if len(pp.Missing) < limits.SourceFiles {
			pp.Missing = append(pp.Missing, name)
		}
	}
	if len(pp.Files) > limits.SourceFiles {
		refuse(pos, "more than %d files are included", limits.SourceFiles)
	}
	if index >= 0 {
		pp.file(index, depth+1)
	}
}

// wanted lists the defines that a condition asks about.
func (pp *preprocessor) wanted(line []token) (defines []string) {
	for i, t := range line {
		if t.kind != word || t.is("defined") || isCompilers(t.text) || i > 0 && line[i-1].is("==") || len(defines) == 4 {
			continue
		}
		if i+2 < len(line) && line[i+1].is("==") {
			defines = append(defines, t.text+"="+line[i+2].text)
		} else if m := pp.macros[t.text]; m == nil || spell(m.body) == "0" {
			defines = append(defines, t.text)
		}
	}
	return defines
}

// isCompilers tells a compiler's own macro from a feature's, such as __HAVE_PANEL__.
func isCompilers(macro string) bool {
	return strings.HasPrefix(macro, "__") && !strings.HasPrefix(macro, "__HAVE_") && !strings.HasPrefix(macro, "__USE_")
}

func (pp *preprocessor) holds(keyword string, line []token) bool {
	if keyword != "if" {
		return len(line) > 0 && (pp.macros[line[0].text] != nil) == (keyword == "ifdef")
	}
	var plain []token
	for i := 0; i < len(line); i++ {
		t := line[i]
		if t.is("defined") && i+1 < len(line) {
			name := line[i+1]
			if i++; name.is("(") && i+1 < len(line) {
				name, i = line[i+1], i+2
			}
			t.kind, t.text = numeral, "0"
			if pp.macros[name.text] != nil {
				t.text = "1"
			}
		}
		plain = append(plain, t)
	}
	return constant(pp.loneExpression(pp.expand(nil, plain, 0), pp.args)) != 0
}

// constant works out an #if. Names are 0, but two names are equal only if they are
// the same, as they would be with the header that numbers them.
func constant(n *Node) int64 {
	switch n.Kind {
	case Int:
		return n.N
	case Name:
		return Truth(n.Text == "true" || n.Text == "TRUE")
	case Unary:
		return UnaryOp(n.Text, constant(n.Kids[0]))
	case Binary:
		left, right := n.Kids[0], n.Kids[1]
		if left.Kind == Name && right.Kind == Name && (n.Text == "==" || n.Text == "!=") {
			return Truth((left.Text == right.Text) == (n.Text == "=="))
		}
		value, _ := BinaryOp(n.Text, constant(left), constant(right))
		return value
	case Choose:
		return constant(n.Kids[2-Truth(constant(n.Kids[0]) != 0)])
	}
	return 0
}
