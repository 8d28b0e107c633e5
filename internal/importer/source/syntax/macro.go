package syntax

import (
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/limits"
)

type macro struct {
	params             []string
	function, variadic bool
	body               []token
	active             bool
}

// span is the tokens that one use of a macro became.
type span struct {
	name string
	to   int
	args [][]token
}

func (pp *preprocessor) define(line []token) {
	if len(line) == 0 || line[0].kind != word {
		return
	}
	m := &macro{body: line[1:]}
	if len(line) > 1 && line[1].is("(") && !line[1].spaced {
		closing := slices.IndexFunc(line, func(t token) bool { return t.is(")") })
		if closing < 0 {
			return
		}
		m.function, m.body = true, line[closing+1:]
		for i := 2; i < closing; i++ {
			switch {
			case line[i].kind == word:
				m.params = append(m.params, line[i].text)
			case line[i].is("..."):
				if m.variadic = true; line[i-1].kind != word {
					m.params = append(m.params, "__VA_ARGS__")
				}
			}
		}
	}
	// The names of these say more than their assembly or their escape codes do.
	keepsName := strings.HasPrefix(line[0].text, "U8G_ESC_") || (line[0].is("sbi") || line[0].is("cbi")) && slices.ContainsFunc(m.body, func(t token) bool { return t.is("asm") || t.is("__asm__") })
	if !pp.fixed[line[0].text] && !keepsName {
		pp.macros[line[0].text] = m
	}
}

// expand appends input to out with its macros replaced. Pending tokens are kept
// on a stack, so that a replacement is scanned again with what follows it.
func (pp *preprocessor) expand(out, input []token, depth int) []token {
	pending := slices.Clone(input)
	slices.Reverse(pending)
	for len(pending) > 0 {
		t := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if t.kind == macroEnd && !t.spent {
			pp.leave(&t)
		}
		var m *macro
		if t.kind == word && !t.spent {
			m = pp.macros[t.text]
		}
		if m != nil && pp.fixed[t.text] && len(out) > 0 && (out[len(out)-1].is(".") || out[len(out)-1].is("->")) {
			m = nil // the user means a member, which gets its value as the code runs
		}
		if m == nil || m.active {
			t.spent = t.spent || m != nil
			out = append(out, t)
			continue
		}
		var args [][]token
		if m.function {
			var ok bool
			if args, pending, out, ok = pp.arguments(m, pending, out); !ok {
				out = append(out, t)
				continue
			}
		}
		if depth+len(pp.open) > limits.SourceNesting {
			refuse(t.pos, "macros are nested more than %d deep", limits.SourceNesting)
		}
		body, expanded := pp.substitute(m, t, args, depth)
		out = append(out, token{kind: macroStart, text: t.text, first: t.first, column: int32(len(pp.args))})
		if last := len(expanded) - 1; m.variadic && last >= 0 && len(expanded[last]) > 0 {
			expanded = append(expanded[:last], splitAtCommas(expanded[last], "({", ")}")...)
		}
		pp.args = append(pp.args, expanded)
		m.active, pp.open = true, append(pp.open, m)
		slices.Reverse(body)
		pending = append(append(pending, token{kind: macroEnd}), body...)
	}
	return out
}

func (pp *preprocessor) leave(marker *token) {
	last := len(pp.open) - 1
	pp.open[last].active, pp.open, marker.spent = false, pp.open[:last], true
}

func (pp *preprocessor) charge(pos Pos, tokens int) {
	if pp.expanded += tokens; pp.expanded > limits.SourceTokens {
		refuse(pos, "macros expand to more than %d words and signs", limits.SourceTokens)
	}
}

