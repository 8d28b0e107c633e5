package run

import (
	"slices"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// A driver for several chips may pick one by a variable whose default names another.

// Bypass is a branch that was not taken, and would be if a variable had another value.
type Bypass struct {
	Line int
	// Favour is how Options.Favour rates the value.
	Favour int
}

// choice is the value that a branch asks of a variable, in a function.
type choice struct {
	value *syntax.Node
	fn    *syntax.Func
}

func isVariable(n *syntax.Node) bool { return n.Kind == syntax.Name || n.Kind == syntax.Member }

// subjectOf is what a switch tests, which it may store on the way.
func subjectOf(selection *syntax.Node) *syntax.Node {
	if subject := selection.Kids[0]; subject.Kind == syntax.Assign && subject.Text == "=" {
		return subject.Kids[1]
	}
	return selection.Kids[0]
}

// bypass notes a branch that was passed over, if it could be another chip's init.
func (m *machine) bypass(branch, subject, value *syntax.Node, calls int) {
	const most, manyCalls = 16, 8
	if m.forked[branch] || len(m.trace.Bypassed) >= most || !isVariable(subject) {
		return
	}
	m.forked[branch] = true
	if favour := m.options.Favour(path(subject), value); favour > 0 || calls >= manyCalls {
		m.trace.Bypassed = append(m.trace.Bypassed, Bypass{branch.Pos.Line(), favour})
		slices.SortStableFunc(m.trace.Bypassed, func(a, b Bypass) int { return b.Favour - a.Favour })
	}
}

func (m *machine) bypassArm(n *syntax.Node) {
	if test := n.Kids[0]; test.Kind == syntax.Binary && test.Text == "==" && !m.forked[test] {
		m.bypass(test, test.Kids[0], test.Kids[1], m.shapeOf(n.Kids[1]).calls)
	}
}

func (m *machine) bypassRest(n *syntax.Node) {
	for ; n != nil && n.Kind == syntax.If && !m.forked[n.Kids[0]]; n = n.Kids[2] {
		m.bypassArm(n)
	}
}

func (m *machine) bypassCases(n *syntax.Node, taken int) {
	calls := 0
	for i, statement := range slices.Backward(n.Kids) {
		if statement.Kind != syntax.Case {
			calls += m.shapeOf(statement).calls
			continue
		}
		if i != taken && len(statement.Kids) > 0 {
			m.bypass(statement, subjectOf(n), statement.Kids[0], calls)
		}
		calls = 0
	}
}

// choices finds the variables that the branches at some lines test.
func (p *Program) choices(lines []int) map[string]choice {
	if len(lines) == 0 {
		return nil
	}
	fixed := map[string]choice{}
	for _, f := range p.Funcs {
		fix := func(branch, subject, value *syntax.Node) {
			if slices.Contains(lines, branch.Pos.Line()) && isVariable(subject) && !calls(value) && subject.Text != value.Text {
				fixed[subject.Text] = choice{value, f}
			}
		}
		syntax.Walk(f.Body, func(n *syntax.Node) bool {
			if n.Kind == syntax.If && n.Kids[0].Kind == syntax.Binary && n.Kids[0].Text == "==" {
				fix(n, n.Kids[0].Kids[0], n.Kids[0].Kids[1])
			}
			for _, label := range n.Kids {
				if n.Kind == syntax.Switch && label.Kind == syntax.Case && len(label.Kids) > 0 {
					fix(label, subjectOf(n), label.Kids[0])
				}
			}
			return true
		})
	}
	return fixed
}

// chosen gives a variable the value that the branch asked for needs. A local of another function keeps its own.
func (m *machine) chosen(n *syntax.Node) (Value, bool) {
	c, ok := m.fixed[n.Text]
	if !ok || n.Kind == syntax.Name && c.fn != m.frame.fn && m.frame.scope != m.globals && m.frame.scope.find(n.Text) >= 0 {
		return Value{}, false
	}
	v := m.eval(c.value)
	return v, v.known()
}
