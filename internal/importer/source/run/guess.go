package run

import (
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// Where a condition is not known, these pick the arm that a working display would take.

// usualArm takes unknown values to be zero, unless that leads to an error exit or past all the work.
func (m *machine) usualArm(arms []arm) int {
	if i := slices.IndexFunc(arms, func(a arm) bool { return TestsInit(a.condition) }); i >= 0 {
		return i
	}
	if i := favourite(len(arms), func(i int) int { _, favour := m.equality(arms[i].condition); return favour }); i >= 0 && (m.detects() || !m.shapeOf(arms[i].body).fails || m.shapeOf(arms[i].body).assigns) {
		return i
	}
	if i := m.chipArm(arms); i >= 0 {
		return i
	}
	last := len(arms) - 1
	if last == 1 && m.isOtherEntry(arms[0].condition) {
		return last
	}
	if i := wiredArm(arms); i >= 0 && !m.shapeOf(arms[i].body).fails {
		return i
	}
	if last == 1 && isOption(arms[0].condition) && !m.shapeOf(arms[last].body).fails {
		return last
	}
	usual := slices.IndexFunc(arms, func(a arm) bool { return a.condition == nil || holdsForZero(a.condition) })
	const muchMore = 4
	if shape := m.shapeOf(arms[usual].body); !shape.fails && (usual < last || shape.calls > 0) {
		if first := arms[0]; last == 1 && first.condition.Kind == syntax.Name && m.shapeOf(first.body).calls >= shape.calls+muchMore {
			return 0 // a flag that asks for the whole job
		}
		return usual
	}
	working := slices.IndexFunc(arms, func(a arm) bool { return !m.shapeOf(a.body).fails && m.shapeOf(a.body).calls > 0 })
	if working >= 0 {
		return working
	}
	if m.shapeOf(arms[last].body).fails && !m.shapeOf(arms[0].body).fails {
		return 0
	}
	return last
}

// isOtherEntry reports whether a condition compares with the ID, in a table, of a chip that is not one of ours.
func (m *machine) isOtherEntry(n *syntax.Node) bool {
	return n.Kind == syntax.Binary && n.Text == "==" && slices.ContainsFunc(n.Kids, func(side *syntax.Node) bool {
		return side.Kind == syntax.Member && side.Kids[0].Kind == syntax.Index && containsAny(strings.ToLower(side.Text), "id", "code") &&
			!m.shapeOf(side).acts && m.eval(side).N > 0xFF
	})
}

// chipArm is the only one of some arms that names one of the chips, or -1.
func (m *machine) chipArm(arms []arm) int {
	names := func(a arm) bool { return m.shapeOf(a.body).namesChip }
	first := slices.IndexFunc(arms, names)
	if first < 0 || slices.ContainsFunc(arms[first+1:], names) || m.shapeOf(arms[first].body).fails || arms[len(arms)-1].body == nil && len(arms) == 2 {
		return -1
	}
	return first
}

// isOption reports whether a condition is a flag that asks for the picture to be turned or inverted.
func isOption(n *syntax.Node) bool {
	if n.Kind == syntax.Call && len(n.Kids) == 2 && n.Kids[0].Text == "IS_ENABLED" {
		n = n.Kids[1]
	}
	name := strings.ToLower(n.Text)
	return isVariable(n) && (strings.Trim(name, "_") == "ips" || containsAny(name, "invers", "invert", "revers", "flip", "mirror", "rotat", "upside", "negative"))
}

// wiredArm is the one of two arms that uses the reset pin which their condition asks about, or -1.
func wiredArm(arms []arm) int {
	var pin string
	syntax.Walk(arms[0].condition, func(n *syntax.Node) bool {
		if pin == "" && isVariable(n) && containsAny(strings.ToLower(n.Text), "rst", "reset") {
			pin = n.Text
		}
		return true
	})
	uses := func(a arm) bool { return syntax.Contains(a.body, func(n *syntax.Node) bool { return n.Text == pin }) }
	if pin == "" || len(arms) != 2 || uses(arms[0]) == uses(arms[1]) {
		return -1
	}
	return slices.IndexFunc(arms, uses)
}

// TestsInit reports whether a condition asks if a message is the one to initialise.
func TestsInit(n *syntax.Node) bool {
	return n != nil && n.Kind == syntax.Binary && n.Text == "==" && (n.Kids[1].Kind == syntax.Name && namesInitMessage(n.Kids[1].Text) || slices.ContainsFunc(n.Kids[1].Names, namesInitMessage))
}

func holdsForZero(n *syntax.Node) bool {
	switch {
	case n.Kind == syntax.Unary && n.Text == "!":
		return !holdsForZero(n.Kids[0])
	case n.Kind == syntax.Binary && n.Text == "==":
		other := n.Kids[1]
		return other.Kind == syntax.Int && other.N == 0 || other.Text == "false" || other.Text == "False" || other.Text == "nil"
	case n.Kind == syntax.Binary && n.Text == ">=":
		return n.Kids[1].Kind == syntax.Int && n.Kids[1].N == 0
	case n.Kind == syntax.Binary && (n.Text == ">" || n.Text == "!="):
		return n.Kids[1].Kind == syntax.Unary && n.Kids[1].Text == "-"
	}
	return false
}

// demandsPins reports whether a branch gives up because several pins have not been chosen. Whoever uses the driver chooses them.
func (m *machine) demandsPins(n *syntax.Node) bool {
	if n.Kids[0].Text != "||" || !m.shapeOf(n.Kids[1]).fails {
		return false
	}
	unset := 0
	syntax.Walk(n.Kids[0], func(test *syntax.Node) bool {
		if test.Kind == syntax.Binary && (test.Text == "<" || test.Text == "==") && isVariable(test.Kids[0]) && !m.shapeOf(test).acts &&
			containsAny(strings.ToLower(test.Kids[0].Text), "pin", "gpio") {
			v := m.eval(test.Kids[0])
			unset += int(syntax.Truth(v.Kind == Int && v.N == -1))
		}
		return test.Text == "||"
	})
	return unset > 1
}

// likelyValue picks, of all that the files compare a condition's variable with, the most favoured or else a name for zero.
func (m *machine) likelyValue(condition *syntax.Node) (subject, value *syntax.Node) {
	for condition.Kind == syntax.Binary && condition.Text == "||" {
		condition = condition.Kids[0]
	}
	if condition.Kind != syntax.Binary || condition.Text != "==" || !isVariable(condition.Kids[0]) {
		return nil, nil
	}
	subject = condition.Kids[0]
	values := m.compared[subject.Text]
	best := favourite(len(values), func(i int) int {
		v, names := m.eval(values[i]), append(slices.Clone(values[i].Names), values[i].Text)
		isNamedZero := v.Kind == Int && v.N == 0 && !v.IsNothing() && names[0] > "@" && !containsAny(strings.ToLower(names[0]), "false", "none", "unknown", "invalid", "err")
		return int(syntax.Truth(v.Kind == Int)) * (2*m.options.Favour(path(subject), values[i]) + int(syntax.Truth(isNamedZero)))
	})
	if best < 0 {
		return nil, nil
	}
	return subject, values[best]
}

// rulesOut reports whether a condition tests a variable for other values only.
func (m *machine) rulesOut(condition, subject, value *syntax.Node) bool {
	switch {
	case condition.Kind != syntax.Binary:
		return false
	case condition.Text == "||":
		return m.rulesOut(condition.Kids[0], subject, value) && m.rulesOut(condition.Kids[1], subject, value)
	case condition.Text != "==" || condition.Kids[0].Text != subject.Text || m.shapeOf(condition.Kids[1]).acts:
		return false
	}
	other := m.eval(condition.Kids[1])
	return other.Kind == Int && other.N != m.eval(value).N
}

// equality finds the test for equality that makes a condition true; among several, the most favoured.
func (m *machine) equality(n *syntax.Node) (test *syntax.Node, favour int) {
	switch {
	case n == nil || n.Kind != syntax.Binary:
	case n.Text == "==" && n.Kids[0].Kind == syntax.Int && n.Kids[1].Kind != syntax.Int:
		return m.equality(&syntax.Node{Kind: syntax.Binary, Text: "==", Kids: []*syntax.Node{n.Kids[1], n.Kids[0]}})
	case n.Text == "==":
		favour = m.options.Favour(m.subject(n.Kids[0]), n.Kids[1])
		for i, side := range n.Kids { // an ID that is looked up in a table
			if favour == 0 && side.Kind == syntax.Member && !m.shapeOf(side).acts {
				if v := m.eval(side); v.Kind == Int {
					value := &syntax.Node{Kind: syntax.Int, N: v.N}
					return &syntax.Node{Kind: syntax.Binary, Text: "==", Kids: []*syntax.Node{n.Kids[1-i], value}}, m.options.Favour(side.Text, value)
				}
			}
		}
		return n, favour
	case n.Text == "||":
		test, favour = m.equality(n.Kids[0])
		if other, more := m.equality(n.Kids[1]); more > favour {
			return other, more
		}
	}
	return test, favour
}

// subject is what a tested value is called. In a function that looks for the chip, it is an ID whatever its name.
func (m *machine) subject(n *syntax.Node) string {
	if n.Kind == syntax.Binary && n.Text == "&" {
		n = n.Kids[0]
	}
	if m.detects() {
		return "id"
	}
	return path(n)
}

func (m *machine) detects() bool {
	return containsAny(strings.ToLower(m.frame.fn.Name), "detect", "probe", "identify", "readid", "read_id", "getid", "get_id")
}

// answer is the result of a return. A function that is named for finding the chip finds it.
func (m *machine) answer(n *syntax.Node) Value {
	v := m.eval(n)
	if !v.known() && n != nil && n.Kind == syntax.Binary && n.Text == "==" && m.detects() &&
		m.options.Favour("", &syntax.Node{Kind: syntax.Name, Text: m.frame.fn.Name}) > 0 {
		return Integer(1)
	}
	return v
}

// favourite is the index that rates highest above 0, or -1.
func favourite(count int, rate func(int) int) int {
	best, most := -1, 0
	for i := range count {
		if rating := rate(i); rating > most {
			best, most = i, rating
		}
	}
	return best
}
