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

func (pp *preprocessor) noteUses(tokens []token) {
	for _, t := range tokens {
		if _, used := pp.firstUse[t.text]; !used && t.kind == word && pp.firstUse != nil {
			pp.firstUse[t.text] = pp.root
		}
	}
}

func (pp *preprocessor) noteLate(definition []token) {
	if len(definition) < 2 || pp.macros[definition[0].text] != nil || !isHeader(pp.Files[pp.root].Name) || slices.Contains(pp.late, pp.root) {
		return
	}
	if root, used := pp.firstUse[definition[0].text]; used && root != pp.root {
		pp.late = append(pp.late, pp.root)
	}
}
