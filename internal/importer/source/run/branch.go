package run

import (
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// Fork is a branch whose condition the files do not settle.
type Fork struct {
	Pos syntax.Pos
	// On names the unknown value.
	On string
	// Arms are the lines of the branches; minus the line of the condition stands for taking none.
	Arms  []int
	Taken int
}

// fork picks an arm: the one asked for, or else the usual one.
func (m *machine) fork(n *syntax.Node, on Value, arms []int, usual int) int {
	taken := slices.IndexFunc(arms, func(arm int) bool { return slices.Contains(m.options.Arms, arm) })
	if taken < 0 {
		taken = usual
	}
	if m.doubts++; !m.forked[n] {
		m.forked[n] = true
		m.trace.Forks = append(m.trace.Forks, Fork{Pos: n.Pos, On: on.Name(), Arms: arms, Taken: arms[taken]})
	}
	return taken
}

type arm struct {
	condition, body *syntax.Node
	line            int
}

func (m *machine) branch(n *syntax.Node) flow {
	var open []arm
	var on Value
	rest := n
	for ; rest != nil && rest.Kind == syntax.If; rest = rest.Kids[2] {
		holds := m.eval(rest.Kids[0])
		if !holds.known() {
			on, open = holds, append(open, arm{rest.Kids[0], rest.Kids[1], rest.Pos.Line()})
		} else if m.isTrue(holds) {
			rest = rest.Kids[1]
			break
		}
	}
	if open == nil {
		return m.exec(rest)
	}
	open = append(open, arm{nil, rest, -n.Pos.Line()})
	usual := m.usualArm(open)
	var lines []int
	chosen := 0
	for i, a := range open {
		if i == usual {
			chosen = len(lines)
		}
		if i == usual || !m.shapeOf(a.body).fails {
			open[len(lines)], lines = a, append(lines, a.line)
		}
	}
	taken := open[m.fork(n, on, lines, chosen)]
	if c := taken.condition; c != nil && c.Kind == syntax.Binary && c.Text == "==" {
		m.assume(c.Kids[0], c.Kids[1])
	}
	return m.exec(taken.body)
}

// usualArm takes unknown values to be zero, unless that leads to an error exit or past all the work.
func (m *machine) usualArm(arms []arm) int {
	if i := slices.IndexFunc(arms, func(a arm) bool { return TestsInit(a.condition) }); i >= 0 {
		return i
	}
	last := len(arms) - 1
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

// TestsInit reports whether a condition asks if a message is the one to initialise.
func TestsInit(n *syntax.Node) bool {
	return n != nil && n.Kind == syntax.Binary && n.Text == "==" && n.Kids[1].Kind == syntax.Name &&
		strings.HasSuffix(n.Kids[1].Text, "_INIT") && strings.Contains(n.Kids[1].Text, "MSG")
}

func holdsForZero(n *syntax.Node) bool {
	switch {
	case n.Kind == syntax.Unary && n.Text == "!":
		return !holdsForZero(n.Kids[0])
	case n.Kind == syntax.Binary && n.Text == "==":
		other := n.Kids[1]
		return other.Kind == syntax.Int && other.N == 0 || other.Text == "false" || other.Text == "False" || other.Text == "nil"
	}
	return false
}

// assume gives an unknown variable the value that the branch taken implies, so that later tests agree.
func (m *machine) assume(variable, value *syntax.Node) {
	if variable.Kind != syntax.Name || m.shapeOf(value).acts {
		return
	}
	if p, v := m.variable(variable.Text), m.eval(value); p.exists() && v.Kind == Int && !m.load(p).known() {
		m.store(p, v)
	}
}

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

// shape is what can be said of a piece of code without running it.
type shape struct {
	calls int
	// acts: it changes something. counts: it has ++ or --.
	acts, counts bool
	// fails: it only gives up, with an error or an early return.
	fails bool
	// Of loops. spins: it does nothing but count. unconditional: it has no test. endless: and no way out.
	spins, unconditional, endless bool
}

func (m *machine) shapeOf(n *syntax.Node) shape {
	s, ok := m.shapes[n]
	if ok || n == nil {
		return s
	}
	var leaves, alarms, works bool
	syntax.Walk(n, func(k *syntax.Node) bool {
		m.spend(1)
		switch k.Kind {
		case syntax.Call:
			name := strings.ToLower(path(k.Kids[0]))
			alarms = alarms || containsAny(name, "error", "fail", "panic", "abort", "exit", "assert", "fatal")
			if !containsAny(name, "nop", "asm", "wdt", "watchdog", "no_operation", "pgm_read") {
				s.calls++
			}
		case syntax.Assign:
			s.acts, works = true, works || !inHeader(n, k)
		case syntax.Postfix, syntax.Unary:
			s.counts = s.counts || k.Text == "++" || k.Text == "--"
			works = works || k.Text == "*"
		case syntax.Index:
			works = true
		case syntax.Return, syntax.Goto, syntax.Break:
			leaves = true
		case syntax.Loop:
			alarms = alarms || k != n && alwaysTrue(k.Kids[1]) && len(k.Kids[3].Kids) <= 2
		}
		return true
	})
	s.acts = s.acts || s.counts || s.calls > 0
	s.fails = (leaves || alarms) && s.calls <= 3
	if n.Kind == syntax.Loop {
		s.unconditional = alwaysTrue(n.Kids[1])
		s.endless = s.unconditional && !leaves
		s.spins = !s.unconditional && !works && !leaves && s.calls == 0 && !syntax.Contains(n.Kids[3], isBareName) &&
			(n.N == 0 || s.counts)
	}
	m.shapes[n] = s
	return s
}

func isBareName(n *syntax.Node) bool {
	return n.Kind == syntax.Block && slices.ContainsFunc(n.Kids, func(k *syntax.Node) bool { return k.Kind == syntax.Name })
}

// inHeader reports whether an assignment only sets the counter of a loop within root.
func inHeader(root, assignment *syntax.Node) bool {
	target := assignment.Kids[0]
	for depth := 0; root != nil && depth < 8 && target.Kind == syntax.Name; depth++ {
		if root.Kind == syntax.Loop {
			if syntax.Contains(root.Kids[1], func(k *syntax.Node) bool { return k.Text == target.Text }) {
				return true
			}
			root = root.Kids[3]
		} else if root.Kind == syntax.Block && len(root.Kids) > 0 {
			root = root.Kids[len(root.Kids)-1]
		}
	}
	return false
}

func alwaysTrue(n *syntax.Node) bool {
	return n == nil || n.Kind == syntax.Int && n.N != 0 || n.Kind == syntax.Name && strings.EqualFold(n.Text, "true")
}

func containsAny(text string, parts ...string) bool {
	return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(text, part) })
}
