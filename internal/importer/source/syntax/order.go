package syntax

import (
	"path"
	"slices"
	"strings"
)

// The files come with no makefile, and often without the header that ties them together. This file settles the order in which they are read.

func isGuard(header File, name string) bool {
	return isHeader(header.Name) && strings.HasSuffix(strings.TrimRight(name, "_"), "_H") && strings.Contains(header.Text, "#ifndef "+name)
}

func isHeader(name string) bool {
	return strings.HasPrefix(strings.ToLower(path.Ext(BaseName(name))), ".h")
}

// readingOrder puts first the headers that no file includes, so that their defines count.
func readingOrder(files []File) []int {
	var loose, sources, included []int
	for i, f := range files {
		name := BaseName(f.Name)
		switch {
		case name != "." && slices.ContainsFunc(files, func(g File) bool {
			return g.Name != f.Name && (strings.Contains(g.Text, name+`"`) || !isHeader(name) && strings.Contains(g.Text, name+">"))
		}):
			included = append(included, i)
		case !isHeader(name):
			sources = append(sources, i)
		default:
			loose = append(loose, i)
		}
	}
	return slices.Concat(loose, sources, included)
}

// lateness is what one reading of the files met too late, after code that needs it.
type lateness struct {
	headers []int
	// defines are those that stand below their first use in the same file.
	defines [][]token
}

// defined stands in firstUse for a word that has been a macro.
const defined = -1

func (pp *preprocessor) noteWords(first map[string]int, tokens []token) {
	for _, t := range tokens {
		if _, used := first[t.text]; !used && t.kind == word {
			first[t.text] = pp.root
		}
	}
}

// noteDefine finds out whether a macro comes too late. A test of it with #if tells nothing within one file.
func (pp *preprocessor) noteDefine(line []token) {
	if len(line) < 2 {
		return
	}
	name := line[0].text
	root, used := pp.firstUse[name]
	tested, wasTested := pp.firstTest[name]
	pp.firstUse[name] = defined
	switch {
	case pp.macros[name] != nil || root == defined:
	case used && root == pp.root && strings.ToUpper(name) == name:
		pp.late.defines = append(pp.late.defines, line)
	case (used && root != pp.root || wasTested && tested != pp.root) && isHeader(pp.Files[pp.root].Name) && !slices.Contains(pp.late.headers, pp.root):
		pp.late.headers = append(pp.late.headers, pp.root)
	}
}

// withHeadersFirst moves the headers that were pasted below a source file to where it includes them.
func withHeadersFirst(tokens []token) []token {
	var rest, headers []token
	into, depth, isCode, inHeader, toEnd := -1, 0, false, false, false
	for i, t := range tokens {
		directive := ""
		if t.first && t.is("#") && i+2 < len(tokens) {
			directive = tokens[i+1].text
		}
		if t.first && depth == 0 {
			toEnd = toEnd || isCode && directive == "pragma" && tokens[i+2].is("once")
			inHeader = toEnd || isCode && opensGuard(tokens[i:])
		}
		switch {
		case strings.HasPrefix(directive, "if"):
			depth++
		case t.first && t.is("#") && i+1 < len(tokens) && tokens[i+1].is("endif"):
			depth = max(depth-1, 0)
		case directive == "include" && into < 0 && depth == 0 && !isCode && tokens[i+2].kind == quoted:
			into = i
		}
		if isCode = isCode || t.is("{") && i > 0 && tokens[i-1].is(")"); inHeader {
			headers = append(headers, t)
		} else if headers != nil {
			rest = append(rest, t)
		}
	}
	if headers == nil {
		return tokens
	}
	return slices.Insert(append(tokens[:len(tokens)-len(headers)-len(rest)], rest...), max(into, 0), headers...)
}

// opensGuard reports whether tokens start with an include guard.
func opensGuard(tokens []token) bool {
	const length = 6 // of #ifndef X #define X
	return len(tokens) > length && tokens[0].is("#") && tokens[1].is("ifndef") && tokens[4].is("define") && tokens[5].text == tokens[2].text &&
		(tokens[length].first || strings.HasSuffix(strings.TrimRight(tokens[2].text, "_"), "_H"))
}
