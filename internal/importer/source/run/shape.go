package run

import (
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// shape is what can be said of a piece of code without running it.
type shape struct {
	calls int
	// acts: it changes something. assigns: it has an assignment. counts: it has ++ or --.
	acts, assigns, counts bool
	// leaves: it has a return, a goto or a break.
	leaves bool
	// fails: it only gives up, with an error or an early return.
	fails bool
	// namesChip: it uses a function or a table that is named for one of the chips.
	namesChip bool
	// Of loops. spins: it does nothing but count. unconditional: it has no test. endless: and no way out.
	spins, unconditional, endless bool
	// results are what it counts, if it spins and yet one of those is used afterwards.
	results []*syntax.Node
	// waitsOnFlag: it tests one variable, and nothing in it can change that.
	waitsOnFlag bool
	// innerCases are the labels of a switch that lie within its statements.
	innerCases []*syntax.Node
	// volatile names a volatile global that a loop tests and does not change.
	volatile string
}

func (m *machine) shapeOf(n *syntax.Node) shape {
	s, ok := m.shapes[n]
	if ok || n == nil {
		return s
	}
	var alarms, works bool
	syntax.Walk(n, func(k *syntax.Node) bool {
		m.spend(1)
		switch k.Kind {
		case syntax.Call:
			name := strings.ToLower(path(k.Kids[0]))
			alarms = alarms || containsAny(name, "error", "fail", "panic", "abort", "exit", "assert", "fatal")
			if !containsAny(name, "nop", "asm", "wdt", "watchdog", "no_operation", "pgm_read", "yield") {
				s.calls++
			}
		case syntax.Assign:
			s.assigns, works = true, works || !inHeader(n, k)
		case syntax.Postfix, syntax.Unary:
			s.counts = s.counts || isUpdate(k)
			works = works || k.Text == "*"
		case syntax.Name:
			s.namesChip = s.namesChip || len(k.Text) > 4 && containsAny(strings.ToLower(k.Text), "init", "seq") && m.options.Favour("", k) > 0
		case syntax.Index:
			works = true
		case syntax.Return, syntax.Goto, syntax.Break:
			s.leaves = true
		case syntax.Loop:
			alarms = alarms || k != n && alwaysTrue(k.Kids[1]) && len(k.Kids[3].Kids) <= 2
		}
		return true
	})
	s.acts = s.assigns || s.counts || s.calls > 0
	s.fails = (s.leaves || alarms) && s.calls <= 3
	if n.Kind == syntax.Loop {
		s.unconditional = alwaysTrue(n.Kids[1])
		s.endless = s.unconditional && !s.leaves
		s.spins = !s.unconditional && !works && !s.leaves && s.calls == 0 && !syntax.Contains(n.Kids[3], isBareName) &&
			(n.N == 0 || s.counts)
		if s.spins {
			if counters := countersOf(n); m.isReadAfter(n, counters) {
				s.results = counters
			}
		}
		s.volatile = m.volatileIn(n)
		flag, _ := flagIn(n.Kids[1], false)
		s.waitsOnFlag = flag != nil && !s.unconditional && n.N == 0 && !s.assigns && !s.counts && !s.leaves && !syntax.Contains(n, func(k *syntax.Node) bool {
			return k.Kind == syntax.Call && m.funcs[k.Kids[0].Text] != nil
		})
	}
	if n.Kind == syntax.Switch {
		s.innerCases = innerCases(n)
	}
	m.shapes[n] = s
	return s
}

// isUpdate reports whether a node assigns to its first operand, or counts it up or down.
func isUpdate(n *syntax.Node) bool {
	return n.Kind == syntax.Assign || (n.Kind == syntax.Postfix || n.Kind == syntax.Unary) && (n.Text == "++" || n.Text == "--")
}

func countersOf(loop *syntax.Node) (counters []*syntax.Node) {
	syntax.Walk(loop, func(n *syntax.Node) bool {
		if isUpdate(n) && isVariable(n.Kids[0]) {
			counters = append(counters, n.Kids[0])
		}
		return true
	})
	return counters
}

// isReadAfter reports whether the function in hand goes on to use one of a loop's counters, other than in another such loop.
func (m *machine) isReadAfter(loop *syntax.Node, counters []*syntax.Node) (read bool) {
	live, passed := map[string]bool{}, false
	for _, counter := range counters {
		live[counter.Text] = true
	}
	var visit func(n *syntax.Node) bool
	visit = func(n *syntax.Node) bool {
		switch m.spend(1); {
		case n == loop || !passed:
			passed = passed || n == loop
			return n != loop
		case n.Kind == syntax.Declare, n.Kind == syntax.Assign && (n.Text == "=" || n.Text == ":="):
			syntax.Walk(n.Kids[len(n.Kids)-1], visit)
			delete(live, n.Text)
			if n.Kind == syntax.Assign {
				delete(live, n.Kids[0].Text)
			}
			return false
		case n.Kind == syntax.Loop && n.Kids[0] == nil && !syntax.Contains(n, func(k *syntax.Node) bool { return k.Kind == syntax.Call }):
			return false
		}
		read = read || isVariable(n) && live[n.Text]
		return !read && len(live) > 0
	}
	syntax.Walk(m.frame.fn.Body, visit)
	return read
}

func (m *machine) mayLeave(statements []*syntax.Node) bool {
	return slices.ContainsFunc(statements, func(n *syntax.Node) bool { return m.shapeOf(n).leaves })
}

func (m *machine) volatileIn(loop *syntax.Node) (name string) {
	syntax.Walk(loop.Kids[1], func(k *syntax.Node) bool {
		if g := m.Program.globals[k.Text]; k.Kind == syntax.Name && g != nil && g.Type != nil && g.Type.Port && len(m.assigners[k.Text]) > 1 {
			name = k.Text
		}
		return true
	})
	changes := func(k *syntax.Node) bool { return isUpdate(k) && k.Kids[0].Text == name }
	if name == "" || loop.Kids[2] != nil || syntax.Contains(loop, changes) {
		return ""
	}
	return name
}

func isBareName(n *syntax.Node) bool {
	return n.Kind == syntax.Block && slices.ContainsFunc(n.Kids, func(k *syntax.Node) bool { return k.Kind == syntax.Name })
}

// inHeader reports whether an assignment only sets the counter of a loop within root.
func inHeader(root, assignment *syntax.Node) bool {
	target := assignment.Kids[0]
	if assignment.Kids[1].Kind == syntax.Member && assignment.Kids[1].Kids[0].Text == target.Text { // p = p->next
		return false
	}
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