// arguments takes a bracketed list off the stack. Macros that end before the bracket end in out.
func (pp *preprocessor) arguments(m *macro, pending, out []token) (args [][]token, rest, more []token, ok bool) {
	open := len(pending) - 1
	for open >= 0 && pending[open].kind == macroEnd {
		open--
	}
	if open < 0 || !pending[open].is("(") {
		return nil, pending, out, false
	}
	closing := open
	for depth := 0; ; closing-- {
		if closing < 0 {
			return nil, pending, out, false
		}
		pp.charge(pending[open].pos, 1)
		if pending[closing].is("(") {
			depth++
		} else if pending[closing].is(")") {
			if depth--; depth == 0 {
				break
			}
		}
	}
	args = [][]token{nil}
	for i, depth := len(pending)-1, 0; i > closing; i-- {
		t := pending[i]
		switch {
		case t.kind == macroEnd && (i > open || !t.spent):
			if !t.spent {
				pp.leave(&t)
			}
			out = append(out, t)
			continue
		case i == open:
			continue
		case t.is("("):
			depth++
		case t.is(")"):
			depth--
		case t.is(",") && depth == 0 && (!m.variadic || len(args) < len(m.params)):
			args = append(args, nil)
			continue
		}
		args[len(args)-1] = append(args[len(args)-1], t)
	}
	return args, pending[:closing], out, true
}

func (pp *preprocessor) substitute(m *macro, use token, args [][]token, depth int) (body []token, expanded [][]token) {
	for len(args) < len(m.params) {
		args = append(args, nil)
	}
	for _, arg := range args[:len(m.params)] {
		expanded = append(expanded, pp.expand(nil, arg, depth+1))
	}
	pp.charge(use.pos, 2)
	joinAt := 0
	for i, t := range m.body {
		t.pos, t.first = use.pos, false
		piece := []token{t}
		pasted := i > 0 && m.body[i-1].is("##")
		if param := slices.Index(m.params, t.text); param >= 0 && t.kind == word {
			switch {
			case i > 0 && m.body[i-1].is("#"):
				piece = []token{{kind: quoted, text: spell(args[param]), pos: use.pos}}
			case pasted, i+1 < len(m.body) && m.body[i+1].is("##"):
				piece = slices.DeleteFunc(slices.Clone(args[param]), isMarker)
			default:
				piece = expanded[param]
			}
		} else if t.is("##") || t.is("#") {
			continue
		}
		pp.charge(use.pos, len(piece)+1)
		if pasted && len(body) > joinAt {
			body = pp.paste(body, piece)
		} else {
			joinAt, body = len(body), append(body, piece...)
		}
	}
	return body, expanded
}

func (pp *preprocessor) paste(left, right []token) []token {
	last := &left[len(left)-1]
	switch {
	case last.is(",") && len(right) == 0:
		return left[:len(left)-1]
	case last.is(","), len(right) == 0:
		return append(left, right...)
	}
	last.text, last.spent = last.text+right[0].text, false
	pp.charge(last.pos, len(last.text))
	return append(left, right[1:]...)
}

// splitAtCommas cuts tokens at the commas that no bracket holds.
func splitAtCommas(tokens []token, openers, closers string) (pieces [][]token) {
	from, depth := 0, 0
	for i, t := range tokens {
		switch {
		case t.kind != sign:
		case t.is(",") && depth == 0:
			pieces, from = append(pieces, tokens[from:i]), i+1
		case strings.Contains(openers, t.text):
			depth++
		case strings.Contains(closers, t.text):
			depth--
		}
	}
	return append(pieces, tokens[from:])
}

func isMarker(t token) bool { return t.kind == macroStart || t.kind == macroEnd }

func spell(tokens []token) string {
	var text strings.Builder
	for _, t := range tokens {
		if !isMarker(t) && text.Len() < 200 {
			text.WriteString(t.text[:min(len(t.text), 200)])
		}
	}
	return text.String()
}

// unmark moves the macro brackets out of the tokens, into spans by first token, outermost first.
func unmark(marked []token, args [][][]token) ([]token, map[int][]*span) {
	tokens, spans := make([]token, 0, len(marked)), map[int][]*span{}
	var open []*span
	first := false
	for _, t := range marked {
		switch t.kind {
		case macroStart:
			s := &span{name: t.text, args: args[t.column]}
			spans[len(tokens)], open = append(spans[len(tokens)], s), append(open, s)
			first = first || t.first
		case macroEnd:
			if last := len(open) - 1; last >= 0 {
				open[last].to, open = len(tokens), open[:last]
			}
		default:
			t.first, first = t.first || first, false
			tokens = append(tokens, t)
		}
	}
	return tokens, spans
}
