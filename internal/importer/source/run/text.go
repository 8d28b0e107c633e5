package run

import (
	"fmt"
	"slices"
	"strings"
)

// characters are those of a string, up to its closing zero. It is not ok if one is unknown.
func characters(text Value) (s string, ok bool) {
	var out []byte
	for _, c := range text.Elements()[:min(len(text.Elements()), mostArguments)] {
		if c.Kind != Int {
			return "", false
		}
		if c.N == 0 {
			break
		}
		out = append(out, byte(c.N))
	}
	return string(out), text.IsList()
}

// print carries out sprintf, for the text that an init shows. What it cannot work out becomes unknown.
func (m *machine) print(name string, buffer Value, args []Arg) {
	text, ok := formatted(args)
	cells := slices.Repeat([]Value{m.unknown(name + "()")}, min(len(buffer.Elements()), mostArguments))
	if ok {
		cells = cells[:0]
		for _, c := range []byte(text + "\x00") {
			cells = append(cells, Integer(int64(c)))
		}
	}
	m.copyInto(buffer, cells)
}

func formatted(args []Arg) (string, bool) {
	const longestFlags = 3
	var out strings.Builder
	format, ok := characters(args[0].Value)
	for ok && len(format) > 0 && out.Len() < mostArguments {
		before, rest, found := strings.Cut(format, "%")
		verb := strings.IndexFunc(rest, func(r rune) bool { return !strings.ContainsRune("0123456789-+ lh", r) })
		if out.WriteString(before); !found {
			break
		}
		if args = args[1:]; verb < 0 || verb > longestFlags || len(args) == 0 {
			return "", false
		}
		flags := "%" + strings.TrimRight(rest[:verb], "lh")
		switch format = rest[verb+1:]; rest[verb] {
		case 's':
			var s string
			s, ok = characters(args[0].Value)
			fmt.Fprintf(&out, flags+"s", s)
		case 'd', 'i', 'u':
			ok = args[0].Kind == Int
			fmt.Fprintf(&out, flags+"d", args[0].N)
		default:
			ok = args[0].Kind == Int && strings.ContainsRune("xXc", rune(rest[verb]))
			fmt.Fprintf(&out, flags+rest[verb:verb+1], args[0].N)
		}
	}
	return out.String(), ok
}

// compare is memcmp.
func (m *machine) compare(a, b, size Value) Value {
	if !a.IsList() || !b.IsList() || size.Kind != Int {
		return m.unknown("memcmp()")
	}
	m.frame.spoiled = true
	left, right := a.Elements(), b.Elements()
	for i := range min(len(left), len(right), int(min(max(size.N, 0), longestBuffer))) {
		m.spend(1)
		if difference := m.operate("-", left[i], right[i]); difference.Kind != Int || difference.N != 0 {
			return difference
		}
	}
	return Integer(0)
}
