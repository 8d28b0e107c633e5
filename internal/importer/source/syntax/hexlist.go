package syntax

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lcdlab/lcdlab/internal/limits"
)

// hexList gathers a list of bytes, with the prose that a post or a PDF leaves among them.
type hexList struct {
	entries []*Node
	// prefixed and bare say whether any value has 0x, and whether any has no mark at all.
	prefixed, bare bool
	lines, prose   int
}

// parseHexList reads a text that is bytes in hex and no code. A list of 0x and decimal values together is C.
func (p *Program) parseHexList(text string, file int) bool {
	var l hexList
	if strings.Contains(text, "#define") || !p.fields(text, file, l.line) || l.prefixed && l.bare || l.lines == 0 {
		return false
	}
	if l.prose > 0 && len(l.entries) < 4+2*l.prose { // more likely a page of text with a few numbers in it
		return false
	}
	p.Globals = append(p.Globals, node(Declare, at(file, 1), ListName, node(List, at(file, 1), "", l.entries...)))
	return true
}

// line reports whether the words can stand in such a list. Any that may stand for a step become an unknown entry.
func (l *hexList) line(pos Pos, words []string) bool {
	if label := slices.IndexFunc(words, func(w string) bool { return strings.HasSuffix(w, ":") }); label >= 0 && isProse(words[:label+1]) && !slices.ContainsFunc(words[:label+1], looksLikeByte) {
		if words = words[label+1:]; len(words) == 0 {
			return true
		}
	}
	const more = "..."
	last := words[len(words)-1]
	unknown := last == more || last == "…"
	if unknown {
		words = words[:len(words)-1]
	}
	switch {
	case l.values(pos, words):
		l.lines++
	case len(words) < 2 || !isProse(words):
		return false
	default:
		l.prose, unknown = l.prose+1, mayBeAStep(words)
	}
	if unknown {
		l.entries = append(l.entries, node(Name, pos, more))
	}
	return len(l.entries) <= limits.SourceTokens
}

// values adds the words if all are hex.
func (l *hexList) values(pos Pos, words []string) bool {
	before := *l
	for _, w := range words {
		w = strings.ToLower(strings.Trim(w, "[]{}"))
		digits := strings.TrimSuffix(strings.TrimPrefix(strings.TrimPrefix(w, "0x"), "$"), "h")
		l.prefixed, l.bare = l.prefixed || strings.HasPrefix(w, "0x"), l.bare || digits == w && w != ""
		width := len(digits)
		if width > 4 && width%2 == 0 && digits == w {
			width = 2
		}
		for ; digits != ""; digits = digits[width:] {
			n, err := strconv.ParseUint(digits[:width], 16, 32)
			if err != nil || width == 3 && digits == w || len(l.entries) > limits.SourceTokens {
				*l = before
				return false
			}
			l.entries = append(l.entries, number(pos, int64(n)))
		}
	}
	return true
}

// isProse reports whether words have no sign of code, and one at least is in small letters.
func isProse(words []string) bool {
	return !slices.ContainsFunc(words, func(w string) bool { return strings.ContainsAny(w, "_(){}[]=<>|&*\"\\") }) &&
		slices.ContainsFunc(words, func(w string) bool { return !looksLikeByte(w) && strings.ContainsAny(w, "ghijklmnopqrstuvwyz") })
}

// mayBeAStep reports whether prose speaks of a value, a wait or a reset. A page's number is none of them.
func mayBeAStep(words []string) bool {
	text := strings.ToLower(strings.Join(words, " "))
	return slices.ContainsFunc(words, looksLikeByte) || strings.ContainsAny(text, "0123456789") && !strings.HasPrefix(text, "page ") ||
		slices.ContainsFunc([]string{"wait", "delay", "sleep", "reset"}, func(step string) bool { return strings.Contains(text, step) })
}

// looksLikeByte tells a value in hex from a word or a page number.
func looksLikeByte(word string) bool {
	word = strings.TrimRight(word, ".:!?")
	_, err := strconv.ParseUint(word, 16, 8)
	return strings.HasPrefix(strings.ToLower(word), "0x") || err == nil && len(word) == 2 && strings.ContainsAny(word, "ABCDEF")
}
