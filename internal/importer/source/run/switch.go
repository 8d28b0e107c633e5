package run

import (
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

func (m *machine) selection(n *syntax.Node) flow {
	subject := m.eval(n.Kids[0])
	start, fallback := -1, -1
	var open []int
	m.spend(len(n.Kids) / 4)
	for i, label := range n.Kids {
		if label.Kind != syntax.Case || start >= 0 {
			continue
		}
		if len(label.Kids) == 0 {
			fallback = i
		}
		for _, value := range label.Kids {
			if match := m.matches(subject, value); !match.known() && !slices.Contains(open, i) {
				open = append(open, i)
			} else if match.known() && match.N != 0 {
				start = i
			}
		}
	}
	if subject.known() && !m.forked[n.Kids[0]] {
		m.forked[n.Kids[0]] = true
		m.bypassCases(n, start)
	}
	if start < 0 && subject.known() && m.jumpsIntoBlock(n, subject) {
		m.emit(&Event{Kind: Unparsed, Site: n})
		return onward
	}
	if start < 0 {
		start = fallback
		if open != nil {
			start = m.openCase(n, subject, open, fallback)
		}
	}
	if start < 0 {
		return onward
	}
	if f := m.block(n.Kids, start+1, true); f != broke {
		return f
	}
	return onward
}

// jumpsIntoBlock reports whether the case for a value lies within another statement of a switch.
func (m *machine) jumpsIntoBlock(selection *syntax.Node, subject Value) bool {
	return slices.ContainsFunc(m.shapeOf(selection).innerCases, func(value *syntax.Node) bool { return m.matches(subject, value).N != 0 })
}

func innerCases(selection *syntax.Node) (values []*syntax.Node) {
	for _, statement := range selection.Kids {
		syntax.Walk(statement, func(n *syntax.Node) bool {
			if n.Kind == syntax.Case && n != statement {
				values = append(values, n.Kids...)
			}
			return n.Kind != syntax.Switch
		})
	}
	return values
}

func (m *machine) matches(subject Value, label *syntax.Node) Value {
	if label.Kind == syntax.Binary && label.Text == "..=" {
		return m.operate("&&", m.operate(">=", subject, m.eval(label.Kids[0])), m.operate("<=", subject, m.eval(label.Kids[1])))
	}
	return m.operate("==", subject, m.eval(label))
}

// openCase picks among the cases of an unknown subject: an init message, zero, the default, or the first.
func (m *machine) openCase(n *syntax.Node, subject Value, open []int, fallback int) int {
	usual := slices.IndexFunc(open, func(i int) bool {
		return slices.ContainsFunc(n.Kids[i].Kids[0].Names, func(name string) bool { return strings.Contains(strings.ToLower(name), "init") })
	})
	if usual < 0 {
		usual = favourite(len(open), func(i int) int { return m.options.Favour(path(subjectOf(n)), n.Kids[open[i]].Kids[0]) })
	}
	if usual < 0 {
		usual = slices.IndexFunc(open, func(i int) bool { v := m.eval(n.Kids[i].Kids[0]); return v.Kind == Int && v.N == 0 })
	}
	if fallback >= 0 {
		rest := n.Kids[fallback+1:]
		if usual < 0 && len(rest) > 0 && rest[0].Kind != syntax.Break && rest[0].Kind != syntax.Return && !m.shapeOf(rest[0]).fails {
			usual = len(open)
		}
		open = append(open, fallback)
	}
	lines := make([]int, len(open))
	for i, label := range open {
		lines[i] = n.Kids[label].Pos.Line()
	}
	taken := open[m.fork(n, subject, lines, max(usual, 0))]
	if label := n.Kids[taken]; len(label.Kids) > 0 {
		m.assume(n.Kids[0], label.Kids[0])
	}
	return taken
}
